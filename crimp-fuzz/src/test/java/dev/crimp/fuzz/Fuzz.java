package dev.crimp.fuzz;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Runs Jazzer on one target, in a JVM of its own. The corpus, the findings and the log stay in
 * {@code target/fuzz/NAME}. Each run first tries the findings again, and drops those that are
 * fixed.
 */
public final class Fuzz {
  private static final int TIMEOUT_SECONDS = 30;

  @Test
  @EnabledIfSystemProperty(named = "fuzz", matches = ".+")
  void aTargetHasNoFindings() throws IOException, InterruptedException {
    Target target = Target.named(System.getProperty("fuzz"));
    assertThat(run(target, Integer.getInteger("seconds", 60), List.of())).isEmpty();
  }

  /** Takes a target, the seconds, and any further options for Jazzer. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> options = List.of(args).subList(2, args.length);
    System.exit(run(Target.named(args[0]), Integer.parseInt(args[1]), options).isEmpty() ? 0 : 1);
  }

  /** Returns the inputs that broke a promise. */
  private static List<Path> run(Target target, int seconds, List<String> options)
      throws IOException, InterruptedException {
    Path home = Commands.WORK.resolve(target.name()).toAbsolutePath();
    Path corpus = home.resolve("corpus");
    if (!Files.exists(corpus.resolve("seed-0"))) {
      List<byte[]> seeds = target.seeds().make();
      Files.createDirectories(corpus);
      for (int i = 0; i < seeds.size(); i++) {
        Files.write(corpus.resolve("seed-" + i), seeds.get(i));
      }
    }
    Path findings = Files.createDirectories(home.resolve("findings"));
    for (Path finding : list(findings)) {
      Files.move(finding, corpus.resolve(finding.getFileName()), REPLACE_EXISTING);
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-Dcrimp.root=" + Commands.ROOT.toAbsolutePath(),
                "-Dfuzz=" + target.name(),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Entry.class.getName(),
                "--instrumentation_includes=dev.crimp.**",
                "--instrumentation_excludes=dev.crimp.fuzz.**",
                "--keep_going=20",
                "--reproducer_path=" + Files.createDirectories(home.resolve("reproducers")),
                "-artifact_prefix=" + findings + "/",
                "-max_total_time=" + seconds,
                "-timeout=" + TIMEOUT_SECONDS,
                "-report_slow_units=" + TIMEOUT_SECONDS,
                "-print_final_stats=1"));
    command.addAll(options);
    command.add(corpus.toString());
    Path log = home.resolve("log.txt");
    Process jazzer =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    int exit = jazzer.waitFor();
    List<Path> found = list(findings);
    System.out.println(target + ": " + found.size() + " findings; see " + log);
    assertThat(exit == 0 || !found.isEmpty()).as("Jazzer ran; see %s", log).isTrue();
    return found;
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /** What Jazzer calls. */
  public static final class Entry {
    private static final Target TARGET = Target.named(System.getProperty("fuzz"));

    private Entry() {}

    /** Instrumenting the classes takes seconds, which must not count against the first input. */
    public static void fuzzerInitialize() throws IOException {
      TARGET.accepts(Files.readAllBytes(Commands.WORK.resolve(TARGET.name() + "/corpus/seed-0")));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
      TARGET.accepts(input);
    }
  }
}
