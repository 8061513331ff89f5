<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.crimp</groupId>
    <artifactId>crimp-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>crimp-spark-4.0</artifactId>
  <packaging>pom</packaging>
  <description>Runs the tests of crimp-spark, and its jar as it was built, on Spark 4.0</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <!-- -Dspark.tests='*Test,*IT' runs them all. -->
    <spark.tests>EverydayTest</spark.tests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.0.5</version>
      <scope>test</scope>
    </dependency>
    <!-- Spark's own version, in place of the one that the other modules use. -->
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>1.5.6-9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.crimp</groupId>
      <artifactId>crimp-core</artifactId>
      <type>test-jar</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Only so that its jar and its tests are built first. -->
    <dependency>
      <groupId>dev.crimp</groupId>
      <artifactId>crimp-spark</artifactId>
      <type>pom</type>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The tests run on the jar as it is shipped. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>${spark.jvm} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms512m</argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
          <classesDirectory>${project.basedir}/../target/crimp-spark.jar</classesDirectory>
          <testClassesDirectory>${project.basedir}/../target/test-classes</testClassesDirectory>
          <includes>
            <include>${spark.tests}</include>
          </includes>
          <excludes>
            <exclude>HdfsTest</exclude>
          </excludes>
          <failIfNoTests>true</failIfNoTests>
          <systemPropertyVariables>
            <crimp.spark.jar>${project.basedir}/../target/crimp-spark.jar</crimp.spark.jar>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
