package dev.crimp.internal.entropy;

import java.util.Arrays;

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

  private static final int BITS_PER_CELL = 4;
  private static final int STRETCH = 64;

  private final int[] counts = new int[CELLS];
  private final long[] anySet = new long[CELLS];
  private final long[] anyClear = new long[CELLS];

  /** Returns the bits a value of a sequence of {@code population} values, from at least one. */
  public double bitsPerValue(long[] values, int count, int population) {
    long middle = Scatter.middle(values, 0, count);
    int cells = countNear(values, count, middle) ? 2 * EXACT - 1 : countAny(values, count, middle);

    double bits = count * (double) Log2.of((float) count);
    int used = 0;
    for (int cell = Math.min(cells, CELLS - 1); cell >= 0; cell--) {
      int held = counts[cell];
      if (held > 0) {
        int width = Math.max(0, ((cell / 2 - EXACT) >> MANTISSA_BITS) - 1);
        int varying = Log2.bitLength(anySet[cell] & anyClear[cell]);
        // A few values agree on their first bits by chance, so only a wide margin counts.
        bits +=
            held
                * ((held > 1 && (width - varying) * (held - 1) > 6 ? varying : width)
                    - (double) Log2.of((float) held));
        used++;
        counts[cell] = 0;
        anySet[cell] = 0;
        anyClear[cell] = 0;
      }
    }
    return (bits + (used - 1) * HIDDEN_BITS) / count + (double) used * BITS_PER_CELL / population;
  }

  /** Counts the values if each has a cell to itself, which takes a third of the time. */
  private boolean countNear(long[] values, int count, long middle) {
    for (int from = 0; from < count; from += STRETCH) {
      long any = 0;
      for (int i = from; i < Math.min(count, from + STRETCH); i++) {
        long away = values[i] - middle;
        long cell = (away << 1) ^ (away >> 63);
        counts[(int) cell & (2 * EXACT - 1)]++;
        any |= cell;
      }
      if (any >>> 1 >= EXACT) {
        Arrays.fill(counts, 0, 2 * EXACT, 0);
        return false;
      }
    }
    return true;
  }

  /** Returns a number that is not below any cell in use. */
  private int countAny(long[] values, int count, long middle) {
    int cells = 0;
    for (int i = 0; i < count; i++) {
      long away = values[i] - middle;
      long size = away ^ (away >> 63);
      int dropped = Log2.bitLength(size | (1 << MANTISSA_BITS)) - MANTISSA_BITS - 1;
      int coarse = EXACT + (dropped << MANTISSA_BITS) + (int) (size >>> dropped);
      int exact = (int) ((size - EXACT) >> 63); // A mask, since a branch would be mispredicted.
      int cell = 2 * (((int) size & exact) | (coarse & ~exact)) + (int) (away >>> 63);
      counts[cell]++;
      anySet[cell] |= size;
      anyClear[cell] |= ~size;
      cells |= cell;
    }
    return cells;
  }
}
