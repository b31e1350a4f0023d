<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.scanwright</groupId>
    <artifactId>scanwright</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>scanwright-view</artifactId>
  <description>The live viewer, pictures and plots.</description>

  <properties>
    <!-- package.json names the same version, for its types. -->
    <three.version>0.181.1</three.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scanwright</groupId>
      <artifactId>scanwright-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <!-- JFreeChart's own SVG writer is under the GPL. -->
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <version>1.19</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>three</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>three</artifactId>
                  <version>${three.version}</version>
                  <includes>
                    **/three/*/LICENSE, **/build/three.core.min.js, **/build/three.module.min.js,
                    **/jsm/controls/OrbitControls.js, **/jsm/lines/LineMaterial.js, **/jsm/lines/LineSegments*.js
                  </includes>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.outputDirectory}/org/scanwright/view/three</outputDirectory>
              <markersDirectory>${project.build.directory}/markers</markersDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
