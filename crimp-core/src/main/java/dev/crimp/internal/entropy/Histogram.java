package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts values into groups of about equal count by counting them in cells, with no sort and no
 * search. Values in a narrow range have a cell each. Other cells widen with their distance from a
 * middle value, as floats do.
 */
final class Histogram {
  private static final int LEAST_EXACT_CELLS = 512;
  private static final int MOST_EXACT_CELLS = 1 << 13;
  private static final int SPREAD_PROBES = 32;

  /** Room for the ever smaller groups at both ends. */
  private static final int TAIL_GROUPS = 80;

  private static final Reusable<Histogram> REUSED = new Reusable<>(Histogram::new);

  private final Scratch scratch;
  private final long[] range = new long[2];
  private int cells;

  /** The count of each cell, and once they are grouped, its group. */
  private int[] ofCell = {};

  private boolean exact;
  private long origin;

  /**
   * For each wide cell, the bits that are set in any distance from the origin, then those clear.
   */
  private long[] seenBits = {};

  private Histogram(Scratch scratch) {
    this.scratch = scratch;
  }

  static Histogram lend(Scratch scratch) {
    return scratch.lend(REUSED);
  }

  /**
   * Borrows up to {@code 2 * wanted + 80} groups of at least one value, or returns null if the
   * values crowd in cells that are too wide to tell them apart. Keep {@code cellOf} for {@link
   * #label}.
   */
  @Nullable Bins group(long[] values, int count, int wanted, int[] cellOf) {
    scratch.kernels().longs().minMax(values, 0, count, range);
    long span = range[1] - range[0];
    if (span < 0 || wanted == 1) {
      return null;
    }
    exact = span < Math.min(MOST_EXACT_CELLS, Math.max(LEAST_EXACT_CELLS, count / 4));
    if (exact) {
      origin = range[0];
      cells = (int) span + 1;
      ofCell = scratch.zeros(cells);
      countExact(values, count, origin, ofCell);
    } else {
      int precision = Math.max(4, Math.min(8, Log2.bitLength(wanted)));
      origin = origin(values, count);
      int first = cell(range[0] - origin, precision);
      cells = cell(range[1] - origin, precision) - first + 1;
      ofCell = scratch.zeros(cells);
      seenBits = scratch.longs(2 * cells);
      Arrays.fill(seenBits, 0, 2 * cells, 0);
      countWide(values, count, precision, first, cellOf);
    }
    return gather(count, wanted);
  }

  /** Stores the bin of each value over its cell. */
  void label(long[] values, int count, int[] binOfGroup, int[] cellOf) {
    int[] table = ofCell;
    Quantiles.renumber(table, cells, binOfGroup);
    if (exact) {
      long least = origin;
      for (int i = 0; i < count; i++) {
        cellOf[i] = table[(int) (values[i] - least)];
      }
    } else {
      Quantiles.renumber(cellOf, count, table);
    }
  }

  private static void countExact(long[] values, int count, long least, int[] counts) {
    for (int i = 0; i < count; i++) {
      counts[(int) (values[i] - least)]++;
    }
  }

  /** Returns a middle value, or the least if values thin out from there, as amounts do. */
  private long origin(long[] values, int count) {
    long middle = Scatter.middle(values, 0, count);
    int probes = Math.min(count, SPREAD_PROBES);
    int bits = 0;
    for (int i = 0, step = count / probes; i < probes; i++) {
      bits += Log2.bitLength(Math.abs(values[i * step] - middle));
    }
    return Log2.bitLength(middle - range[0]) <= bits / probes + 1 ? range[0] : middle;
  }

  private void countWide(long[] values, int count, int precision, int first, int[] cellOf) {
    int[] counts = ofCell;
    long[] seen = seenBits;
    long from = origin;
    for (int i = 0; i < count; i++) {
      long away = values[i] - from;
      int cell = cell(away, precision) - first;
      cellOf[i] = cell;
      counts[cell]++;
      // Unlike the least and the greatest, these bounds take no branch.
      seen[2 * cell] |= away;
      seen[2 * cell + 1] |= ~away;
    }
  }

  /** Keeps {@code precision} bits after the leading one, and never falls as the distance rises. */
  private static int cell(long away, int precision) {
    long size = away ^ (away >> 63);
    int dropped = Long.SIZE - 1 - precision - Long.numberOfLeadingZeros(size | (1L << precision));
    return ((dropped << precision) + (int) (size >>> dropped)) ^ (int) (away >> 63);
  }

  private @Nullable Bins gather(int count, int wanted) {
    int[] counts = ofCell;
    int[] used = scratch.ints(Math.min(cells, count) + 1);
    int usedCells = 0;
    for (int cell = 0; cell < cells; cell++) {
      used[usedCells] = cell;
      usedCells += -counts[cell] >>> 31;
    }
    int share = (count + wanted - 1) / wanted;
    int stride = usedCells <= wanted ? 1 : share;
    int room = Math.min(usedCells, 2 * wanted + TAIL_GROUPS);
    Bins groups = Bins.lend(room, scratch);
    long[] lower = groups.lower();
    long[] upper = groups.upper();
    int[] held = groups.counts();
    int last = -1;
    int crowded = 0;
    for (int i = 0, before = 0, target = 0, previous = 0; i < usedCells; i++) {
      int cell = used[i];
      int inCell = counts[cell];
      long least = exact ? origin + cell : lowerBound(cell);
      long greatest = exact ? least : upperBound(cell);
      if (inCell > share && least != greatest) {
        int beside = (cell + 1 < cells ? counts[cell + 1] : 0) + previous;
        crowded += inCell > 3 * share || inCell > 2 * beside ? inCell : 0;
      }
      boolean cut =
          last < 0
              || held[last] >= target
              || inCell >= stride
              || (held[last] > target / 4
                  && (least - upper[last]) >>> 2 > upper[last] - lower[last]);
      if (cut && last + 1 < room) {
        lower[++last] = least;
        // Cuts close up towards both ends, where the density changes fastest.
        target = Math.min(stride, Math.min(before, (count - before) / 2));
      }
      upper[last] = greatest;
      held[last] += inCell;
      before += inCell;
      previous = inCell;
      counts[cell] = last;
    }
    groups.shrinkTo(last + 1);
    return crowded > count / 64 ? null : groups;
  }

  private long lowerBound(int cell) {
    return origin + Math.max(~seenBits[2 * cell + 1], range[0] - origin);
  }

  private long upperBound(int cell) {
    return origin + Math.min(seenBits[2 * cell], range[1] - origin);
  }
}
