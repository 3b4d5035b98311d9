<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars that the command line runs on. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <fileMode>0644</fileMode>
      <excludes>
        <exclude>org.apache.parquet:*</exclude>
        <exclude>io.airlift:*</exclude>
        <exclude>org.slf4j:*</exclude>
        <exclude>org.dhatim:*</exclude>
        <exclude>com.fasterxml:aalto-xml</exclude>
        <exclude>org.codehaus.woodstox:*</exclude>
        <exclude>org.apache.commons:commons-compress</exclude>
        <exclude>org.apache.commons:commons-lang3</exclude>
        <exclude>commons-io:*</exclude>
        <exclude>commons-codec:*</exclude>
      </excludes>
    </dependencySet>
    <!-- Off the class path, until a Parquet file or a workbook is read: see FormatLoader. -->
    <dependencySet>
      <outputDirectory>lib/formats</outputDirectory>
      <scope>runtime</scope>
      <fileMode>0644</fileMode>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.apache.parquet:*</include>
        <include>io.airlift:*</include>
        <include>org.slf4j:*</include>
        <include>org.dhatim:*</include>
        <include>com.fasterxml:aalto-xml</include>
        <include>org.codehaus.woodstox:*</include>
        <include>org.apache.commons:commons-compress</include>
        <include>org.apache.commons:commons-lang3</include>
        <include>commons-io:*</include>
        <include>commons-codec:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</component>
