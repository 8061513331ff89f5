package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;

/** The points that a stored model gave back; the mirror of {@link Fit}. */
public interface Points {
  /** Returns a word for each row of axis 0, 1 or 2. */
  long[] coordinates(int axis);

  /** Reads all of what {@link Fit#field} wrote. Columns may be asked for in any order. */
  long[] field(int column, ByteReader in);

  /** Names the model, and how it stores a column that has been read. */
  String describe(int column);
}
