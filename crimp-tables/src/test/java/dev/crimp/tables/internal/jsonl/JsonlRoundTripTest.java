package dev.crimp.tables.internal.jsonl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Pipeline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Any lines come back byte for byte, and their spelling changes no value. */
class JsonlRoundTripTest {
  private static final List<String> NUMBERS =
      List.of(
          "0 -0 1 -17 0.0 -0.0 1.50 0.1 2.5e3 1E+2 1e-07 0.15e4 0e0 1e00001 NaN -Infinity 123456.789 0.30000000000000004 0.10000000000000001 5e-324 1.7976931348623157e308 100000000000000000000"
              .split(" "));
  private static final List<String> LONG_NUMBERS =
      List.of(
          "7 9223372036854775807 18446744073709551615 -9223372036854775808 1e999 0.12345678901234567890"
              .split(" "));
  private static final List<String> TEXTS =
      List.of("", "a", "é/€", "\"\\", "\n\1", "<😀>", "null", " 1", "a long text, of many words");
  private static final List<String> PATTERNS =
      List.of(
          "%d",
          "%05d",
          "2024-03-%02d",
          "2024-03-01T10:%02d:00Z",
          "%d.50",
          "$%d",
          "1,%03d",
          "%02d/01/2020",
          "%d ",
          "-%de3");
  private static final List<String> KEYS =
      List.of("a", "b", "", "é\"", "value", "a long key, of words");

  /** Writes values that depend on one generator, in a spelling that depends on another. */
  private static final class Generator {
    final StringBuilder out = new StringBuilder();
    final SplittableRandom values;
    final SplittableRandom spelling;
    final int oddness;

    Generator(int seed, int oddness) {
      values = new SplittableRandom(seed);
      spelling = new SplittableRandom(seed);
      this.oddness = oddness;
    }

    boolean odd() {
      return spelling.nextInt(100) < oddness;
    }

    void mark(char mark) {
      out.append(odd() ? " " : "").append(mark).append(odd() ? "\t \r" : "");
    }

    void string(String text) {
      out.append('"');
      boolean escapes = odd();
      for (int i = 0; i < text.length(); i++) {
        char next = text.charAt(i);
        if (next < ' ' || (escapes && next >= 'a')) {
          out.append((odd() ? "\\u%04X" : "\\u%04x").formatted((int) next));
        } else {
          out.append(next == '"' || next == '\\' || (next == '/' && odd()) ? "\\" : "")
              .append(next);
        }
      }
      out.append('"');
    }

    String pick(List<String> options) {
      return options.get(values.nextInt(options.size()));
    }

    /** The path decides the sort of value. */
    void value(long path, int depth, boolean mixes) {
      SplittableRandom type = new SplittableRandom(path);
      int sort = depth == 0 ? 7 : type.nextInt(depth < 4 ? 9 : 6);
      switch (values.nextInt(9) == 0
          ? -1
          : mixes && values.nextInt(60) == 0 ? values.nextInt(7) : sort) {
        case -1 -> out.append("null");
        case 0 -> out.append(values.nextBoolean());
        case 1 -> out.append(values.nextLong() >> values.nextInt(64));
        case 2 -> out.append(pick(NUMBERS.subList(0, 1 + type.nextInt(NUMBERS.size()))));
        case 3 -> out.append(pick(LONG_NUMBERS.subList(0, 1 + type.nextInt(LONG_NUMBERS.size()))));
        case 4 -> string(pick(TEXTS));
        case 5 ->
            string(PATTERNS.get(type.nextInt(PATTERNS.size())).formatted(values.nextInt(1, 29)));
        case 6 -> array(path, depth, mixes);
        default -> object(path, depth, mixes, sort == 8);
      }
    }

    void array(long path, int depth, boolean mixes) {
      mark('[');
      for (int left = values.nextInt(4); left > 0; left--) {
        value(31 * path, depth + 1, mixes);
        if (left > 1) {
          mark(',');
        }
      }
      mark(']');
    }

