<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>jars</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <!-- The package doesn't start ND4J's own runtime, and writes no workbooks. -->
    <dependencySet>
      <includes>
        <include>org.covscatter:*</include>
        <include>com.grack:nanojson</include>
        <include>net.java.dev.jna:jna</include>
        <include>org.bytedeco:*</include>
        <include>org.apache.commons:commons-math3</include>
        <include>org.ejml:*</include>
        <include>net.jqwik:*</include>
        <include>org.junit.platform:*</include>
        <include>org.opentest4j:*</include>
        <include>org.slf4j:*</include>
        <!-- The tables of results -->
        <include>tech.tablesaw:tablesaw-core</include>
        <include>it.unimi.dsi:fastutil</include>
        <include>com.google.guava:guava</include>
        <include>com.google.guava:failureaccess</include>
        <include>org.roaringbitmap:RoaringBitmap</include>
        <include>io.github.classgraph:classgraph</include>
        <include>com.univocity:univocity-parsers</include>
        <!-- The readers of a suite's files -->
        <include>de.siegmar:fastcsv</include>
        <include>ch.randelshofer:fastdoubleparser</include>
        <include>com.fasterxml:aalto-xml</include>
        <include>org.codehaus.woodstox:stax2-api</include>
        <include>com.fasterxml.jackson.core:jackson-core</include>
        <include>org.apache.commons:commons-compress</include>
        <include>org.apache.commons:commons-lang3</include>
        <include>commons-io:commons-io</include>
        <include>commons-codec:commons-codec</include>
        <include>us.hebi.matlab.mat:mfl-core</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
