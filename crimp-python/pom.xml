<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.crimp</groupId>
    <artifactId>crimp-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>crimp-python</artifactId>
  <description>The child process of the Python package</description>

  <properties>
    <module.name>dev.crimp.python</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.crimp</groupId>
      <artifactId>crimp-points</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>crimp-python</finalName>
  </build>
</project>