    void object(long path, int depth, boolean mixes, boolean ids) {
      mark('{');
      int first = values.nextInt(4) == 0 ? values.nextInt(KEYS.size()) : 0;
      int count = values.nextInt(KEYS.size() + (mixes ? 3 : 1));
      for (int i = 0; i < count; i++) {
        int key = (first + i) % KEYS.size();
        string(ids ? "id" + (1000 * i + values.nextInt(1000)) : KEYS.get(key));
        mark(':');
        value(31 * path + (ids ? 0 : key), depth + 1, mixes);
        if (i + 1 < count) {
          mark(',');
        }
      }
      mark('}');
    }

    byte[] lines(int seed, boolean mixes) {
      for (int line = 0; line < 80; line++) {
        out.append(odd() ? "\uFEFF" : "");
        value(seed, 0, mixes);
        out.append(odd() ? "\r\n \n" : odd() ? "\n{\"new\":[1,\n" : "\n");
      }
      return out.substring(0, out.length() - (odd() ? 1 : 0)).getBytes(UTF_8);
    }
  }

  private static JsonlSource source(byte[] file, int blockBytes) throws IOException {
    Survey survey = Survey.of(new ByteArrayInputStream(file), blockBytes);
    return new JsonlSource(new ByteArrayInputStream(file), survey);
  }

  /** Returns the values, as they are written anew, once the bytes are seen to come back. */
  private static String trip(byte[] file, int blockBytes) throws IOException {
    JsonlSource source = source(file, blockBytes);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Pipeline.run(source, new ContainerWriter(source.schema(), Mode.FAST, packed), 1);
    ContainerFile stored = ContainerFile.of(packed.toByteArray());
    ByteArrayOutputStream back = new ByteArrayOutputStream();
    Pipeline.run(stored.source(), new JsonlRestorer(stored.schema(), back), 1);
    assertArrayEquals(file, back.toByteArray());
    back.reset();
    Pipeline.run(stored.source(), new JsonlWriter(stored.schema(), back), 1);
    return back.toString(UTF_8);
  }

  @Test
  void neitherSpellingNorBatchesChangeAValue() throws IOException {
    for (int seed = 0; seed < 100; seed++) {
      String values = trip(new Generator(seed, 0).lines(seed, false), 1 << 20);
      assertThat(values).hasLineCount(80);
      assertThat(trip(new Generator(seed, 1 + seed % 30).lines(seed, false), 10 + 50 * seed))
          .as("seed %d", seed)
          .isEqualTo(values);
    }
  }

  @Test
  void changingTypesRepeatedKeysAndStrayBytesComeBack() throws IOException {
    for (int seed = 0; seed < 200; seed++) {
      byte[] file = new Generator(seed, seed % 20).lines(seed, true);
      SplittableRandom random = new SplittableRandom(seed);
      for (int i = 0; i < seed % 8; i++) {
        file[random.nextInt(file.length)] = (byte) random.nextInt(256);
      }
      assertThat(trip(file, 1 + 97 * seed).lines().count()).isBetween(60L, 90L);
    }
  }

  /** A block of one line has no skeleton to match, so it shows what the others must give. */
  @Test
  void linesThatLookLikeEarlierOnesAreReadAsTheyAreAlone() throws IOException {
    String strays = "0.9e-\"\\ ,:[]{}ntfN";
    for (int seed = 0; seed < 60; seed++) {
      String[] pool =
          new String(new Generator(seed, seed % 3).lines(seed, seed % 2 == 0), UTF_8)
              .split("\n", -1);
      SplittableRandom random = new SplittableRandom(seed);
      StringBuilder lines = new StringBuilder();
      for (int i = 0, pick = 0; i < 120; i++) {
        pick = random.nextInt(4) == 0 ? random.nextInt(6) : pick;
        char[] line = pool[pick].toCharArray();
        for (int at = 1; at < line.length; at++) {
          if (line[at - 1] == ':' && line[at] > '0' && line[at] <= '9') {
            line[at] = (char) random.nextInt('1', '9');
          }
        }
        if (i > 0 && line.length > 0 && random.nextInt(12) == 0) {
          line[random.nextInt(line.length)] = strays.charAt(random.nextInt(strays.length()));
        }
        lines.append(line).append('\n');
      }
      byte[] file = lines.toString().getBytes(UTF_8);
      assertThat(trip(file, 1 << 20)).as("seed %d", seed).isEqualTo(trip(file, 1));
    }
  }

