package dev.crimp.internal.convert;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Texts;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A column whose values are in folder names, such as {@code year=2021}: Hive's partitioning. */
record FolderColumn(Field field) {
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";

  /** It holds integers or dates if each name is just how one is written, so 007 stays text. */
  static FolderColumn of(String key, List<Parts.Part> parts) {
    List<String> values =
        parts.stream().map(part -> value(key, part)).flatMap(Optional::stream).toList();
    ValueType type =
        values.stream().allMatch(value -> value.matches("0|-?[1-9]\\d{0,17}"))
            ? ValueType.I64
            : values.stream().allMatch(FolderColumn::isDate) ? ValueType.DATE : ValueType.TEXT;
    return new FolderColumn(new Field(key, ColumnType.of(type)));
  }

  private static Optional<String> value(String key, Parts.Part part) {
    return Optional.ofNullable(part.keys().get(key))
        .filter(value -> !value.isEmpty() && !value.equals(NULL));
  }

  private static boolean isDate(String value) {
    try {
      return LocalDate.parse(value).toString().equals(value) && Character.isDigit(value.charAt(0));
    } catch (DateTimeParseException other) {
      return false;
    }
  }

  /** Returns some rows of a part. */
  Column rows(Parts.Part part, int rows) {
    String value = value(field.name(), part).orElse(null);
    ColumnType type = field.type();
    long[] words = new long[rows];
    if (value == null) {
      boolean[] nulls = new boolean[rows];
      Arrays.fill(nulls, true);
      return Column.of(type, rows, words, nulls);
    } else if (type.valueType() == ValueType.TEXT) {
      byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
      return new Column(
          type, type, rows, words, null, new Texts(bytes, new int[] {0, bytes.length}, 1), null);
    }
    Arrays.fill(
        words,
        type.valueType() == ValueType.DATE
            ? LocalDate.parse(value).toEpochDay()
            : Long.parseLong(value));
    return Column.of(type, rows, words, null);
  }
}
