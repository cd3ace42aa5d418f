<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>cst-nd4j</artifactId>
  <name>Covariance scattering: ND4J backend</name>
  <description>Computes covariance scattering transforms on ND4J's native BLAS and LAPACK, and converts to and from INDArray</description>

  <properties>
    <module.name>org.covscatter.nd4j</module.name>
    <nd4j.version>1.0.0-M2.1</nd4j.version>
    <!-- A fixed, touched heap lets a test read native leaks from the resident size. -->
    <test.jvm.flags>-Xms512m -Xmx512m -XX:+AlwaysPreTouch</test.jvm.flags>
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
    <!-- ND4J brings an older one, which doesn't fit the JNA of cst-blas. -->
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna-platform</artifactId>
      <version>${jna.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- ND4J bundles an older OpenBLAS; it runs as well on the one of cst-blas. -->
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native</artifactId>
      <version>${nd4j.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.bytedeco</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native</artifactId>
      <version>${nd4j.version}</version>
      <classifier>${javacpp.platform}</classifier>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
      <classifier>${javacpp.platform}</classifier>
      <scope>runtime</scope>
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
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
