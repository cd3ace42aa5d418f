<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>cst-wavelets-diffusion</artifactId>
  <name>Covariance scattering: diffusion wavelets</name>
  <description>Diffusion wavelets for covariance scattering transforms</description>

  <properties>
    <module.name>org.covscatter.wavelets.diffusion</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
