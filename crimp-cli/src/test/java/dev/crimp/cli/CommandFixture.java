package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.cli.internal.command.Cli;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;

/** Runs command lines in this process, on files in a fresh folder. */
abstract class CommandFixture {
  static final String TABLE = "id,price,city\n1,2.50,Oslo\n2,,\"Paris, TX\"\n3,-0.75,Zürich\n";

  @TempDir Path folder;
  byte[] stdin = new byte[0];
  boolean terminal;

  @SuppressWarnings("ArrayRecordComponent")
  record Result(int exit, byte[] bytes, String err) {
    String out() {
      return new String(bytes, UTF_8);
    }
  }

  /** Splits a line at spaces; a word that starts with {@code @} is a file in the folder. */
  String[] words(String line) {
    return Stream.of(line.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.startsWith("@") ? folder + "/" + word.substring(1) : word)
        .toArray(String[]::new);
  }

  Result run(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Result result = run(line, out);
    return new Result(result.exit(), out.toByteArray(), result.err());
  }

  Result run(String line, OutputStream out) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            new ByteArrayInputStream(stdin),
            out,
            new PrintStream(err, true, UTF_8),
            terminal,
            false);
    int exit = Cli.run(console, words(line));
    return new Result(exit, new byte[0], err.toString(UTF_8).replace(folder + "/", ""));
  }

  Result ok(String line) {
    Result result = run(line);
    assertThat(result.exit()).as("%s: %s", line, result.err()).isZero();
    return result;
  }

  /** Checks the exit code, that the message is short, and that no file was left; returns it. */
  String fails(int exit, String line) throws IOException {
    List<String> before = files();
    Result result = run(line);
    assertThat(result.exit()).as("%s: %s", line, result.err()).isEqualTo(exit);
    assertThat(result.err()).startsWith("crimp: ").doesNotContain("internal error", "Exception");
    assertThat(result.err().lines()).hasSizeLessThanOrEqualTo(2);
    assertThat(files()).isEqualTo(before);
    return result.err();
  }

  List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(path -> folder.relativize(path).toString())
          .sorted()
          .toList();
    }
  }

  void write(String name, String text) throws IOException {
    write(name, text.getBytes(UTF_8));
  }

  void write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), bytes);
  }

  void copyShared(String shared, String name) throws IOException {
    write(name, Files.readAllBytes(SharedFiles.path(shared)));
  }

  byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  String text(String name) throws IOException {
    return new String(bytes(name), UTF_8);
  }

  static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(7).nextBytes(bytes);
    return bytes;
  }
}
