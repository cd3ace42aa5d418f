<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>cst-wavelets-classic</artifactId>
  <name>Covariance scattering: classic wavelets</name>
  <description>The Meyer, Simoncelli, simple tight, itersine, abspline, Ricker and whitening wavelet families for covariance scattering transforms</description>

  <properties>
    <module.name>org.covscatter.wavelets.classic</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-nd4j</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-wavelets-diffusion</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
