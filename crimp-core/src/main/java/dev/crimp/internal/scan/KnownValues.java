package dev.crimp.internal.scan;

import dev.crimp.internal.table.Column;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Rows that all have the same value in some columns, and of which nothing else is known. */
record KnownValues(Map<Integer, Column> values) implements dev.crimp.table.Chunk {
  @Override
  public long firstRow() {
    return 0;
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public long offset() {
    return 0;
  }

  @Override
  public long bytes() {
    return 0;
  }

  @Override
  public OptionalInt nulls(int column) {
    Column value = values.get(column);
    return value == null ? OptionalInt.empty() : OptionalInt.of(value.isNull(0) ? 1 : 0);
  }

  @Override
  public boolean hasNaN(int column) {
    return !values.containsKey(column);
  }

  @Override
  public Optional<dev.crimp.table.Column> bounds(int column) {
    Column value = values.get(column);
    if (value == null || value.isNull(0)) {
      return Optional.empty();
    }
    long[] both = {value.values()[0], value.values()[0]};
    return Optional.of(
        new WordColumn(
            new Column(value.type(), value.type(), 2, both, null, value.texts(), null), null));
  }
}
