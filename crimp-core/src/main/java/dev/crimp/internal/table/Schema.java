package dev.crimp.internal.table;

import java.util.List;

/**
 * All that is known of a table before its rows.
 *
 * @param facts what outlives the origin's kind, such as a cloud's grid
 */
public record Schema(DataKind kind, List<Field> fields, Origin origin, Facts facts) {
  public Schema {
    fields = List.copyOf(fields);
  }

  public Schema(DataKind kind, List<Field> fields, Origin origin) {
    this(kind, fields, origin, Facts.NONE);
  }

  /** Returns this schema with one fact stated. */
  public <T> Schema with(Fact<T> fact, T value) {
    return new Schema(kind, fields, origin, facts.with(fact, value));
  }
}
