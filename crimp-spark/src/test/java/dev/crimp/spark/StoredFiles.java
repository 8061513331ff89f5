package dev.crimp.spark;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TextList;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes files through the core, as the command does, with the types and chunks that a test needs.
 */
public final class StoredFiles {
  private StoredFiles() {}

  /** Takes the columns of each chunk. The header has the types of the first. */
  public static String write(Path path, List<String> names, List<List<Column>> chunks)
      throws IOException {
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      fields.add(new Field(names.get(i), chunks.get(0).get(i).declared()));
    }
    try (OutputStream out = Files.newOutputStream(path)) {
      ContainerWriter writer =
          new ContainerWriter(new Schema(DataKind.TABLE, fields, Origin.NONE), Mode.FAST, out);
      for (List<Column> chunk : chunks) {
        writer.write(writer.prepare(new Batch(chunk.get(0).rows(), chunk)));
      }
      writer.finish();
    }
    return path.toString();
  }

  public static Column words(ValueType type, Long... words) {
    return words(ColumnType.of(type), words);
  }

  public static Column words(ColumnType type, Long... words) {
    long[] values = Stream.of(words).mapToLong(word -> word == null ? 0 : word).toArray();
    return Column.of(type, words.length, values, nulls(words));
  }

  public static Column doubles(Double... values) {
    return words(
        ValueType.F64,
        Stream.of(values)
            .map(value -> value == null ? null : Double.doubleToRawLongBits(value))
            .toArray(Long[]::new));
  }

  public static Column texts(String... values) {
    TextList texts = new TextList();
    long[] codes = new long[values.length];
    for (int row = 0; row < values.length; row++) {
      if (values[row] != null) {
        byte[] bytes = values[row].getBytes(StandardCharsets.UTF_8);
        codes[row] = texts.intern(bytes, 0, bytes.length);
      }
    }
    ColumnType text = ColumnType.of(ValueType.TEXT);
    return new Column(text, text, values.length, codes, nulls(values), texts.toTexts(), null);
  }

  private static boolean[] nulls(Object[] values) {
    boolean[] nulls = new boolean[values.length];
    for (int row = 0; row < values.length; row++) {
      nulls[row] = values[row] == null;
    }
    return Arrays.asList(values).contains(null) ? nulls : null;
  }
}
