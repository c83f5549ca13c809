<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spall</groupId>
    <artifactId>spall-plugins</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>spall-failure</artifactId>
  <description>The failure models that come with Spall</description>
</project>
