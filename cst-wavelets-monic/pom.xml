<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>cst-wavelets-monic</artifactId>
  <name>Covariance scattering: monic wavelets</name>
  <description>Monic cubic wavelets for covariance scattering transforms</description>

  <properties>
    <module.name>org.covscatter.wavelets.monic</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
