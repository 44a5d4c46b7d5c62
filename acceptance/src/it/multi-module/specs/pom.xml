<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>example</groupId><artifactId>multi-module</artifactId><version>1</version></parent>
  <artifactId>specs</artifactId>

  <dependencies>
    <dependency><groupId>example</groupId><artifactId>api</artifactId><version>1</version></dependency>
    <dependency><groupId>example</groupId><artifactId>lift</artifactId><version>1</version></dependency>
    <dependency><groupId>dev.statecheck</groupId><artifactId>statecheck-checker</artifactId><version>@project.version@</version><scope>test</scope></dependency>
  </dependencies>
</project>
