package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Scratch;

/** What a {@link Delta} remembers of one variable of one page. */
final class History {
  /** A power of two long, and longer than a batch. It starts with the state as it is stored. */
  long[] values = new long[2 * PageReader.BATCH];

  Width width = Width.INDEX;

  /** How many latents are known, and how many of those were given out. */
  int known;

  int given;

  /** Reads a state. A long one is a power of two long. */
  void read(BitReader in, int size, Width latentWidth) {
    values = Scratch.atLeast(values, size);
    width = latentWidth;
    known = size;
    given = 0;
    for (int i = 0; i < size; i++) {
      values[i] = in.read(width.bits());
    }
  }
}
