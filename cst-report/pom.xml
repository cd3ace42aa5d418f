<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cst-report</artifactId>
  <description>Self-contained HTML reports with SVG plots, and terminal tables</description>

  <properties>
    <module.name>org.covscatter.report</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
