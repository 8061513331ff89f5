package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.codec.Dictionary;
import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.entropy.EntropyGauge;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the sample tells of one column on its own, and the measure for its predictions. */
final class Probe {
  private static final int MIN_JUDGED = 48;
  private static final int MAX_RANKS = 4096;
  private static final int BITS_PER_RANK = 10;

  /**
   * Steps with the sample counted in them.
   *
   * @param overhead the bits a value that go to corrections or to a list of ranks
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Scale(
      Quantiser quantiser, long[] values, double overhead, double plainBits, double deltaBits) {
    double bits() {
      return overhead + Math.min(plainBits, deltaBits);
    }
  }

  final int index;
  final Column sample;

  /** The rows of the sample that costs are measured on. */
  final int[] judged;

  /** The column's count of values. */
  final int population;

  /** The steps worth trying, the cheapest first. For a column without numbers, only a measure. */
  final List<Scale> scales = new ArrayList<>();

  private final EntropyGauge gauge;
  private final long[] picked;

  Probe(int index, Column column, EntropyGauge gauge) {
    this.index = index;
    this.gauge = gauge;
    sample = Windows.sample(column);
    judged = Windows.judged(sample);
    picked = new long[judged.length];
    Present present = Present.of(column.rows(), column.nulls());
    population = present.count();
    if (judged.length < MIN_JUDGED || !varies()) {
      return;
    }
    ColumnType type = column.type();
    Scale even = bestGrid(Reals.suits(type) ? type : ColumnType.of(ValueType.I64));
    if (even != null) {
      scales.add(even);
    }
    if (hasNumbers() && type.valueType().isFloat() && (even == null || even.overhead > 0.05)) {
      scales.add(scale(new FloatQuantiser(type.valueType()), 0));
    }
    scales.sort(Comparator.comparingDouble(Scale::bits));
    if (hasNumbers() && bitsAlone() > 1 && new Reals(column).absolute()) {
      tryRanks(type, present.gather(column.values()));
    }
  }

  /** Returns whether the column has enough in it to explain, or to explain others. */
  boolean isWorthRelating() {
    return !scales.isEmpty();
  }

  boolean hasNumbers() {
    return Reals.suits(sample.type());
  }

  double bitsAlone() {
    return scales.get(0).bits();
  }

  /** Returns whether a value is best told from the one before it. */
  boolean drifts() {
    return scales.get(0).deltaBits < scales.get(0).plainBits;
  }

  private boolean varies() {
    for (int row : judged) {
      if (sample.values()[row] != sample.values()[judged[0]]) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Scale bestGrid(ColumnType type) {
    long[] words = pick(sample.values()).clone();
    List<Decimal> decimals =
        type.valueType().isFloat()
            ? Decimal.proposals(words, words.length, type.valueType() == ValueType.F32)
            : List.of(new Decimal(1, false));
    Scale best = null;
    for (Decimal decimal : decimals) {
      long[] scaled = new GridQuantiser(type, decimal.scale(), 1).of(words, words.length);
      GridQuantiser grid =
          new GridQuantiser(type, decimal.scale(), Divisors.common(scaled, words.length));
      long[] corrections = grid.corrections(words, grid.of(words, words.length), words.length);
      Scale scale = scale(grid, bits(corrections, corrections.length));
      best = best == null || scale.bits() < best.bits() ? scale : best;
    }
    return best;
  }

  private void tryRanks(ColumnType type, long[] words) {
    int limit = Math.min(MAX_RANKS, population / 8);
    int expected = Dictionary.estimateSize(words, population, Scratch.ofThread(0));
    // Ranks gain only where most of the even steps between the values are unused.
    if (expected > limit
        || Log2.of(expected) > scales.get(0).plainBits + scales.get(0).overhead + 2) {
      return;
    }
    RankQuantiser ranks = RankQuantiser.find(type, words, population, limit);
    if (ranks != null) {
      Scale scale = scale(ranks, (double) ranks.size() * BITS_PER_RANK / population);
      if (scale.bits() < bitsAlone() - 0.15) {
        scales.add(0, scale);
      }
    }
  }

  private Scale scale(Quantiser quantiser, double overhead) {
    long[] values = quantiser.of(sample.values(), sample.rows());
    return new Scale(quantiser, values, overhead, plainBits(values), deltaBits(values));
  }

  /** Returns the bits a value if these steps were predicted for the sample. Spoils them. */
  double bitsAfter(Scale scale, long[] predicted) {
    for (int row = 0; row < predicted.length; row++) {
      predicted[row] = scale.values[row] - predicted[row];
    }
    double plain = plainBits(predicted);
    return scale.overhead + (drifts() ? Math.min(plain, deltaBits(predicted)) : plain);
  }

  private double plainBits(long[] values) {
    return bits(pick(values), judged.length);
  }

  private double deltaBits(long[] values) {
    for (int i = 0; i < judged.length; i++) {
      picked[i] = values[judged[i]] - values[judged[i] - 1];
    }
    return bits(picked, judged.length);
  }

  private long[] pick(long[] values) {
    for (int i = 0; i < judged.length; i++) {
      picked[i] = values[judged[i]];
    }
    return picked;
  }

  /** Estimates the bits a value of a sequence of this column's length, from at least one. */
  double bits(long[] values, int count) {
    return gauge.bitsPerValue(values, count, population);
  }
}
