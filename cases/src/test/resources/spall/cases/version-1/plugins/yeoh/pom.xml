<?xml version="1.0" encoding="UTF-8"?>
<!-- A material of your own starts as a copy of this folder. Under JDK 25: mvn package -Dspall.home=/path/to/spall -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>yeoh</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <spall.version>1.0.0</spall.version>
  </properties>

  <dependencies>
    <!-- The API, from an installation: spall.math and spall.material. -->
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-engine</artifactId>
      <version>${spall.version}</version>
      <scope>system</scope>
      <systemPath>${spall.home}/lib/spall-engine-${spall.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-components</artifactId>
      <version>${spall.version}</version>
      <scope>system</scope>
      <systemPath>${spall.home}/lib/spall-components-${spall.version}.jar</systemPath>
    </dependency>

    <!-- For the test alone. -->
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-testkit</artifactId>
      <version>${spall.version}</version>
      <scope>system</scope>
      <systemPath>${spall.home}/lib/spall-testkit-${spall.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-systems</artifactId>
      <version>${spall.version}</version>
      <scope>system</scope>
      <systemPath>${spall.home}/lib/spall-systems-${spall.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>spall</groupId>
      <artifactId>spall-grammar</artifactId>
      <version>${spall.version}</version>
      <scope>system</scope>
      <systemPath>${spall.home}/lib/spall-grammar-${spall.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>--add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <manifestEntries>
              <Spall-Api-Version>1</Spall-Api-Version>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
