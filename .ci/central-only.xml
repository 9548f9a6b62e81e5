<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes a build fail if any POM leads it to a repository other than Central. -->
<settings xmlns="http://maven.apache.org/SETTINGS/1.2.0">
  <mirrors>
    <mirror>
      <id>only-central-is-allowed</id>
      <mirrorOf>*,!central</mirrorOf>
      <url>http://127.0.0.1/</url>
      <blocked>true</blocked>
    </mirror>
  </mirrors>
</settings>
