<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>jars</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <!-- Python has its own readers and data frames, and doesn't start ND4J's own runtime. -->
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
        <include>tech.tablesaw:tablesaw-core</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
