<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.statecheck</groupId>
    <artifactId>statecheck-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>statecheck-samples</artifactId>
  <name>statecheck samples</name>
  <description>Features and specs as a user would write them.</description>

  <properties>
    <module.name>dev.statecheck.samples</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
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

  <profiles>
    <!-- Mutation testing of the features by the generated tests alone. See docs/testing.md. -->
    <profile>
      <id>mutation</id>
      <properties>
        <mutation.resources>${project.basedir}/src/test/resources</mutation.resources>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetClasses>
                <param>dev.statecheck.samples.*</param>
              </targetClasses>
              <!-- No features: a real environment, a main method, and the samples of existing code. -->
              <excludedClasses>
                <param>dev.statecheck.samples.sandbox.FileStorage*</param>
                <param>dev.statecheck.samples.sandbox.SandboxProgram*</param>
                <param>dev.statecheck.samples.booleans.*</param>
                <param>dev.statecheck.samples.mobius.*</param>
                <param>dev.statecheck.samples.orders.*</param>
                <param>dev.statecheck.samples.stateless4j.*</param>
              </excludedClasses>
              <!-- By default PIT leaves out every lambda of a static field, so all the handlers. -->
              <features>
                <feature>-FSTATI</feature>
              </features>
              <!-- A class is initialised before PIT swaps a mutant in, so these would never run. -->
              <excludedMethods>
                <param>&lt;clinit&gt;</param>
              </excludedMethods>
              <mutators>
                <mutator>STRONGER</mutator>
              </mutators>
              <includedGroups>
                <param>statecheck</param>
              </includedGroups>
              <jvmArgs>
                <arg>-XX:TieredStopAtLevel=1</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Dstatecheck.searchPerTest=true</arg>
                <!-- A mutant whose graph is endless then fails as incomplete, and not by timing out. -->
                <arg>-Dstatecheck.maxStates=5000</arg>
                <arg>-Dstatecheck.testResources=${mutation.resources}</arg>
                <arg>-Djqwik.database=</arg>
              </jvmArgs>
              <timeoutConstant>60000</timeoutConstant>
              <outputFormats>
                <param>HTML</param>
                <param>CSV</param>
              </outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
