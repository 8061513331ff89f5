package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;

/** How a mode stores integers once no transform helps any more. */
interface Leaf {
  /** Estimates what the sequence behind the sample would cost. */
  double bitsPerValue(Sample sample);

  /** Estimates the same, if neighbouring values must not be relied on. */
  default double unorderedBitsPerValue(Sample sample) {
    return bitsPerValue(sample);
  }

  void write(long[] values, Sample sample, ByteWriter out);

  /** Writes the same, and may follow and fill a plan. */
  default void write(long[] values, Sample sample, Plan plan, ByteWriter out) {
    write(values, sample, out);
  }
}
