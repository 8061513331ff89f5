package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;

/**
 * A guess at the small integers behind some values. A value is stored as {@code reduce(value)} and
 * the correction, {@code value - expand(reduce(value))}, so a wrong guess costs bytes and never
 * data. Only {@link #expand} is part of the format, and it gives the same bits on every machine.
 */
interface Transform extends Expansion {
  /** Writes the tag and the parameters. */
  void writeHeader(ByteWriter out);

  void reduce(long[] values, long[] dst, int count);

  /** Returns what the results of {@link #reduce} stand for. */
  default Domain reducedDomain() {
    return Domain.INTEGER;
  }

  String describe();
}
