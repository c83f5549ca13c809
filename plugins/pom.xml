<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>spall</groupId>
    <artifactId>spall</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>spall-plugins</artifactId>
  <packaging>pom</packaging>
  <description>The materials, equations of state and failure models that come with Spall. The testkit module tests them</description>

  <modules>
    <module>svk</module>
    <module>neo-hookean</module>
    <module>j2</module>
    <module>mooney-rivlin</module>
    <module>hgo</module>
    <module>johnson-cook</module>
    <module>ogden</module>
    <module>prony</module>
    <module>mie-gruneisen</module>
    <module>failure</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-components</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <configuration>
            <archive>
              <manifestEntries>
                <Spall-Api-Version>1</Spall-Api-Version>
              </manifestEntries>
            </archive>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
