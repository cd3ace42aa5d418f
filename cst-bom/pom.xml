<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this must pin only this project's own artifacts. -->
  <groupId>org.covscatter</groupId>
  <artifactId>cst-bom</artifactId>
  <version>0.4.0</version>
  <packaging>pom</packaging>
  <name>Covariance scattering: bill of materials</name>
  <description>Pins one version of every covariance scattering library module</description>

  <dependencyManagement>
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
        <artifactId>cst-wavelets-diffusion</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-wavelets-hann</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-wavelets-monic</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-wavelets-classic</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-nd4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-data</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-report</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-theory-tests</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-baselines</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-experiments</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.covscatter</groupId>
        <artifactId>cst-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <!-- So that "mvn spotless:apply" finds its plugin in every module. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
