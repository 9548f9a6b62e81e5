<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tsadc</groupId>
    <artifactId>tsadc-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <!-- The package takes its symbolic name and its file name from this id. -->
  <artifactId>tsadc</artifactId>
  <packaging>pom</packaging>
  <description>The deployment package for Kura.</description>

  <dependencies>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-hal</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-hardware</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-acquisition</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-telemetry</artifactId>
    </dependency>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-kura</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>de.dentrassi.maven</groupId>
        <artifactId>osgi-dp</artifactId>
        <version>0.4.1</version>
        <executions>
          <execution>
            <goals>
              <goal>bundle</goal>
            </goals>
            <configuration>
              <version>${bundle.version}</version>
              <failOnMissingMainArtifact>false</failOnMissingMainArtifact>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <!-- The version inside is new on every build, but the file keeps one name. -->
          <execution>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>mv</executable>
              <workingDirectory>${project.build.directory}</workingDirectory>
              <commandlineArgs>tsadc_${bundle.version}.dp tsadc_${project.version}.dp</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <!-- It would warn that there are no main classes. -->
              <useIncrementalCompilation>false</useIncrementalCompilation>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <systemPropertyVariables>
                <tsadc.version>${project.version}</tsadc.version>
                <tsadc.bundle.version>${bundle.version}</tsadc.bundle.version>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
