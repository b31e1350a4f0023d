<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scanwright</groupId>
    <artifactId>scanwright</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>scanwright-dsl</artifactId>
  <description>The script vocabulary and its Groovy skin.</description>

  <dependencies>
    <dependency>
      <groupId>org.scanwright</groupId>
      <artifactId>scanwright-view</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
      <version>${groovy.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.20.0</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The manual's page is also the text of :help. -->
      <resource>
        <directory>../docs</directory>
        <targetPath>org/scanwright/dsl/internal/help</targetPath>
        <includes>
          <include>vocabulary.md</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
