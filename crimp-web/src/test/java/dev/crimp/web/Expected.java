package dev.crimp.web;

import dev.crimp.CrimpReader;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Column;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Fills a folder with files and with what the JVM decodes from them, for src/test/js. Run it on the
 * command's class path, without this module's main classes.
 */
public final class Expected {
  private static final List<String> SETS =
      List.of("tables", "columns", "mixed", "nested", "arrays", "clouds", "recordings", "voxels");

  private Expected() {}

  /** Takes the project's root and the folder. */
  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]);
    Path folder = Files.createDirectories(Path.of(args[1]));
    try (Stream<Path> all = Files.walk(root.resolve("crimp-cli/src/test/resources/golden"))) {
      for (Path golden : all.filter(path -> path.toString().endsWith(".crimp")).toList()) {
        String name = "golden-" + golden.getParent().getFileName() + "-" + golden.getFileName();
        Files.write(folder.resolve(name), Files.readAllBytes(golden));
      }
    }
    Path shared = root.resolve("../shared");
    if (Files.isDirectory(shared) || "true".equals(System.getenv("CI"))) {
      for (String set : SETS) {
        list(shared.resolve("corpus/" + set)).parallelStream().forEach(p -> compress(p, folder));
      }
    }
    List<Path> files = list(folder).stream().filter(p -> !p.toString().endsWith(".tsv")).toList();
    Files.write(
        folder.resolve("expected.tsv"), files.parallelStream().map(Expected::line).toList());
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(path -> !path.endsWith("SOURCES.tsv")).sorted().toList();
    }
  }

  private static void compress(Path plain, Path folder) {
    String set = plain.getParent().getFileName().toString();
    String name = set + "-" + plain.getFileName();
    WriteOptions whole = WriteOptions.DEFAULT.with(Option.REPACK, true);
    WriteOptions rounded = WriteOptions.DEFAULT.withLoss(Loss.NONE.withResolution(0.001));
    try {
      write(plain, whole, folder.resolve(name + "-small.crimp"));
      write(plain, whole.withMode(Mode.FAST), folder.resolve(name + "-fast.crimp"));
      if (set.equals("clouds")) {
        write(plain, rounded, folder.resolve(name + "-1mm-small.crimp"));
        write(
            plain,
            rounded.withLoss(rounded.loss().reordering()),
            folder.resolve(name + "-sorted.crimp"));
        write(plain, rounded, folder.resolve(name + ".cldn"));
      }
    } catch (IOException e) {
      throw new IllegalStateException(plain.toString(), e);
    }
  }

  private static void write(Path plain, WriteOptions options, Path to) throws IOException {
    boolean frames = Files.isDirectory(plain) && FileKind.ofContent(plain).isEmpty();
    ReadOptions reading =
        frames ? ReadOptions.DEFAULT.withKind(FileKind.FOLDER) : ReadOptions.DEFAULT;
    try (DataFile file = CrimpFiles.open(Input.of(plain), reading, Context.DEFAULT)) {
      FileKind kind = FileKind.ofFileName(to.toString()).orElseThrow();
      file.plan(kind, Selection.ALL, options).writeTo(Output.of(to).replacing());
    }
  }

  private static String line(Path file) {
    try {
      return file.getFileName() + "\t" + String.join(",", hashes(file));
    } catch (IOException e) {
      throw new IllegalStateException(file.toString(), e);
    }
  }

  static List<CrimpReader> tables(CrimpReader file) throws IOException {
    return Stream.concat(Stream.of(file), file.streams().stream()).toList();
  }

  private static List<String> hashes(Path path) throws IOException {
    List<String> hashes = new ArrayList<>();
    if (path.toString().endsWith(".cldn")) {
      try (DataFile file = CrimpFiles.open(Input.of(path))) {
        hashes.add(hash(file.scan(Selection.ALL)));
      }
      return hashes;
    }
    try (CrimpReader file = CrimpReader.open(path)) {
      for (CrimpReader table : tables(file)) {
        hashes.add(hash(table.scan(Selection.ALL)));
      }
    }
    return hashes;
  }

  /** The mirror of hash.js: each node of the type tree has a sum, and the sums are summed. */
  private static String hash(BatchReader rows) throws IOException {
    List<Integer> sums = new ArrayList<>();
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      Deque<Column> nodes = new ArrayDeque<>();
      for (int i = 0; i < batch.schema().fields().size(); i++) {
        nodes.add(batch.column(i));
      }
      for (int node = 0; !nodes.isEmpty(); node++) {
        Column column = nodes.remove();
        if (node == sums.size()) {
          sums.add(1);
        }
        sums.set(node, hash(sums.get(node), column));
        for (int i = 0; i < column.type().children().size(); i++) {
          nodes.add(column.child(i));
        }
      }
    }
    return Integer.toString(sums.stream().reduce(0, Expected::mix));
  }

  private static int hash(int start, Column column) {
    ValueType type = column.type().valueType();
    int sum = start;
    for (int row = 0; row < column.rows(); row++) {
      if (column.isNull(row)) {
        sum = mix(sum, 0x5EED);
      } else if (type.isNested()) {
        sum = mix(sum, column.end(row) - column.start(row));
      } else if (type.bytes() == 0 || column.type().precision() > 18) {
        for (char next : text(column, row).toCharArray()) {
          sum = mix(sum, next);
        }
        sum = mix(sum, -1);
      } else if (type == ValueType.F16) {
        sum = mix(sum, Float.floatToIntBits(column.getFloat(row)));
      } else if (type == ValueType.F32) {
        sum = mix(sum, Float.floatToRawIntBits(column.getFloat(row)));
      } else {
        long word =
            type.isFloat()
                ? Double.doubleToRawLongBits(column.getDouble(row))
                : column.getLong(row);
        sum = mix(sum, (int) word);
        sum = type.bytes() == Long.BYTES ? mix(sum, (int) (word >> 32)) : sum;
      }
    }
    return sum;
  }

  private static String text(Column column, int row) {
    return switch (column.type().valueType()) {
      case TEXT -> column.getString(row);
      case BINARY -> new String(column.getBytes(row), StandardCharsets.ISO_8859_1);
      default -> column.getDecimal(row).toPlainString();
    };
  }

  private static int mix(int sum, int word) {
    return Integer.rotateLeft((sum ^ word) * 0x9E3779B1, 13);
  }
}
