<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/spall</directory>
      <outputDirectory>.</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <excludes>
        <exclude>spall</exclude>
        <exclude>scripts/gpu-check</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>../spall</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../scripts/gpu-check</source>
      <outputDirectory>scripts</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
</assembly>
