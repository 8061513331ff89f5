package dev.crimp.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs other JVMs, in the folder of the log that gets their output. */
final class Jvm {
  static final Path ROOT = Path.of(System.getProperty("crimp.root", "..")).toAbsolutePath();
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private Jvm() {}

  static void crimp(List<String> arguments, Path log) throws Exception {
    Path jar = ROOT.resolve("crimp-cli/target/crimp-cli.jar");
    assumeTrue(Files.exists(jar) || "true".equals(System.getenv("CI")), "the command is not built");
    List<String> command = new ArrayList<>(List.of("-jar", jar.toString()));
    command.addAll(arguments);
    run(command, Map.of(), log);
  }

  /** Runs a JVM, which must succeed, and returns its process id. */
  static long run(List<String> arguments, Map<String, String> environment, Path log)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(QUICK_START.split(" ", -1)));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(log.getParent().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().putAll(environment);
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
}
