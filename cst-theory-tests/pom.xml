<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>cst-theory-tests</artifactId>
  <name>Covariance scattering: theory tests</name>
  <description>Tests the theorems of covariance scattering, and the contract of any plugin, as jqwik properties</description>

  <properties>
    <module.name>org.covscatter.theory</module.name>
    <!-- jqwik would draw a new seed for each build, and a build must repeat. -->
    <cst.theory.seed>1</cst.theory.seed>
    <!-- The rest of the build waits for this module, so two test processes share the cores. -->
    <forkCount>2</forkCount>
    <!-- Most other modules wait for this one, or are done by then, so its tests get two processes. -->
    <forkCount>2</forkCount>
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
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Only the claims on methods, readouts and tasks need it, and a project that has one has this. -->
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-experiments</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
      <exclusions>
        <exclusion>
          <groupId>org.covscatter</groupId>
          <artifactId>cst-wavelets-classic</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>${ejml.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <version>${jqwik.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-engine</artifactId>
      <version>${jqwik.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- jqwik names older ones, which would break the JUnit of a project that depends on this. -->
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-commons</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-engine</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- Only TheorySuite needs it, and a project that extends that has its own JUnit. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-wavelets-diffusion</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-wavelets-hann</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-wavelets-monic</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <cst.theory.seed>${cst.theory.seed}</cst.theory.seed>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
