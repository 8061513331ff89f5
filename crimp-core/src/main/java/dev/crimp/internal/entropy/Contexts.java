package dev.crimp.internal.entropy;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * How the ANS table of each value is chosen. Every bin has a level, and thresholds on a running
 * mean of the last levels pick the table. A block is cut into two lanes, each with its own mean, so
 * that a decoder can work on two values at once.
 *
 * <p>With side contexts, the mean is exact and the value's side context is added to it. Without,
 * the mean is rounded to the centre of its table after each value. The next table then follows from
 * this table and bin alone, so it is built into the ANS states and costs a decoder nothing.
 */
final class Contexts {

  static final int LANES = 2;
  static final int BLOCK = PackKernels.BLOCK;
  static final int MAX_LEVEL = 63;
  static final int MAX_TABLES = 12;

  /** One more than the greatest mean plus the greatest side context. */
  static final int SUMS = 2 * (MAX_LEVEL + 1);

  private static final int MAX_MEMORY = 7;
  private static final int WITH_SIDE_CONTEXT = 0x80;

  private static final Reusable<Contexts> REUSED = new Reusable<>(scratch -> new Contexts());

  int bins;

  /** One for each bin. */
  int[] levels = {};

  /** The mean keeps all but {@code 2^-memory} of its past. */
  int memory;

  int tables;
  boolean withSideContext;

  /** The least mean of each table but the first, rising. */
  final int[] thresholds = new int[MAX_TABLES];

  /** One for each table, unless the model takes side contexts. */
  final int[] centres = new int[MAX_TABLES];

  private Contexts() {}

  /** Borrows the model that has one table. */
  static Contexts none(int bins, Scratch scratch) {
    Contexts model = scratch.lend(REUSED);
    model.bins = bins;
    model.levels = scratch.zeros(bins);
    model.memory = 0;
    model.tables = 1;
    model.withSideContext = false;
    model.centres[0] = 0;
    return model;
  }

  /** Becomes like another model of the same bins. */
  void copy(Contexts other) {
    System.arraycopy(other.levels, 0, levels, 0, bins);
    memory = other.memory;
    tables = other.tables;
    withSideContext = other.withSideContext;
    System.arraycopy(other.thresholds, 0, thresholds, 0, MAX_TABLES);
    System.arraycopy(other.centres, 0, centres, 0, MAX_TABLES);
  }

  /** Returns a borrowed array. */
  int[] tableOfSum(Scratch scratch) {
    int[] tableOfSum = scratch.zeros(SUMS);
    for (int table = 1; table < tables; table++) {
      Arrays.fill(tableOfSum, thresholds[table - 1], SUMS, table);
    }
    return tableOfSum;
  }

  /**
   * Borrows an array with the table that comes next at {@code table * bins + bin}; all 0 with side
   * contexts.
   */
  int[] transitions(Scratch scratch) {
    int[] tableOfSum = tableOfSum(scratch);
    int[] next = scratch.zeros(tables * bins);
    for (int table = 0; !withSideContext && table < tables; table++) {
      int past = (centres[table] << memory) - centres[table] + ((1 << memory) >> 1);
      for (int bin = 0; bin < bins; bin++) {
        next[table * bins + bin] = tableOfSum[(past + levels[bin]) >> memory];
      }
    }
    return next;
  }

  /**
   * Stores the exact mean, plus the side context if there are any, before each value of one block,
   * and moves on each lane's total.
   */
  void sums(int[] bins, byte[] sideContexts, int from, int count, int[] totals, int[] dst, int to) {
    for (int lane = 0; lane < LANES; lane++) {
      int total = totals[lane];
      for (int i = lane * (count / 2), end = lane == 0 ? count / 2 : count; i < end; i++) {
        int mean = total >> memory;
        dst[to + i] = mean;
        total += levels[bins[from + i]] - mean;
      }
      totals[lane] = total;
    }
    for (int i = 0; sideContexts.length > 0 && i < count; i++) {
      dst[to + i] += sideContexts[from + i];
    }
  }

  /** Borrows the steps that {@link #walk} takes. */
  int[] steps(Scratch scratch) {
    int[] steps = withSideContext ? tableOfSum(scratch) : transitions(scratch);
    for (int i = withSideContext ? SUMS : tables * bins; i > 0; i--) {
      steps[i - 1] *= bins;
    }
    return steps;
  }

  /** Stores {@code table * bins + bin} for each value of the next block. The lanes start at 0. */
  void walk(
      int[] steps, int[] lanes, int[] bins, byte[] sideContexts, int from, int count, int[] dst) {
    if (withSideContext) {
      sums(bins, sideContexts, from, count, lanes, dst, 0);
      for (int i = 0; i < count; i++) {
        dst[i] = steps[dst[i]] + bins[from + i];
      }
      return;
    }

    int half = count / 2;
    int first = lanes[0];
    int second = lanes[1];
    for (int i = 0; i < half; i++) {
      dst[i] = first + bins[from + i];
      first = steps[first + bins[from + i]];
      dst[half + i] = second + bins[from + half + i];
      second = steps[second + bins[from + half + i]];
    }
    if (count % 2 == 1) {
      dst[count - 1] = second + bins[from + count - 1];
    }
    lanes[0] = first;
    lanes[1] = second;
  }

  void write(ByteWriter out) {
    out.u8(tables - 1);
    if (tables > 1) {
      out.u8(memory | (withSideContext ? WITH_SIDE_CONTEXT : 0));
      writeList(thresholds, tables - 1, out);
      writeList(centres, withSideContext ? 0 : tables, out);
      writeList(levels, bins, out);
    }
  }

  static Contexts read(ByteReader in, int bins, Scratch scratch) {
    Contexts model = none(bins, scratch);
    model.tables += in.count("the count of further ANS tables", MAX_TABLES - 1);
    if (model.tables > 1) {
      int head = in.u8();
      model.memory = head & ~WITH_SIDE_CONTEXT;
      model.withSideContext = head != model.memory;
      if (model.memory > MAX_MEMORY) {
        throw in.damaged("a context with a memory of " + model.memory);
      }
      readList(in, model.thresholds, model.tables - 1, SUMS - 1);
      readList(in, model.centres, model.withSideContext ? 0 : model.tables, MAX_LEVEL);
      readList(in, model.levels, bins, MAX_LEVEL);
    }
    return model;
  }

  private static void writeList(int[] list, int size, ByteWriter out) {
    for (int i = 0; i < size; i++) {
      out.u8(list[i]);
    }
  }

  private static void readList(ByteReader in, int[] list, int size, int most) {
    for (int i = 0; i < size; i++) {
      list[i] = in.count("a level in a context model", most);
    }
  }
}
