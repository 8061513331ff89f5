package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.ValueType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The readers of plain tables and arrays. */
final class TableTargets {
  static final List<Target> ALL =
      List.of(
          new Target("csv", TableSeeds::texts, TableTargets::text),
          new Target("jsonl", TableTargets::jsonLines, TableTargets::jsonl),
          new Target("npy", TableSeeds::arrays, TableTargets::npy),
          new Target("raw", TableTargets::raws, TableTargets::raw),
          new Target("gzip", TableTargets::gzips, TableTargets::gzip),
          new Target("parquet", ColumnarSeeds::parquet, in -> columnar(in, "parquet")),
          new Target("arrow", ColumnarSeeds::arrow, in -> columnar(in, "arrow")));

  private static final List<String> DIALECTS =
      List.of(
          "",
          "--no-header",
          "--header --day-first",
          "--separator ; --decimal-mark ,",
          "--separator tab --month-first",
          "--encoding utf-16",
          "--encoding windows-1251",
          "--encoding shift_jis");

  private TableTargets() {}

  private static String pick(List<String> options, byte[] input) {
    return options.get(input.length % options.size());
  }

  private static void text(byte[] input) throws IOException {
    // Half of the inputs are left to detection.
    String dialect = input.length / DIALECTS.size() % 2 == 0 ? "" : pick(DIALECTS, input);
    Commands.tryEach(input, "cat - --from csv " + dialect);
    Commands.restores(input, "--from csv --mode fast " + dialect);
  }

  static List<byte[]> jsonLines() {
    return Stream.of(
            "{\"id\":1,\"at\":{\"x\":1.50,\"y\":-2e-3},\"tags\":[\"a\",null]}\n{\"tags\":[],\"id\":2}\n",
            "\uFEFF{\"a\": \"é\\u00E9\\n\\/\", \"a\": true}\r\n\r\n{\"a\r\n[1, [NaN]]\r\nnull",
            "{\"m\":{},\"n\":18446744073709551615,\"v\":1}\n{\"v\":{\"w\":\"\\ud83d\\ude00\"}}\n",
            IntStream.range(10, 50)
                .mapToObj(
                    i -> "{\"t\":\"20%d-01-02\",\"by\":{\"u%d\":\"0%d\"}}\n".formatted(i, i, i))
                .collect(Collectors.joining()))
        .map(text -> text.getBytes(UTF_8))
        .toList();
  }

  private static void jsonl(byte[] input) throws IOException {
    Commands.tryEach(input, "cat - --from jsonl");
    Commands.restores(input, "--from jsonl --mode fast");
  }

  private static void npy(byte[] input) throws IOException {
    Commands.tryEach(input, "cat - --from npy");
    Commands.restores(input, "--from npy --mode fast");
  }

  /** Any bytes are values, so this is as much a test of the encoders. */
  private static void raw(byte[] input) throws IOException {
    int choice = input.length == 0 ? 0 : input[0] & 0xFF;
    String type =
        "--from raw --type " + FormatSeeds.TYPES.get(choice / 2 % FormatSeeds.TYPES.size()).name();
    Commands.restores(input, type + (choice % 2 == 0 ? " --mode small" : " --mode fast"));
  }

  private static List<byte[]> raws() {
    return FormatSeeds.numbers(64, List.of(ValueType.I64)).stream()
        .map(FormatSeeds.Numbers::raw)
        .toList();
  }

  private static List<byte[]> gzips() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] plain : List.of(TableSeeds.TYPES.getBytes(UTF_8), TableSeeds.arrays().get(0))) {
      for (int split : new int[] {0, 20, plain.length}) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        member(Arrays.copyOf(plain, split), out);
        out.write(new byte[split % 3]); // Padding.
        if (split < plain.length) {
          member(Arrays.copyOfRange(plain, split, plain.length), out);
        }
        seeds.add(out.toByteArray());
      }
    }
    return seeds;
  }

  private static void member(byte[] plain, OutputStream out) throws IOException {
    try (OutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(plain);
    }
  }

  /** What comes back is the file itself, or all that it holds. */
  private static void gzip(byte[] input) throws IOException {
    byte[] packed = Commands.run("compress @in.csv.gz -o - --mode fast", input);
    byte[] back = Target.surely(() -> Commands.run("decompress - -o -", packed));
    Target.require(
        Arrays.equals(back, input) || Arrays.equals(back, Members.content(input)),
        "a gzip file restores to itself or to its content");
  }

  /** The JDK's reader, started again after each run of zeros, where it would stop. */
  private static final class Members extends GZIPInputStream {
    private static final int TRAILER = 8;

    private Members(byte[] file, int from) throws IOException {
      super(new ByteArrayInputStream(file, from, file.length - from), file.length);
    }

    static byte[] content(byte[] file) throws IOException {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      for (int at = 0; at < file.length; ) {
        try (Members members = new Members(file, at)) {
          members.transferTo(content);
          at = file.length - members.inf.getRemaining() + TRAILER;
        } catch (IOException e) {
          throw new AssertionError("broken: only members and padding are unwrapped", e);
        }
        while (at < file.length && file[at] == 0) {
          at++;
        }
      }
      return content.toByteArray();
    }
  }

  /** These are written anew, so the values must come back. */
  private static void columnar(byte[] input, String kind) throws IOException {
    byte[] values = Commands.run("cat @in." + kind + " --from " + kind, input);
    byte[] packed =
        Commands.run("compress @in." + kind + " --from " + kind + " -o - --mode fast", input);
    byte[] again = Target.surely(() -> Commands.run("decompress @in.crimp -o -", packed));
    byte[] back = Target.surely(() -> Commands.run("cat @in." + kind + " --from " + kind, again));
    Target.require(Arrays.equals(back, values), "the values come back");
  }
}
