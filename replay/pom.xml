<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.hopstream</groupId>
    <artifactId>hopstream</artifactId>
    <version>0.5.0</version>
  </parent>
  <artifactId>hopstream-replay</artifactId>
  <description>What is done with a recording</description>

  <properties>
    <testkit.recordings>${project.basedir}/../testkit/recordings</testkit.recordings>
    <tests.forks>2</tests.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.hopstream</groupId>
      <artifactId>hopstream-ingest</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.hopstream</groupId>
      <artifactId>hopstream-output</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.hopstream</groupId>
      <artifactId>hopstream-logs</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
