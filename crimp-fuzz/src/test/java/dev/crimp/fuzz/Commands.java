package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.command.ParsedLine;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Failure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Runs command lines in this process, and throws what they would report. */
final class Commands {
  /** A few bytes may rightly stand for endless output, so a command is stopped after this much. */
  private static final int MAX_OUTPUT = 1 << 20;

  static final Path ROOT = Path.of(System.getProperty("crimp.root", ".."));
  static final Path WORK = ROOT.resolve("crimp-fuzz/target/fuzz");

  private static final Path FILES = WORK.resolve("files/" + ProcessHandle.current().pid());
  private static final Map<List<String>, ParsedLine> LINES = new ConcurrentHashMap<>();

  private Commands() {}

  /**
   * Returns the standard output of a line such as {@code cat - --from csv}. The input is the pipe
   * {@code -}, or a file for a word such as {@code @in.csv}.
   *
   * @throws CrimpException if the command refuses the input, or has written enough
   */
  static byte[] run(String line, byte[] input) throws IOException {
    String[] words = (line + " --threads 1 --quiet").split(" +", -1);
    for (int i = 0; i < words.length; i++) {
      if (words[i].startsWith("@")) {
        words[i] = file(words[i].substring(1), input).toString();
      }
    }
    Capped out = new Capped();
    Errors err = new Errors();
    int exit =
        LINES
            .computeIfAbsent(List.of(words), ParsedLine::new)
            .run(new Console(new ByteArrayInputStream(input), out, err, false, false));
    for (Failure failure : err.failures) {
      Throwable cause = failure.getCause();
      if (cause instanceof Error error) {
        throw error;
      } else if (cause instanceof IOException fault) {
        throw fault;
      } else if (cause instanceof RuntimeException fault && !(fault instanceof CrimpException)) {
        throw fault;
      }
    }
    if (exit != 0) {
      Failure first = err.failures.get(0);
      throw first.getCause() instanceof CrimpException refusal
          ? refusal
          : new CrimpException(first.getMessage());
    }
    return out.toByteArray();
  }

  /** Runs each line whether or not the others refuse the input. */
  static void tryEach(byte[] input, String... lines) throws IOException {
    for (String line : lines) {
      Target.attempt(() -> run(line, input));
    }
  }

  /** Checks that a plain file, if it is taken at all, comes back from .crimp byte for byte. */
  static void restores(byte[] input, String options) throws IOException {
    byte[] packed = run("compress - " + options, input);
    byte[] back = Target.surely(() -> run("decompress @in.crimp -o -", packed));
    Target.require(Arrays.equals(back, input), "a file restores byte for byte");
  }

  /** Writes a file that the next one of the same name replaces. */
  static Path file(String name, byte[] content) throws IOException {
    if (!Files.exists(FILES)) {
      Files.createDirectories(FILES);
    }
    return Files.write(FILES.resolve(name), content);
  }

  /** Returns a golden file, such as {@code ply.crimp}. */
  static byte[] golden(String name) throws IOException {
    return resource("golden/v1/" + name);
  }

  static byte[] goldenCloud(String name) throws IOException {
    return Files.readAllBytes(
        ROOT.resolve("crimp-core/src/test/resources/golden/clouds/" + name + ".crimp"));
  }

  /** Returns a file of the command's tests. */
  static byte[] resource(String name) throws IOException {
    return Files.readAllBytes(ROOT.resolve("crimp-cli/src/test/resources/" + name));
  }

  private static final class Capped extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      if (length > MAX_OUTPUT - size()) {
        throw new CrimpException("the output is long enough");
      }
      super.write(bytes, offset, length);
    }
  }

  /** Keeps the failures themselves, which {@code --debug} prints with their stack traces. */
  private static final class Errors extends PrintStream {
    final List<Failure> failures = new ArrayList<>();

    Errors() {
      super(OutputStream.nullOutputStream(), false, UTF_8);
    }

    @Override
    public void println(Object line) {
      if (line instanceof Failure failure) {
        failures.add(failure);
      }
    }
  }
}
