package dev.crimp.tables.internal.csv;

/** Splits records into fields, front to back. */
final class Tokenizer {
  private final byte[] bytes;
  private final int limit;
  private final Dialect dialect;
  private final Marks marks;
  private int fields;

  /** The array must have {@link Marks#PADDING} bytes after {@code limit}. */
  Tokenizer(byte[] bytes, int limit, Dialect dialect) {
    this.bytes = bytes;
    this.limit = limit;
    this.dialect = dialect;
    this.marks = new Marks(bytes, limit, dialect.separator());
  }

  /** Like {@link #split} for a record with no quote; faster if it has just {@code most} fields. */
  int splitUnquoted(int start, int[] bounds, int slot, int most) {
    int end = marks.splitExactly(start, bounds, slot, most - 1);
    if (end < 0) {
      return split(start, bounds, slot, most);
    }
    bounds[slot] = start;
    fields = most;
    return end;
  }

  /** Returns how many fields the last record had. */
  int fields() {
    return fields;
  }

  /**
   * Splits the record at {@code start} and returns where its line end begins. From {@code slot} on
   * it stores the start of the first field and, for up to {@code most} fields, one past the end.
   */
  int split(int start, int[] bounds, int slot, int most) {
    byte separator = dialect.separator();
    boolean padded = dialect.padded();
    bounds[slot] = start;
    int count = 0;
    int end = start - 1;
    do {
      int at = padded ? dialect.skipPadding(bytes, end + 1, limit) : end + 1;
      end = bytes[at] == '"' ? dialect.quotedEnd(bytes, at, limit) : Dialect.NOT_QUOTED;
      if (end < 0) {
        end = marks.next(at);
      }
      if (++count <= most) {
        bounds[slot + count] = end + 1;
      }
    } while (end < limit && bytes[end] == separator);
    fields = count;
    return end;
  }
}
