<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spall</groupId>
    <artifactId>spall</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>spall-io</artifactId>
  <description>Frames, tables, checkpoints and the report</description>

  <dependencies>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-diagnostics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>1.6.30</version>
    </dependency>
  </dependencies>
</project>
