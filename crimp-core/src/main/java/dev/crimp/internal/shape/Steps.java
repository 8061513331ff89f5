package dev.crimp.internal.shape;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.codec.Dictionary;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.codec.Single;
import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.relation.GridQuantiser;
import dev.crimp.internal.relation.Quantiser;
import dev.crimp.internal.relation.RankQuantiser;
import java.util.Arrays;

/**
 * The integers behind some values, and the bytes that turn them back.
 *
 * @param values one for each word
 * @param bits an estimate of what both take, if each step is predicted by the one before
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Steps(long[] values, ByteWriter rest, double bits) {
  private static final int WORDS = 0;
  private static final int QUANTISED = 1;
  private static final int HIGH_PART = 2;
  private static final int SINGLE = 3;

  private static final int PROBES = 1024;

  /** Ranks bend the scale, so they must save this many bits a value beyond their list. */
  private static final double RANK_PENALTY = 0.12;

  /** A double that was printed from a float and parsed again is at most this many units off. */
  private static final int NEAR_SINGLE = 8;

  private static Steps of(long[] values, int count, ByteWriter rest) {
    return new Steps(values, rest, Gauge.differenceBits(values, count) * count + 8.0 * rest.size());
  }

  /** Returns the cheapest steps for at least one word. They may share its array. */
  static Steps find(Domain domain, long[] words, int count) {
    long[] sample = new long[Math.min(count, PROBES)];
    Scatter.sample(words, count, sample, sample.length);
    ColumnType type = type(domain);
    Steps best;
    if (domain == Domain.INTEGER) {
      best = of(words, count, tagged(WORDS));
      long factor = Divisors.common(sample, sample.length);
      best =
          factor > 1
              ? best.or(quantised(new GridQuantiser(type, 1, factor), words, count), 0)
              : best;
    } else if (domain == Domain.F64 && wereSingles(sample)) {
      best = singles(words, count);
    } else {
      ByteWriter rest = tagged(HIGH_PART);
      best = of(HighPart.of(domain, words, count).split(words, count, rest), count, rest);
    }
    if (domain == Domain.F32 || domain == Domain.F64) {
      for (Decimal scale : Decimal.proposals(sample, sample.length, domain == Domain.F32)) {
        best = best.or(quantised(new GridQuantiser(type, scale.scale(), 1), words, count), 0);
      }
    }
    int distinct = Dictionary.estimateSize(words, count, Scratch.ofThread(0));
    if (distinct <= count / 3 && (domain != Domain.INTEGER || hasGaps(sample, distinct))) {
      RankQuantiser ranks =
          RankQuantiser.find(type, words, count, Math.min(count / 2, 8 * distinct + 64));
      best = ranks == null ? best : best.or(quantised(ranks, words, count), RANK_PENALTY * count);
    }
    return best;
  }

  private Steps or(Steps other, double penalty) {
    return other.bits + penalty < bits ? other : this;
  }

  /** Returns whether the middle half of a sample spans far more integers than it could use. */
  private static boolean hasGaps(long[] sample, int distinct) {
    long[] sorted = sample.clone();
    Arrays.sort(sorted);
    return (double) sorted[sorted.length * 7 / 8] - (double) sorted[sorted.length / 8]
        > 0.75 * distinct;
  }

  private static ByteWriter tagged(int tag) {
    ByteWriter out = new ByteWriter();
    out.u8(tag);
    return out;
  }

  private static ColumnType type(Domain domain) {
    return ColumnType.of(
        domain == Domain.F64
            ? ValueType.F64
            : domain == Domain.F32 ? ValueType.F32 : ValueType.I64);
  }

  private static Steps quantised(Quantiser quantiser, long[] words, int count) {
    ByteWriter rest = tagged(QUANTISED);
    long[] steps = quantiser.of(words, count);
    quantiser.write(rest);
    quantiser.writeCorrections(words, steps, count, rest);
    return of(steps, count, rest);
  }

  private static boolean wereSingles(long[] sample) {
    int others = 0;
    for (long word : sample) {
      long single = Double.doubleToLongBits((float) Double.longBitsToDouble(word));
      others += word - single >= -NEAR_SINGLE && word - single <= NEAR_SINGLE ? 0 : 1;
    }
    return others * 16 <= sample.length;
  }

  private static Steps singles(long[] words, int count) {
    long[] narrow = new long[count];
    Single.INSTANCE.reduce(words, narrow, count);
    Steps inner = find(Domain.F32, narrow, count);
    long[] corrections = narrow.clone();
    Single.INSTANCE.expand(corrections, 0, count, Kernels.get(count));
    for (int i = 0; i < count; i++) {
      corrections[i] = words[i] - corrections[i];
    }
    ByteWriter rest = tagged(SINGLE);
    rest.bytes(inner.rest.array(), 0, inner.rest.size());
    Sequence.write(corrections, count, Domain.INTEGER, Mode.SMALL, rest);
    return of(inner.values, count, rest);
  }

  /** Returns whether the next bytes say that steps are their words, and then steps over them. */
  static boolean areWords(ByteReader in) {
    return in.duplicate().u8() == WORDS && in.u8() == WORDS;
  }

  /** Turns steps into their words, in place, and returns the name of the way. */
  static String restore(Domain domain, long[] steps, int count, ByteReader in) {
    int tag = in.u8();
    if (tag == QUANTISED) {
      Quantiser quantiser = Quantiser.read(in, type(domain), count);
      quantiser.restore(steps, count, in);
      return quantiser instanceof RankQuantiser ? "ranks > " : "scaled > ";
    } else if (tag == HIGH_PART && domain != Domain.INTEGER) {
      HighPart.restore(domain, steps, count, in);
      return "high part > ";
    } else if (tag == SINGLE && domain == Domain.F64) {
      String inner = areWords(in) ? "" : restore(Domain.F32, steps, count, in);
      Kernels kernels = Kernels.get(count);
      Single.INSTANCE.expand(steps, 0, count, kernels);
      Sequence corrections = Sequence.parse(in, count);
      if (!corrections.isZero()) {
        kernels.scales().addEach(corrections.toArray(), steps, 0, count);
      }
      return "float32 > " + inner;
    }
    throw in.damaged("a block has steps of kind " + tag + "; a later release may read them");
  }
}
