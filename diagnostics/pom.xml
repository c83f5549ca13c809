<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spall</groupId>
    <artifactId>spall</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>spall-diagnostics</artifactId>
  <description>Errors and warnings about input, each with its file and line</description>
</project>
