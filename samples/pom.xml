<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.statecheck</groupId>
    <artifactId>statecheck-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>statecheck-samples</artifactId>
  <name>statecheck samples</name>
  <description>Features and specs as a user would write them.</description>

  <properties>
    <module.name>dev.statecheck.samples</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.statecheck</groupId>
      <artifactId>statecheck-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.statecheck</groupId>
      <artifactId>statecheck-junit-engine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.spotify.mobius</groupId>
      <artifactId>mobius-core</artifactId>
      <version>1.5.11</version>
    </dependency>
    <dependency>
      <groupId>com.github.stateless4j</groupId>
      <artifactId>stateless4j</artifactId>
      <version>2.6.0</version>
    </dependency>
  </dependencies>
</project>
