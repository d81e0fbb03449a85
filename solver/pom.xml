<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.hopstream</groupId>
    <artifactId>hopstream</artifactId>
    <version>0.5.0</version>
  </parent>
  <artifactId>hopstream-solver</artifactId>
  <description>The versioned graph and the searches</description>

  <properties>
    <!-- That part of the test kit needs the engine, which is built after this module. -->
    <testkit.engine>${project.basedir}/src/test/java</testkit.engine>
    <tests.forks>2</tests.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>8.5.18</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing of the versioned graph and its indexes. -->
    <profile>
      <id>mutate-solver</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <configuration>
              <targetClasses>
                <class>dev.hopstream.solver.graph.*</class>
                <class>dev.hopstream.solver.layout.*</class>
                <class>dev.hopstream.solver.index.*</class>
                <class>dev.hopstream.solver.central.*</class>
                <class>dev.hopstream.solver.hierarchy.*</class>
                <class>dev.hopstream.solver.landmarks.*</class>
                <class>dev.hopstream.solver.planner.MaintainedIndex*</class>
              </targetClasses>
              <targetTests>dev.hopstream.solver.*</targetTests>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
