<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spall</groupId>
    <artifactId>spall</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>spall-systems</artifactId>
  <description>The physics: bonds, stress, forces, fracture, contact, loads and integrators</description>

  <dependencies>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-components</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-geometry</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-svk</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-neo-hookean</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-j2</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>4.0.2</version>
      <exclusions>
        <!-- Least squares needs none of it. -->
        <exclusion>
          <groupId>org.hipparchus</groupId>
          <artifactId>hipparchus-geometry</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