  @Test
  void aLateNumberInAKnownSkeletonStillDecidesTheType() throws IOException {
    for (String late : List.of("-0", "1.5", "NaN", "18446744073709551615", "1e999", "true")) {
      String lines = "{\"a\":[12345678901]}\n".repeat(5) + "{\"a\":[" + late + "]}\n";
      byte[] file = lines.getBytes(UTF_8);
      assertThat(source(file, 1 << 20).schema().fields())
          .isEqualTo(source(file, 1).schema().fields());
      assertThat(trip(file, 1 << 20)).hasLineCount(6);
    }
  }

  @Test
  void theEarlierValueOfARepeatedKeyIsNeverTakenFromAnotherLine() throws IOException {
    String lines = "{\"a\":1,\"a\":2}\n".repeat(5) + "{\"a\":3,\"a\":4}\n";
    assertThat(trip(lines.getBytes(UTF_8), 1 << 20))
        .isEqualTo("{\"a\":2}\n".repeat(5) + "{\"a\":4}\n");
  }

  @Test
  void textsThatRepeatOnlyLateComeBackAndShareEntries() throws IOException {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 60_000; i++) {
      lines.append("{\"a\":\"id").append(i % 5000).append("\"}\n");
    }
    byte[] file = lines.toString().getBytes(UTF_8);
    assertThat(trip(file, 1 << 21)).isEqualTo(lines.toString());
    assertThat(source(file, 1 << 21).next().get().columns().get(0).texts().count())
        .isBetween(5000, 10_000);
  }

  @Test
  void stringsOfDigitsAndTimesStayAsTyped() throws IOException {
    for (String pattern : PATTERNS) {
      StringBuilder lines = new StringBuilder("{\"a\":null}\n");
      for (int i = 1; i < 29; i++) {
        lines.append("{\"a\":\"").append(pattern.formatted(i)).append("\"}\n");
      }
      for (String last : List.of("", "-", "+7", "?", "007", "1.0", "2024-3-1")) {
        String all = lines + (last.isEmpty() ? "" : "{\"a\":\"" + last + "\"}\n");
        assertThat(trip(all.getBytes(UTF_8), 1 << 20)).isEqualTo(all);
      }
    }
  }

  @Test
  void damagedPunctuationIsRefusedOrPrinted() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < 20; seed++) {
      JsonlSource source = source(new Generator(seed, 5).lines(seed, true), 1 << 20);
      Batch batch = source.next().get();
      JsonlRestorer restorer = new JsonlRestorer(source.schema(), OutputStream.nullOutputStream());
      SplittableRandom random = new SplittableRandom(seed);
      for (int i = 0; i < 100; i++) {
        byte[] damaged = batch.sideData().clone();
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(i < 50 ? 16 : 256);
        try {
          restorer.prepare(new Batch(batch.rows(), batch.columns(), damaged));
        } catch (CrimpException refusal) {
          refused++;
        }
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void aFileThatChangesBetweenThePassesIsRefused() throws IOException {
    Survey survey = Survey.of(new ByteArrayInputStream("{\"a\":1}\n".getBytes(UTF_8)));
    JsonlSource source =
        new JsonlSource(new ByteArrayInputStream("{\"b\":1}\n".getBytes(UTF_8)), survey);
    assertThatThrownBy(source::next).hasMessageContaining("changed while it was read");
  }
}
