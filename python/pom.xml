<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scanwright</groupId>
    <artifactId>scanwright</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>scanwright-python</artifactId>
  <description>The Python skin of the vocabulary, on GraalPy.</description>

  <properties>
    <graal.version>25.0.3</graal.version>
    <!-- Off the launcher's class path, so that a Groovy run opens none of these jars. -->
    <launcher.folder>python</launcher.folder>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scanwright</groupId>
      <artifactId>scanwright-dsl</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.graalvm.polyglot</groupId>
      <artifactId>polyglot</artifactId>
      <version>${graal.version}</version>
    </dependency>
    <dependency>
      <groupId>org.graalvm.polyglot</groupId>
      <artifactId>python-community</artifactId>
      <version>${graal.version}</version>
      <type>pom</type>
      <scope>runtime</scope>
      <exclusions>
        <!-- It needs Java 21 and a GraalVM compiler. Without it, Python is interpreted on every JDK. -->
        <exclusion>
          <groupId>org.graalvm.truffle</groupId>
          <artifactId>truffle-runtime</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
