package dev.crimp.internal.table;

import java.util.List;

/** All that is known of a table before its rows. */
public record Schema(DataKind kind, List<Field> fields, Origin origin) {
  public Schema {
    fields = List.copyOf(fields);
  }
}
