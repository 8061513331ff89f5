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
 * A plane's words on a {@link PlaneQuantiser}, as the encoder sees them.
 *
 * @param integers by row
 * @param reals by row, and 0 after the last
 * @param extraBits what the corrections and the quantiser itself are taken to cost, for each value
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record QuantisedPlane(
    PlaneQuantiser quantiser, long[] words, long[] integers, double[] reals, double extraBits) {
  private static final int BITS_PER_ENTRY = 12;

  /** Ranks must be this many bits closer together than the integers that they stand for. */
  private static final double RANK_GAIN = 0.7;

  /**
   * Finds the quantiser on which a sample of rows lies closest to their neighbours.
   *
   * @param step what the values were rounded to, or 0
   * @param ranks whether predictions can do without the values' true proportions
   */
  static QuantisedPlane find(long[] words, Domain domain, double step, boolean ranks, Probe probe) {
    long[] sample = probe.take(words);
    List<PlaneQuantiser> quantisers = new ArrayList<>();
    if (domain == Domain.INTEGER) {
      quantisers.add(PlaneQuantiser.whole(Divisors.common(sample, sample.length)));
    } else {
      quantisers.add(PlaneQuantiser.floats(domain));
      List<Decimal> scales =
          step > 0
              ? List.of(new Decimal(Decimal.scaleOf(step), domain == Domain.F32))
              : Decimal.proposals(sample, sample.length, domain == Domain.F32);
      for (Decimal decimal : scales) {
        long[] integers = new long[sample.length];
        decimal.reduce(sample, integers, sample.length);
        quantisers.add(
            PlaneQuantiser.scaled(
                domain, decimal.scale(), Divisors.common(integers, integers.length)));
      }
    }
    long[] before = probe.takeAlong(words);
    PlaneQuantiser best = quantisers.get(0);
    double bestBits = Double.MAX_VALUE;
    double bestCorrection = 0;
    for (PlaneQuantiser quantiser : quantisers) {
      long[] integers = reduce(quantiser, sample, sample.length);
      double correction = probe.bits(corrections(quantiser, sample, integers, sample.length));
      double bits =
          correction + probe.differenceBits(integers, reduce(quantiser, before, sample.length));
      if (bits < bestBits) {
        best = quantiser;
        bestBits = bits;
        bestCorrection = correction;
      }
    }
    QuantisedPlane ranked = ranks && bestBits > 1.5 ? ranked(words, domain, probe, bestBits) : null;
    return ranked != null ? ranked : on(best, words, probe.neighbours.rows, bestCorrection);
  }

  static QuantisedPlane on(PlaneQuantiser quantiser, long[] words, int rows, double extraBits) {
    return of(quantiser, words, reduce(quantiser, words, rows), extraBits);
  }

  private static QuantisedPlane of(
      PlaneQuantiser quantiser, long[] words, long[] integers, double extraBits) {
    double[] reals = BatchMemory.doubles(integers.length + 1);
    for (int row = 0; row < integers.length; row++) {
      reals[row] = quantiser.real(integers[row]);
    }
    return new QuantisedPlane(quantiser, words, integers, reals, extraBits);
  }

  private static @Nullable QuantisedPlane ranked(
      long[] words, Domain domain, Probe probe, double bitsToBeat) {
    int rows = probe.neighbours.rows;
    Scratch scratch = probe.scratch;
    int mark = scratch.mark();
    int expected = Dictionary.estimateSize(words, rows, scratch);
    Dictionary dictionary =
        expected > rows / 4 || isDense(probe.take(words), domain, expected)
            ? null
            : Dictionary.build(words, rows, expected, rows / 3, scratch);
    QuantisedPlane ranked = null;
    if (dictionary != null) {
      Dictionary.Order order = dictionary.sorted(domain, scratch);
      long[] ranks = BatchMemory.longs(rows);
      order.codes(0, rows, ranks, 0);
      double extra = (double) order.size() * BITS_PER_ENTRY / probe.neighbours.count;
      if (probe.differenceBits(probe.take(ranks), probe.takeAlong(ranks)) + extra
          < bitsToBeat - RANK_GAIN / 2) {
        PlaneQuantiser quantiser =
            new PlaneQuantiser(
                PlaneQuantiser.Kind.RANKS,
                domain,
                1,
                1,
                Arrays.copyOf(order.entries(), order.size()));
        ranked = of(quantiser, words, ranks, extra);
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

  private static long[] reduce(PlaneQuantiser quantiser, long[] words, int count) {
    long[] integers = BatchMemory.longsToFill(count);
    quantiser.reduce(words, integers, count);
    return integers;
  }

  private static long[] corrections(
      PlaneQuantiser quantiser, long[] words, long[] integers, int count) {
    long[] corrections = BatchMemory.longsToFill(count);
    quantiser.corrections(words, integers, corrections, count, Kernels.get(count));

    return corrections;
  }

  /** Writes what the quantiser misses of the rows that take part. */
  void writeCorrections(Neighbours neighbours, ByteWriter out, Scratch scratch) {
    writeCorrections(quantiser, words, integers, neighbours, out, scratch);
  }

  /** The same for words that nothing is predicted from, and that need no real values. */
  static void writeCorrections(
      PlaneQuantiser quantiser,
      long[] words,
      Neighbours neighbours,
      ByteWriter out,
      Scratch scratch) {
    writeCorrections(
        quantiser, words, reduce(quantiser, words, neighbours.rows), neighbours, out, scratch);
  }

  private static void writeCorrections(
      PlaneQuantiser quantiser,
      long[] words,
      long[] integers,
      Neighbours neighbours,
      ByteWriter out,
      Scratch scratch) {
    int mark = scratch.mark();
    long[] inOrder =
        neighbours.inOrder(corrections(quantiser, words, integers, neighbours.rows), scratch);
    Sequence.writeResiduals(inOrder, neighbours.count, Sequence.NO_SIDE_CONTEXT, out);
    scratch.release(mark);
  }

  /** Turns integers into words, in place, and adds what {@link #writeCorrections} wrote. */
  static void readCorrections(
      PlaneQuantiser quantiser,
      long[] byRow,
      Neighbours neighbours,
      ByteReader in,
      Scratch scratch) {
    Sequence stored = Sequence.parse(in, neighbours.count);
    quantiser.expand(byRow, 0, neighbours.rows, Kernels.get(neighbours.rows));
    if (!stored.isZero()) {
      int mark = scratch.mark();
      long[] corrections = scratch.longs(neighbours.count);
      stored.readAll(corrections, 0);
      for (int i = 0; i < neighbours.count; i++) {
        byRow[neighbours.order()[i]] += corrections[i];
      }
      scratch.release(mark);
    }
  }
}
