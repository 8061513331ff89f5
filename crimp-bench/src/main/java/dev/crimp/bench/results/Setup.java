package dev.crimp.bench.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a run ran on, as the notes of its {@link Sheet}. */
public final class Setup {
  private Setup() {}

  /** Returns a short name for the run, then the JDK, the given details and the CPU. */
  public static List<String> notes(List<String> flags, String... details) throws IOException {
    List<String> notes = new ArrayList<>();
    String name = "JDK " + Runtime.version().feature();
    notes.add(flags.isEmpty() ? name : name + " `" + String.join(" ", flags) + "`");
    notes.add(System.getProperty("java.vm.vendor") + " " + System.getProperty("java.version"));
    notes.addAll(List.of(details));
    notes.add(cpu() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    return notes;
  }

  /** Returns a file name for the results of a run with these flags, such as {@code jdk25.tsv}. */
  public static String fileName(List<String> flags) {
    StringBuilder name = new StringBuilder("jdk" + Runtime.version().feature());
    for (String flag : flags) {
      name.append('-').append(flag.replaceAll("^-XX:|^-D.*=|[^A-Za-z0-9]", ""));
    }
    return name + ".tsv";
  }

  private static String cpu() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    for (String line : Files.isReadable(info) ? Files.readAllLines(info) : List.<String>of()) {
      if (line.startsWith("model name")) {
        return line.substring(line.indexOf(':') + 1).strip();
      }
    }
    return System.getProperty("os.arch");
  }
}
