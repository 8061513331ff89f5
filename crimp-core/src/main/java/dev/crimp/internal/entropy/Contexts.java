package dev.crimp.internal.entropy;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.PackKernels;
import java.util.Arrays;
import java.util.List;

/**
 * How the ANS table of each value is chosen. Every bin has a level, and thresholds on a running
 * mean of the last levels pick the table. A block is cut into two lanes, each with its own mean, so
 * that a decoder can work on two values at once.
 *
 * <p>With hints, the mean is exact and the value's hint is added to it. Without, the mean is
 * rounded to the centre of its table after each value. The next table then follows from this table
 * and bin alone, so it is built into the ANS states and costs a decoder nothing.
 *
 * @param memory the mean keeps all but {@code 2^-memory} of its past
 * @param thresholds the least mean of each table but the first, rising
 * @param centres one for each table, or empty for a model that takes hints
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Contexts(int[] levels, int memory, int[] thresholds, int[] centres) {
  static final int LANES = 2;
  static final int BLOCK = PackKernels.BLOCK;
  static final int MAX_LEVEL = 63;
  static final int MAX_TABLES = 12;

  /** One more than the greatest mean plus the greatest hint. */
  static final int SUMS = 2 * (MAX_LEVEL + 1);

  private static final int MAX_MEMORY = 7;
  private static final int HINTED = 0x80;

  static Contexts none(int bins) {
    return new Contexts(new int[bins], 0, new int[0], new int[1]);
  }

  boolean hinted() {
    return centres.length == 0;
  }

  int tables() {
    return thresholds.length + 1;
  }

  int[] tableOfSum() {
    int[] tables = new int[SUMS];
    for (int table = 1; table < tables(); table++) {
      Arrays.fill(tables, thresholds[table - 1], SUMS, table);
    }
    return tables;
  }

  /** Returns, at {@code table * bins + bin}, the table that comes next; all 0 with hints. */
  int[] transitions() {
    int[] tableOfSum = tableOfSum();
    int[] next = new int[tables() * levels.length];
    for (int table = 0; table < centres.length; table++) {
      int past = (centres[table] << memory) - centres[table] + ((1 << memory) >> 1);
      for (int bin = 0; bin < levels.length; bin++) {
        next[table * levels.length + bin] = tableOfSum[(past + levels[bin]) >> memory];
      }
    }
    return next;
  }

  /**
   * Stores the exact mean, plus the hint if there are any, before each value of one block, and
   * moves on each lane's total.
   */
  static void sums(
      int[] levels,
      int memory,
      int[] bins,
      byte[] hints,
      int from,
      int count,
      int[] totals,
      int[] dst,
      int to) {
    for (int lane = 0; lane < LANES; lane++) {
      int total = totals[lane];
      for (int i = lane * (count / 2), end = lane == 0 ? count / 2 : count; i < end; i++) {
        int mean = total >> memory;
        dst[to + i] = mean;
        total += levels[bins[from + i]] - mean;
      }
      totals[lane] = total;
    }
    for (int i = 0; hints.length > 0 && i < count; i++) {
      dst[to + i] += hints[from + i];
    }
  }

  /** Finds the table of each value, block after block. */
  final class Walk {
    private final int[] lanes = new int[LANES];
    private final int[] steps = hinted() ? tableOfSum() : transitions();

    Walk() {
      for (int i = 0; i < steps.length; i++) {
        steps[i] *= levels.length;
      }
    }

    /** Stores {@code table * bins + bin} for each value of the next block. */
    void block(int[] bins, byte[] hints, int from, int count, int[] dst, int to) {
      if (hinted()) {
        sums(levels, memory, bins, hints, from, count, lanes, dst, to);
        for (int i = 0; i < count; i++) {
          dst[to + i] = steps[dst[to + i]] + bins[from + i];
        }
        return;
      }
      int half = count / 2;
      int first = lanes[0];
      int second = lanes[1];
      for (int i = 0; i < half; i++) {
        dst[to + i] = first + bins[from + i];
        first = steps[first + bins[from + i]];
        dst[to + half + i] = second + bins[from + half + i];
        second = steps[second + bins[from + half + i]];
      }
      if (count % 2 == 1) {
        dst[to + count - 1] = second + bins[from + count - 1];
      }
      lanes[0] = first;
      lanes[1] = second;
    }
  }

  void write(ByteWriter out) {
    out.u8(thresholds.length);
    if (thresholds.length > 0) {
      out.u8(memory | (hinted() ? HINTED : 0));
      for (int[] list : List.of(thresholds, centres, levels)) {
        for (int value : list) {
          out.u8(value);
        }
      }
    }
  }

  static Contexts read(ByteReader in, int bins) {
    int tables = 1 + in.count("the count of further ANS tables", MAX_TABLES - 1);
    if (tables == 1) {
      return none(bins);
    }
    int head = in.u8();
    int memory = head & ~HINTED;
    if (memory > MAX_MEMORY) {
      throw in.damaged("a context with a memory of " + memory);
    }
    int[] thresholds = list(in, tables - 1, SUMS - 1);
    int[] centres = list(in, head == memory ? tables : 0, MAX_LEVEL);
    return new Contexts(list(in, bins, MAX_LEVEL), memory, thresholds, centres);
  }

  private static int[] list(ByteReader in, int size, int most) {
    int[] list = new int[size];
    for (int i = 0; i < size; i++) {
      list[i] = in.count("a level in a context model", most);
    }
    return list;
  }
}
