<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scanwright</groupId>
    <artifactId>scanwright</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>scanwright-bench</artifactId>
  <description>Scanwright beside Embree, on the same triangles and rays.</description>

  <dependencies>
    <dependency>
      <groupId>org.scanwright</groupId>
      <artifactId>scanwright-view</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
