package dev.crimp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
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
  private static final Path ROOT = Path.of(System.getProperty("crimp.root", "..")).toAbsolutePath();
  private static final Path JAR = ROOT.resolve("crimp-spark/target/crimp-spark.jar");
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  @TempDir static Path folder;
  private static Path out;
  private static long driver;

  @BeforeAll
  static void submit() throws Exception {
    out = folder.resolve("out");
    List<String> command = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of("-cp", sparkJars() + File.separator + "*", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", "local-cluster[2,1,512]", "--jars", JAR.toString()));
    for (String setting :
        List.of(
            "spark.driver.host=127.0.0.1",
            "spark.ui.enabled=false",
            "spark.master.rest.enabled=false",
            "spark.executor.memory=512m",
            "spark.executor.extraJavaOptions=" + QUICK_START,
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
    driver = java(command, folder.resolve("submit.log"));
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

  /** Runs a JVM, which must succeed, and returns its process id. */
  private static long java(List<String> arguments, Path log) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(QUICK_START.split(" ", -1)));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "SPARK_HOME", folder.resolve("home").toString(),
                "SPARK_SCALA_VERSION", "2.13",
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
    Process process = builder.start();
    try {
      boolean succeeded = process.waitFor(4, TimeUnit.MINUTES) && process.exitValue() == 0;
      assertThat(succeeded)
          .withFailMessage("%s", Files.readString(log, StandardCharsets.ISO_8859_1))
          .isTrue();
      return process.pid();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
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
    Path command = ROOT.resolve("crimp-cli/target/crimp-cli.jar");
    assumeTrue(
        Files.exists(command) || "true".equals(System.getenv("CI")), "the command is not built");
    String part = out.resolve(LocalSpark.files(out).get(2)).toString();
    Path printed = folder.resolve("cat.csv");
    java(List.of("-jar", command.toString(), "cat", part, "--rows", "1:3"), printed);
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
    assertThat(JavaModuleOptions.defaultModuleOptions())
        .contains("--add-modules=jdk.incubator.vector");
  }
}
