<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.hopstream</groupId>
  <artifactId>hopstream</artifactId>
  <version>0.5.0</version>
  <packaging>pom</packaging>
  <description>Exact shortest-path queries on a directed graph that changes between queries</description>

  <modules>
    <module>solver</module>
    <module>ringbuffer</module>
    <module>ingest</module>
    <module>output</module>
    <module>logs</module>
    <module>replay</module>
    <module>questions</module>
    <module>kafka</module>
    <module>server</module>
    <module>cli</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2027-01-01T00:00:00Z</project.build.outputTimestamp>
    <!-- EnumOrdinal is off because hot paths index arrays by ordinal. -->
    <errorprone.checks>-Xep:EnumOrdinal:OFF</errorprone.checks>
    <errorprone.version>2.42.0</errorprone.version>
    <nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.hopstream</nullaway>
    <!-- picocli fills these fields before a command runs. -->
    <injected>picocli.CommandLine.Spec,picocli.CommandLine.Parameters</injected>
    <testkit.engine>${project.basedir}/../testkit/engine</testkit.engine>
    <!-- Only the modules that can read recordings point this at the helpers for those. -->
    <testkit.recordings>${project.basedir}/../testkit/oracle</testkit.recordings>
    <tests.compiler/>
    <!-- A module that the rest of the build waits for takes two, since one would leave a core idle. -->
    <tests.forks>1</tests.forks>
    <!-- Whether Jupiter runs the tests of one JVM at the same time. jqwik never does. -->
    <tests.mode>same_thread</tests.mode>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <version>4.3.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
      <version>1.5.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <version>3.7.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.4.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <compilerArgs>
              <!-- Otherwise each joining of strings makes a class when it first runs, which a short command would notice. -->
              <arg>-XDstringConcat=inline</arg>
            </compilerArgs>
          </configuration>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>false</useModulePath>
                <compileSourceRoots>
                  <root>${project.basedir}/src/test/java</root>
                  <root>${project.basedir}/../testkit/oracle</root>
                  <root>${testkit.engine}</root>
                  <root>${testkit.recordings}</root>
                </compileSourceRoots>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <forkCount>${tests.forks}</forkCount>
            <argLine>-XX:+UseSerialGC -Dhopstream.cores=8 ${tests.compiler}</argLine>
            <forkedProcessTimeoutInSeconds>300</forkedProcessTimeoutInSeconds>
            <properties>
              <configurationParameters>
                jqwik.database = target/jqwik-database
                jqwik.reporting.onlyfailures = true
                junit.jupiter.execution.parallel.enabled = true
                junit.jupiter.execution.parallel.mode.default = ${tests.mode}
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <forkCount>${tests.forks}</forkCount>
            <!-- The Kafka tests take longest, and this order starts them among the first. -->
            <runOrder>alphabetical</runOrder>
            <argLine>-XX:+UseSerialGC -Dhopstream.cores=8 ${tests.compiler}</argLine>
            <forkedProcessTimeoutInSeconds>1200</forkedProcessTimeoutInSeconds>
            <excludeJUnit5Engines>jqwik</excludeJUnit5Engines>
            <properties>
              <!-- More threads than cores, since these tests spend much of their time waiting for other processes. -->
              <configurationParameters>
                junit.jupiter.execution.parallel.enabled = true
                junit.jupiter.execution.parallel.mode.default = ${tests.mode}
                junit.jupiter.execution.parallel.config.strategy = fixed
                junit.jupiter.execution.parallel.config.fixed.parallelism = 4
                junit.jupiter.execution.parallel.config.fixed.max-pool-size = 7
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <!-- The profiles mutate-solver and mutate-logs run it. -->
        <plugin>
          <groupId>org.pitest</groupId>
          <artifactId>pitest-maven</artifactId>
          <version>1.20.3</version>
          <dependencies>
            <dependency>
              <groupId>org.pitest</groupId>
              <artifactId>pitest-junit5-plugin</artifactId>
              <version>1.2.3</version>
            </dependency>
          </dependencies>
          <executions>
            <execution>
              <phase>test-compile</phase>
              <goals>
                <goal>mutationCoverage</goal>
              </goals>
            </execution>
          </executions>
          <configuration>
            <threads>2</threads>
            <verbosity>QUIET</verbosity>
            <timeoutConstant>1500</timeoutConstant>
            <outputFormats>HTML,CSV</outputFormats>
            <excludedGroups>large</excludedGroups>
            <additionalClasspathElements>
              <element>${project.basedir}/../testkit/mutation</element>
            </additionalClasspathElements>
            <jvmArgs>
              <arg>-Dthinning=7</arg>
              <arg>-Djqwik.database=</arg>
              <arg>-Djqwik.reporting.onlyfailures=true</arg>
              <arg>-Xmx1g</arg>
              <arg>-XX:+UseSerialGC</arg>
              <arg>-XX:TieredStopAtLevel=1</arg>
            </jvmArgs>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The launcher's build. It has its own folder, so that classes built without checks never pass for checked. -->
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <build>
        <directory>${project.basedir}/target/quick</directory>
      </build>
    </profile>
    <profile>
      <id>full</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <properties>
        <!-- Most tests end before the optimising compiler has repaid its time. -->
        <tests.compiler>-XX:TieredStopAtLevel=1</tests.compiler>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <goals>
                  <goal>enforce</goal>
                </goals>
                <configuration>
                  <rules>
                    <requireJavaVersion>
                      <version>17</version>
                    </requireJavaVersion>
                    <bannedDependencies>
                      <excludes>
                        <exclude>org.jetbrains.kotlin*</exclude>
                      </excludes>
                    </bannedDependencies>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <dependencies>
              <dependency>
                <groupId>org.codehaus.plexus</groupId>
                <artifactId>plexus-compiler-javac-errorprone</artifactId>
                <version>2.15.0</version>
              </dependency>
              <dependency>
                <groupId>com.google.errorprone</groupId>
                <artifactId>error_prone_core</artifactId>
                <version>${errorprone.version}</version>
              </dependency>
            </dependencies>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs combine.children="append">
                <arg>-Xlint:all</arg>
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xplugin:ErrorProne ${errorprone.checks} ${nullaway} -XepOpt:NullAway:ExcludedFieldAnnotations=${injected}</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path>
                      <groupId>com.google.errorprone</groupId>
                      <artifactId>error_prone_core</artifactId>
                      <version>${errorprone.version}</version>
                    </path>
                    <path>
                      <groupId>com.uber.nullaway</groupId>
                      <artifactId>nullaway</artifactId>
                      <version>0.12.10</version>
                    </path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <!-- As a plugin of javac, Error Prone is loaded afresh for each module. This compiler loads it once,
                       but cannot load NullAway, so it serves only for the tests. -->
                  <compilerId>javac-with-errorprone</compilerId>
                  <proc>none</proc>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.checks}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.5.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/**/*.java</include>
                  <include>testkit/**/*.java</include>
                </includes>
                <palantirJavaFormat>
                  <version>2.89.0</version>
                </palantirJavaFormat>
                <removeUnusedImports/>
                <toggleOffOn/>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
