<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tsadc</groupId>
    <artifactId>tsadc-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tsadc-hardware</artifactId>
  <description>The real PC/104 bus and the native FIFO drain.</description>

  <dependencies>
    <dependency>
      <groupId>io.tsadc</groupId>
      <artifactId>tsadc-hal</artifactId>
    </dependency>
  </dependencies>
</project>
