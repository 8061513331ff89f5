package dev.crimp.internal.cloud;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.codec.Dictionary;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.BatchMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plane's words on a {@link Grid}, as the encoder sees them.
 *
 * @param integers by row
 * @param reals by row, and 0 after the last
 * @param extraBits what the rests and the grid itself are taken to cost, for each value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Gridded(Grid grid, long[] words, long[] integers, double[] reals, double extraBits) {
  private static final int BITS_PER_ENTRY = 12;

  /** Ranks must be this many bits closer together than the integers that they stand for. */
  private static final double RANK_GAIN = 0.7;

  /**
   * Finds the grid on which a sample of rows lies closest to their neighbours.
   *
   * @param step what the values were rounded to, or 0
   * @param ranks whether predictions can do without the values' true proportions
   */
  static Gridded find(long[] words, Domain domain, double step, boolean ranks, Probe probe) {
    long[] sample = probe.take(words);
    List<Grid> grids = new ArrayList<>();
    if (domain == Domain.INTEGER) {
      grids.add(Grid.whole(Divisors.common(sample, sample.length)));
    } else {
      grids.add(Grid.floats(domain));
      List<Decimal> scales =
          step > 0
              ? List.of(new Decimal(Resolutions.scale(step), domain == Domain.F32))
              : Decimal.proposals(sample, sample.length, domain == Domain.F32);
      for (Decimal decimal : scales) {
        long[] integers = new long[sample.length];
        decimal.reduce(sample, integers, sample.length);
        grids.add(Grid.scaled(domain, decimal.scale(), Divisors.common(integers, integers.length)));
      }
    }
    long[] before = probe.takeAlong(words);
    Grid best = grids.get(0);
    double bestBits = Double.MAX_VALUE;
    double bestRest = 0;
    for (Grid grid : grids) {
      long[] integers = reduce(grid, sample, sample.length);
      double rest = probe.bits(rests(grid, sample, integers, sample.length));
      double bits = rest + probe.differenceBits(integers, reduce(grid, before, sample.length));
      if (bits < bestBits) {
        best = grid;
        bestBits = bits;
        bestRest = rest;
      }
    }
    Gridded ranked = ranks && bestBits > 1.5 ? ranked(words, domain, probe, bestBits) : null;
    return ranked != null ? ranked : on(best, words, probe.neighbours.rows, bestRest);
  }

  static Gridded on(Grid grid, long[] words, int rows, double extraBits) {
    return of(grid, words, reduce(grid, words, rows), extraBits);
  }

  private static Gridded of(Grid grid, long[] words, long[] integers, double extraBits) {
    double[] reals = BatchMemory.doubles(integers.length + 1);
    for (int row = 0; row < integers.length; row++) {
      reals[row] = grid.real(integers[row]);
    }
    return new Gridded(grid, words, integers, reals, extraBits);
  }

  private static @Nullable Gridded ranked(
      long[] words, Domain domain, Probe probe, double bitsToBeat) {
    int rows = probe.neighbours.rows;
    Scratch scratch = probe.scratch;
    int mark = scratch.mark();
    int expected = Dictionary.estimateSize(words, rows, scratch);
    Dictionary dictionary =
        expected > rows / 4 || isDense(probe.take(words), domain, expected)
            ? null
            : Dictionary.build(words, rows, expected, rows / 3, scratch);
    Gridded ranked = null;
    if (dictionary != null) {
      Dictionary.Order order = dictionary.sorted(domain, scratch);
      long[] ranks = BatchMemory.longs(rows);
      order.codes(0, rows, ranks, 0);
      double extra = (double) order.size() * BITS_PER_ENTRY / probe.neighbours.count;
      if (probe.differenceBits(probe.take(ranks), probe.takeAlong(ranks)) + extra
          < bitsToBeat - RANK_GAIN / 2) {
        Grid grid =
            new Grid(Grid.Kind.RANKS, domain, 1, 1, Arrays.copyOf(order.entries(), order.size()));
        ranked = of(grid, words, ranks, extra);
      }
    }
    scratch.release(mark);
    return ranked;
  }

  /** Returns whether integers fill their range so well that ranks cannot be much closer. */
  private static boolean isDense(long[] sample, Domain domain, int distinct) {
    long[] range = new long[2];
    Kernels.scalar().longs().minMax(sample, 0, sample.length, range);
    return domain == Domain.INTEGER
        && Log2.of((float) range[1] - (float) range[0] + 1) < Log2.of(distinct) + RANK_GAIN;
  }

  private static long[] reduce(Grid grid, long[] words, int count) {
    long[] integers = BatchMemory.longsToFill(count);
    grid.reduce(words, integers, count);
    return integers;
  }

  private static long[] rests(Grid grid, long[] words, long[] integers, int count) {
    long[] rests = BatchMemory.longsToFill(count);
    grid.rests(words, integers, rests, count, Kernels.get(count));

    return rests;
  }

  /** Writes what the grid misses of the rows that take part. */
  void writeRests(Neighbours neighbours, ByteWriter out, Scratch scratch) {
    writeRests(grid, words, integers, neighbours, out, scratch);
  }

  /** The same for words that nothing is predicted from, and that need no real values. */
  static void writeRests(
      Grid grid, long[] words, Neighbours neighbours, ByteWriter out, Scratch scratch) {
    writeRests(grid, words, reduce(grid, words, neighbours.rows), neighbours, out, scratch);
  }

  private static void writeRests(
      Grid grid,
      long[] words,
      long[] integers,
      Neighbours neighbours,
      ByteWriter out,
      Scratch scratch) {
    int mark = scratch.mark();
    long[] inOrder = neighbours.inOrder(rests(grid, words, integers, neighbours.rows), scratch);
    Sequence.writeResiduals(inOrder, neighbours.count, Sequence.NO_HINTS, out);
    scratch.release(mark);
  }

  /** Turns integers into words, in place, and adds what {@link #writeRests} wrote. */
  static void readRests(
      Grid grid, long[] byRow, Neighbours neighbours, ByteReader in, Scratch scratch) {
    Sequence stored = Sequence.parse(in, neighbours.count);
    grid.expand(byRow, 0, neighbours.rows, Kernels.get(neighbours.rows));
    if (!stored.isZero()) {
      int mark = scratch.mark();
      long[] rests = scratch.longs(neighbours.count);
      stored.readAll(rests, 0);
      for (int i = 0; i < neighbours.count; i++) {
        byRow[neighbours.order[i]] += rests[i];
      }
      scratch.release(mark);
    }
  }
}
