package dev.crimp.points.internal;

import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;

/** Checks fields that hold several values before each value becomes a column with a name. */
public final class ValueNames {
  /** A name is held as text, and copied a few times on its way into a header. */
  private static final int HEAP_PER_CHARACTER = 8;

  /** A column's objects, and its share of a record. */
  private static final int HEAP_PER_VALUE = 256;

  private long values;
  private long characters;

  /** Takes the next field, which has fewer than 2^32 values. */
  public void add(String name, long count) {
    values += count;
    characters += count * name.length();
    Limits.check(Limit.COLUMNS, values, "the count of a point's values");

    Allocation.room(values, HEAP_PER_VALUE, "the columns");
    Allocation.room(characters, HEAP_PER_CHARACTER, "the names of the columns");
  }
}
