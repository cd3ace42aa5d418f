<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>cst-report</artifactId>
  <name>Covariance scattering: reports</name>
  <description>Describes covariance scattering models in self-contained HTML pages and terminal tables</description>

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
