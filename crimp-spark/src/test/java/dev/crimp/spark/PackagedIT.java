package dev.crimp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Submits a job as a user does: the one jar in {@code --jars}, and executors in their own
 * processes.
 */
class PackagedIT {
  private static final Path JAR =
      Jvm.ROOT.resolve(System.getProperty("crimp.spark.jar", "crimp-spark/target/crimp-spark.jar"));

  @TempDir static Path folder;
  private static Path out;
  private static long driver;

  @BeforeAll
  static void submit() throws Exception {
    out = folder.resolve("out");
    List<String> command =
        new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    command.addAll(
        List.of("-cp", sparkJars() + File.separator + "*", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local-cluster[2,1,512]", "--jars", JAR.toString()));
    for (String setting :
        List.of(
            "spark.driver.host=127.0.0.1",
            "spark.ui.enabled=false",
            "spark.master.rest.enabled=false",
            "spark.executor.memory=512m",
            "spark.executor.extraJavaOptions=" + Jvm.QUICK_START,
            "spark.sql.adaptive.enabled=false",
            "spark.sql.shuffle.partitions=1")) {
      command.addAll(List.of("--conf", setting));
    }
    command.addAll(
        List.of(
            "--class",
            ClusterJob.class.getName(),
            jobJar().toString(),
            out.toString(),
            folder.toString()));
    driver =
        Jvm.run(
            command,
            Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "SPARK_HOME", folder.resolve("home").toString(),
                "SPARK_SCALA_VERSION", scala.util.Properties.versionNumberString().substring(0, 4),
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1"),
            folder.resolve("submit.log"));
  }

  /** Lays out an installation of Spark from the class path, with nothing of Crimp in it. */
  private static Path sparkJars() throws IOException {
    Path jars = Files.createDirectories(folder.resolve("home/jars"));
    int count = 0;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry).toAbsolutePath();
      if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("crimp-")) {
        Files.createSymbolicLink(jars.resolve(count++ + "-" + jar.getFileName()), jar);
      }
    }
    return jars;
  }

  /** JUnit would warn about each link that it deletes. */
  @AfterAll
  static void unlink() throws IOException {
    try (Stream<Path> links = Files.list(folder.resolve("home/jars"))) {
      for (Path link : links.toList()) {
        Files.delete(link);
      }
    }
  }

  private static Path jobJar() throws IOException {
    Path path = folder.resolve("job.jar");
    String name = ClusterJob.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(path));
        InputStream code = ClusterJob.class.getResourceAsStream("/" + name)) {
      jar.putNextEntry(new JarEntry(name));
      code.transferTo(jar);
    }
    return path;
  }

  @Test
  void aTaskThatFailsOnceLeavesNoFileAndNoRowTwice() throws IOException {
    assertThat(Long.parseLong(Files.readString(folder.resolve("executor")))).isNotEqualTo(driver);
    assertThat(Files.readAllLines(folder.resolve("at-failure")))
        .anyMatch(name -> name.contains("part-00001"));
    assertThat(LocalSpark.files(out))
        .map(name -> name.replaceAll("(part-\\d+).*\\.", "$1."))
        .containsExactly("_SUCCESS", "part-00000.crimp", "part-00001.crimp");
    assertThat(folder.resolve("answer")).hasContent("599999|179999700000|city 2");
  }

  @Test
  void theCommandReadsWhatSparkWrote() throws Exception {
    String part = out.resolve(LocalSpark.files(out).get(2)).toString();
    Path printed = folder.resolve("cat.csv");
    Jvm.crimp(List.of("cat", part, "--rows", "1:3"), printed);
    assertThat(Files.readAllLines(printed))
        .containsExactly(
            "id,city,fare,day",
            "300001,city 1,75000.25,1970-01-02",
            "300002,city 2,75000.5,1970-01-01");
  }

  @Test
  void theJarHoldsNothingThatSparkBrings() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().filter(entry -> !entry.isDirectory()).map(JarEntry::getName))
          .contains("dev/crimp/Crimp.class")
          .allMatch(name -> name.startsWith("dev/crimp/") || name.startsWith("META-INF/"));
    }
  }

  @Test
  void sparksLauncherMakesTheVectorKernelsAvailable() {
    assumeTrue(
        !org.apache.spark.package$.MODULE$.SPARK_VERSION().startsWith("3."),
        "Spark 3.5 needs a setting");
    assertThat(JavaModuleOptions.defaultModuleOptions())
        .contains("--add-modules=jdk.incubator.vector");
  }
}
