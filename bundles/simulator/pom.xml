<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tsadc</groupId>
    <artifactId>tsadc-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tsadc-simulator</artifactId>
  <description>A bus with register-level models of both boards.</description>

  <dependencies>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-hal</artifactId>
    </dependency>
  </dependencies>
</project>
