package dev.crimp.internal.relation;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Doubles that are a 32-bit float times a constant, as when a driver turns a sensor's g into metres
 * a second squared. It has no sources.
 */
record ScaledSingle(double scale) implements Relation {
  /** A column of fewer bits a value has no more than a float's. */
  private static final int LEAST_BITS = 28;

  /** Two floats that share a factor give a wrong scale, so several pairs are tried. */
  private static final int PAIRS = 6;

  private static final int CHECKED_ROWS = 32;

  /** How many doubles a scale, and a product, may be off. */
  private static final int SLACK = 2;

  private static final long HIDDEN_BIT = 1L << 52;

  /** Returns the better of a finding and this relation, with the scale that the sample shows. */
  static @Nullable Finding best(Probe probe, @Nullable Finding old) {
    if (probe.sample.type().valueType() != ValueType.F64 || probe.bitsAlone() < LEAST_BITS) {
      return old;
    }
    long[] words = new long[CHECKED_ROWS];
    Arrays.setAll(
        words, i -> probe.sample.values()[probe.judged[i * probe.judged.length / CHECKED_ROWS]]);
    ScaledSingle found = null;
    int most = 3 * CHECKED_ROWS / 4;
    for (int pair = 0; pair < PAIRS; pair++) {
      long one = mantissa(words[2 * pair]);
      long numerator = numerator(one, mantissa(words[2 * pair + 1]));
      long guess = numerator == 0 ? 0 : mantissa(Double.doubleToLongBits((double) one / numerator));
      // A mantissa of 1 is a plain float, which a chain codes.
      for (long near = guess - SLACK; guess > HIDDEN_BIT && near <= guess + SLACK; near++) {
        ScaledSingle candidate = new ScaledSingle((double) near / HIDDEN_BIT);
        int score = candidate.score(words);
        if (score > most) {
          found = candidate;
          most = score;
        }
      }
    }
    return found == null ? old : Finding.better(old, probe, found, found.bits(probe));
  }

  private static long mantissa(long word) {
    return (word & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
  }

  /**
   * Returns the numerator of the fraction of two floats' mantissas that is the ratio of these two
   * but for rounding, or 0. Such a fraction is a convergent of the ratio's continued fraction.
   */
  private static long numerator(long one, long other) {
    long p = 1;
    long q = 0;
    long earlierP = 0;
    long earlierQ = 1;
    for (long a = one, b = other; b > SLACK * (p + q); ) {
      long nextP = a / b * p + earlierP;
      long nextQ = a / b * q + earlierQ;
      earlierP = p;
      earlierQ = q;
      p = nextP;
      q = nextQ;
      long remainder = a % b;
      a = b;
      b = remainder;
    }
    return p < 1 << 25 ? p : 0;
  }

  /** Counts the words that it comes near, and again those that it meets. */
  private int score(long[] words) {
    int score = 0;
    for (long word : words) {
      long correction = word - product(single(word));
      score += correction == 0 ? 2 : correction >= -SLACK && correction <= SLACK ? 1 : 0;
    }
    return score;
  }

  private double bits(Probe probe) {
    long[] words = probe.sample.values();
    int count = probe.judged.length;
    long[] levels = new long[count];
    long[] changes = new long[count];
    long[] corrections = new long[count];
    for (int i = 0; i < count; i++) {
      long word = words[probe.judged[i]];
      levels[i] = Domain.F32.ordered(single(word));
      changes[i] = levels[i] - Domain.F32.ordered(single(words[probe.judged[i] - 1]));
      corrections[i] = word - product(single(word));
    }
    return Math.min(probe.bits(levels, count), probe.bits(changes, count))
        + probe.bits(corrections, count);
  }

  static ScaledSingle read(ByteReader in, ColumnType type) {
    double scale = Double.longBitsToDouble(in.i64());
    if (type.valueType() != ValueType.F64 || !(scale >= 0.5 && scale <= 4)) {
      throw in.damaged("a column of " + type + " is no float times " + scale);
    }
    return new ScaledSingle(scale);
  }

  @Override
  public List<Integer> sources() {
    return List.of();
  }

  @Override
  public void write(long[] words, Present present, IntFunction<Column> columns, ByteWriter out) {
    out.u8(SCALED_SINGLE);
    out.i64(Double.doubleToRawLongBits(scale));
    int count = present.count();
    long[] singles = new long[count];
    long[] corrections = new long[count];
    for (int i = 0; i < count; i++) {
      singles[i] = single(words[i]);
      corrections[i] = words[i] - product(singles[i]);
    }
    Sequence.write(singles, count, Domain.F32, Mode.SMALL, out);
    Sequence.write(corrections, count, Domain.INTEGER, Mode.SMALL, out);
  }

  @Override
  public long[] decode(
      ByteReader in, Present present, IntFunction<Column> columns, List<String> chains) {
    Sequence singles = Sequence.parse(in, present.count());
    chains.add(singles.describe());
    long[] words = singles.toArray();
    long[] corrections = Sequence.parse(in, present.count()).toArray();
    for (int i = 0; i < present.count(); i++) {
      words[i] = product(words[i]) + corrections[i];
    }
    return words;
  }

  /** A NaN counts as zero here and in {@link #product}, since its bits may not convert. */
  private long single(long word) {
    double value = Double.longBitsToDouble(word);
    return Double.isNaN(value) ? 0 : Float.floatToRawIntBits((float) (value / scale));
  }

  private long product(long single) {
    float value = Float.intBitsToFloat((int) single);
    return Float.isNaN(value) ? 0 : Double.doubleToRawLongBits(value * scale);
  }

  @Override
  public String describe(IntFunction<String> names) {
    return "scaled float32";
  }
}
