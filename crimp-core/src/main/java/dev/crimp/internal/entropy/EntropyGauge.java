package dev.crimp.internal.entropy;

/**
 * Estimates from a small sample what binning would make of some values. It counts them in cells
 * that widen with the distance from a middle value, and charges each cell for the bits that vary
 * inside it. One thread only.
 */
public final class EntropyGauge {
  private static final int MANTISSA_BITS = 3;

  /** Distances below this have a cell each. */
  private static final int EXACT = 128;

  private static final int CELLS = 2 * (EXACT + (Long.SIZE << MANTISSA_BITS));

  /** What a sample hides for each cell that it uses (Miller and Madow's correction). */
  private static final double HIDDEN_BITS = 0.72;

  private static final int USUAL_BITS_PER_BIN = 32;
  private static final int CELLS_PER_BIN = 8;

  private final int[] counts = new int[CELLS];

  /** For each cell, the bits that are set in any of its distances, then those that are clear. */
  private final long[] seenBits = new long[2 * CELLS];

  /** The cells in use, and a spare place. */
  private final int[] used = new int[CELLS + 1];

  /** Returns the bits a value of a sequence of {@code population} values, from at least one. */
  public double bitsPerValue(long[] values, int count, int population) {
    return bitsPerValue(values, count, population, USUAL_BITS_PER_BIN);
  }

  /** Does the same for a format in which a bin takes so many bits to describe. */
  public double bitsPerValue(long[] values, int count, int population, int bitsPerBin) {
    long middle = Scatter.middle(values, 0, count);
    int cells =
        allNear(values, count, middle)
            ? countNear(values, count, middle)
            : countAny(values, count, middle);
    double bits = count * (double) Log2.of((float) count);
    for (int i = 0; i < cells; i++) {
      int cell = used[i];
      int held = counts[cell];
      int width = Math.max(0, ((cell / 2 - EXACT) >> MANTISSA_BITS) - 1);
      int varying = Log2.bitLength(seenBits[2 * cell] & seenBits[2 * cell + 1]);
      // A few values agree on their first bits by chance, so only a wide margin counts.
      int offsetBits = (width - varying) * (held - 1) > 6 ? varying : width;
      bits += held * (offsetBits - Log2.of((float) held));
      counts[cell] = 0;
      seenBits[2 * cell] = 0;
      seenBits[2 * cell + 1] = 0;
    }
    double bins = Math.min(cells, CELLS_PER_BIN / 2 + (double) cells / CELLS_PER_BIN) - 1;
    return (bits + (cells - 1) * HIDDEN_BITS) / count + bins * bitsPerBin / population;
  }

  private static boolean allNear(long[] values, int count, long middle) {
    long any = 0;
    for (int i = 0; i < count; i++) {
      any |= values[i] - (middle - EXACT);
    }
    return (any & -2 * EXACT) == 0;
  }

  /**
   * For values that have a cell each, in a third of the time. Returns the count of cells in use.
   */
  private int countNear(long[] values, int count, long middle) {
    int cells = 0;
    for (int i = 0; i < count; i++) {
      int cell = (int) (values[i] - middle) & (2 * EXACT - 1);
      used[cells] = cell;
      cells += (counts[cell]++ - 1) >>> 31;
    }
    return cells;
  }

  private int countAny(long[] values, int count, long middle) {
    int cells = 0;
    for (int i = 0; i < count; i++) {
      long away = values[i] - middle;
      long size = away ^ (away >> 63);
      int dropped = Log2.bitLength(size | (1 << MANTISSA_BITS)) - MANTISSA_BITS - 1;
      int coarse = EXACT + (dropped << MANTISSA_BITS) + (int) (size >>> dropped);
      int exact = (int) ((size - EXACT) >> 63); // A mask, since a branch would be mispredicted.
      int cell = 2 * (((int) size & exact) | (coarse & ~exact)) + (int) (away >>> 63);
      used[cells] = cell;
      cells += (counts[cell]++ - 1) >>> 31;
      seenBits[2 * cell] |= size;
      seenBits[2 * cell + 1] |= ~size;
    }
    return cells;
  }
}
