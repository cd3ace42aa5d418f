<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>cst-baselines</artifactId>
  <name>Covariance scattering: baselines</name>
  <description>Ridge regression, kernel ridge regression and PCA, as readouts and rivals of covariance scattering transforms</description>

  <properties>
    <module.name>org.covscatter.baselines</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-blas</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-nd4j</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
