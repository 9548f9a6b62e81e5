<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>distribution</id>
  <!-- The launcher in the checkout runs the folder, so it runs what the archive holds. -->
  <formats>
    <format>dir</format>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <outputDirectory>lib</outputDirectory>
      <destName>tsadc.jar</destName>
    </file>
    <file>
      <source>${project.basedir}/../../features/target/tsadc_${project.version}.dp</source>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>src/main/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <!-- Where bash-completion looks for the commands of a bin/ on the PATH. -->
      <directory>${project.build.directory}/completion</directory>
      <outputDirectory>share/bash-completion/completions</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/notices</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>CHANGELOG.md</include>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>dashboards/**</include>
        <include>docs/**</include>
        <include>kura-config/**</include>
      </includes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>*:*:pom</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
