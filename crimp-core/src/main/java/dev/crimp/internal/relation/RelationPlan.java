package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import java.util.List;

/**
 * The relations that paid in one chunk, for later chunks to try before they search. Threads may
 * share it.
 */
public final class RelationPlan {
  /** Suits no chunk. */
  public static final RelationPlan NONE = new RelationPlan(List.of(), List.of());

  /** A column's relation, and the bytes that it took for each value. */
  record Entry(int target, Relation relation, double bytesPerValue) {}

  final List<ColumnType> types;
  final List<Entry> entries;

  RelationPlan(List<ColumnType> types, List<Entry> entries) {
    this.types = List.copyOf(types);
    this.entries = List.copyOf(entries);
  }
}
