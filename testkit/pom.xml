<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spall</groupId>
    <artifactId>spall</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>spall-testkit</artifactId>
  <description>JUnit checks for authors of materials, and the tests of Spall's own materials</description>

  <dependencies>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-systems</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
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
      <groupId>spall</groupId>
      <artifactId>spall-mooney-rivlin</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-hgo</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-johnson-cook</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <!-- Plugins' builds name the installation's jars one by one, and older ones do not name these. -->
            <manifestEntries>
              <Class-Path>spall-diagnostics-${project.version}.jar spall-geometry-${project.version}.jar</Class-Path>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
