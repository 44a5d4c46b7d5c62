<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>conflicts</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <variant>sound</variant>
  </properties>

  <dependencies>
    <dependency><groupId>dev.statecheck</groupId><artifactId>statecheck-model</artifactId><version>@project.version@</version></dependency>
    <dependency><groupId>dev.statecheck</groupId><artifactId>statecheck-junit-engine</artifactId><version>@project.version@</version><scope>test</scope></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-core</artifactId><version>2.9.10</version></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>3.9.6</version></dependency>
    <dependency><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>19.0</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>2.0.17</version></dependency>
  </dependencies>

  <build>
    <sourceDirectory>@fixtures@/${variant}</sourceDirectory>
    <plugins>
      <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.6.1</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
      <plugin>
        <groupId>dev.statecheck</groupId>
        <artifactId>statecheck-maven-plugin</artifactId>
        <version>@project.version@</version>
        <executions><execution><goals><goal>verify</goal></goals></execution></executions>
      </plugin>
    </plugins>
  </build>
</project>
