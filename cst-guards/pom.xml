<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.covscatter</groupId>
    <artifactId>cst-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>cst-guards</artifactId>
  <name>Covariance scattering: guards</name>
  <description>Tests of the whole project: its architecture, its promises and its manual</description>

  <properties>
    <module.name>org.covscatter.guards</module.name>
    <!-- The tests run JMH but measure nothing, so they need not wait for another run. -->
    <test.jvm.flags>-Djmh.ignoreLock=true</test.jvm.flags>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.covscatter</groupId>
      <artifactId>cst-spark</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
