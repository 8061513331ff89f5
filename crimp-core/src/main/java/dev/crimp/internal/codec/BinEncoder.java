package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Plan.LeafStep;
import dev.crimp.internal.entropy.EntropyGauge;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The small mode's way with integers: list the exceptions if most values are not, subtract the best
 * prediction from the sequence's own past, and bin what is left.
 */
final class BinEncoder implements Leaf {
  /** A linear prediction takes time to undo, so its bits must be below this share. */
  private static final double LINEAR_WORTH = 0.98;

  /**
   * Contexts win back part of what a list of exceptions saves, unless the exceptions are very few.
   */
  private static final double DENSE_LIST_WORTH = 0.93;

  private static final int UNPREDICTED_BITS = 8;
  private static final int LIST_BITS = 160;
  private static final int SHORT = 48;

  /** With more runs for each value, no list of exceptions is tried. */
  private static final double MOST_RUNS = 0.6;

  private static final int WINDOW = 32;

  static final Reusable<BinEncoder> REUSED = new Reusable<>(BinEncoder::new);

  private final Scratch scratch;
  private final EntropyGauge gauge = new EntropyGauge();

  private BinEncoder(Scratch scratch) {
    this.scratch = scratch;
  }

  @Override
  public double bitsPerValue(Sample sample) {
    return Math.min(unorderedBitsPerValue(sample), deltaBits(sample));
  }

  @Override
  public double unorderedBitsPerValue(Sample sample) {
    return gauge.bitsPerValue(sample.values(), sample.size(), sample.population());
  }

  private double deltaBits(Sample sample) {
    int mark = scratch.mark();
    double bits = unorderedBitsPerValue(differences(sample));
    scratch.release(mark);
    return bits;
  }

  private double secondDeltaBits(Sample sample) {
    int mark = scratch.mark();
    long[] seconds = scratch.longs(sample.size());
    long[] values = sample.values();
    int size = 0;
    for (int i = 0, start = 0; i < sample.windows(); i++, start += sample.window()) {
      for (int at = start + 2, end = start + sample.length(i); at < end; at++) {
        seconds[size++] = values[at] - 2 * values[at - 1] + values[at - 2];
      }
    }
    double bits = gauge.bitsPerValue(seconds, size, sample.population());
    scratch.release(mark);
    return bits;
  }

  private Sample differences(Sample sample) {
    long[] differences = scratch.longs(sample.size());
    for (int i = 0, at = 0; i < sample.windows(); i++, at += sample.window()) {
      Delta.differences(sample.values(), at, sample.length(i), differences, at, scratch);
    }
    return sample.with(differences);
  }

  @Override
  public void write(long[] values, Sample sample, ByteWriter out) {
    write(values, sample, Plan.lend(scratch), out);
  }

  @Override
  public void write(long[] values, Sample sample, Plan plan, ByteWriter out) {
    write(values, sample.population(), Sequence.NO_SIDE_CONTEXT, true, true, plan, out);
  }

  /** Writes at least one value, which a prediction has left over already. */
  void writeResiduals(long[] values, int count, byte[] sideContexts, ByteWriter out) {
    write(values, count, sideContexts, false, true, Plan.lend(scratch), out);
  }

  private void write(
      long[] values,
      int count,
      byte[] sideContexts,
      boolean predict,
      boolean list,
      Plan plan,
      ByteWriter out) {
    int runs = scratch.kernels().longs().countRuns(values, 0, count);
    if (runs == 1) {
      Constant.write(values[0], out);
      return;
    }
    int mark = scratch.mark();
    if (count < SHORT) {
      scratch.lend(BlockEncoder.REUSED).write(values, sample(values, count, 1), out);
    } else if (plan.leafStep != LeafStep.UNDECIDED
        || !search(values, count, runs, predict, list, plan, out)) {
      if (plan.leafStep == LeafStep.DELTA) {
        long[] differences = Delta.write(values, count, out, scratch);
        write(differences, count, sideContexts, false, list, plan.first(), out);
      } else {
        Binned.write(values, count, sideContexts, out, scratch);
      }
    }
    scratch.release(mark);
  }

  /** Writes the values and returns true, or else gives the plan a step to write them by. */
  private boolean search(
      long[] values,
      int count,
      int runs,
      boolean predict,
      boolean list,
      Plan plan,
      ByteWriter out) {
    boolean repetitive = list && runs < count * MOST_RUNS;
    if (!predict && !repetitive) {
      plan.leafStep = LeafStep.BINS;
      return false;
    }
    // Where most values repeat, it takes a longer sample to see as much.
    Sample sample = sample(values, count, runs < count / 8 ? 2 : 1);
    double plain = unorderedBitsPerValue(sample);
    double delta = predict ? deltaBits(sample) : Double.MAX_VALUE;
    double bits = Math.min(plain, delta);
    if (repetitive && writeListed(values, sample, runs, bits, predict, out)) {
      return true;
    }
    boolean smooth = delta < plain + 0.6;
    double twice = delta < plain - 1 && delta > 2 ? secondDeltaBits(sample) : Double.MAX_VALUE;
    Linear linear = smooth ? bestLinear(values, sample, Math.min(bits, twice)) : null;
    if (linear != null) {
      long[] residuals = linear.write(values, count, out, scratch);
      write(residuals, count, Sequence.NO_SIDE_CONTEXT, false, list, Plan.lend(scratch), out);
      return true;
    }
    plan.leafStep = delta < plain ? LeafStep.DELTA : LeafStep.BINS;
    if (twice < bits * LINEAR_WORTH) {
      plan.first().leafStep = LeafStep.DELTA;
    }
    return false;
  }

  private @Nullable Linear bestLinear(long[] values, Sample sample, double bitsToBeat) {
    Linear best = null;
    double bestBits = bitsToBeat * LINEAR_WORTH;
    long[] residuals = scratch.longs(sample.size());
    List<Linear> proposals = LinearFit.proposals(values, sample.population(), scratch);
    for (int tried = 0; tried < proposals.size(); tried++) {
      Linear linear = proposals.get(tried);
      int size = 0;
      for (int i = 0; i < sample.windows(); i++) {
        // A window too near the start moves along, so that every proposal is judged on as many.
        int from = Math.max(sample.start(i), linear.reach());
        for (int at = from; at < Math.min(from + sample.length(i), sample.population()); at++) {
          residuals[size++] = values[at] - linear.predict(values, at, values[at - 1]);
        }
      }
      // The first period has no past to go by, and the sample does not see it.
      double bits =
          gauge.bitsPerValue(residuals, size, sample.population())
              + (double) linear.reach() * UNPREDICTED_BITS / sample.population();
      if (bits < bestBits) {
        best = linear;
        bestBits = bits;
      }
    }
    return best;
  }

  /** Writes the sequence as a list of exceptions, if that beats {@code bitsToBeat} a value. */
  private boolean writeListed(
      long[] values, Sample sample, int runs, double bitsToBeat, boolean predict, ByteWriter out) {
    int count = sample.population();
    long usual = Scatter.middle(values, 0, count);
    boolean asRuns = runs < unusual(values, count, usual);
    if (count > 4 * sample.size() && listLosesOn(sample, asRuns, usual, bitsToBeat)) {
      return false;
    }
    int mark = scratch.mark();
    long[] gaps = scratch.longs(count + 1);
    long[] exceptions = scratch.longs(count + 1);
    long plain = asRuns ? values[0] : usual;
    int size = Patched.split(values, count, asRuns, plain, gaps, exceptions);
    double each = estimate(gaps, size) + estimate(exceptions, size);
    // Very few exceptions are listed in any case: a sample misses them, and a list decodes faster.
    boolean worth =
        size < count / 24
            || each * size + LIST_BITS
                < bitsToBeat * count * (size < count / 12 ? 1.05 : DENSE_LIST_WORTH);
    if (worth) {
      Patched.writeHeader(asRuns, plain, size, out);
      write(gaps, size, Sequence.NO_SIDE_CONTEXT, true, false, Plan.lend(scratch), out);
      write(
          exceptions,
          size,
          Sequence.NO_SIDE_CONTEXT,
          predict || asRuns,
          asRuns && predict,
          Plan.lend(scratch),
          out);
    }
    scratch.release(mark);
    return worth;
  }

  private static int unusual(long[] values, int count, long usual) {
    int unusual = 0;
    for (int i = 0; i < count; i++) {
      long change = values[i] ^ usual;
      unusual += (int) ((change | -change) >>> 63);
    }
    return unusual;
  }

  /** Returns whether a sample has enough exceptions to show that listing them does not pay. */
  private boolean listLosesOn(Sample sample, boolean asRuns, long usual, double bitsToBeat) {
    int mark = scratch.mark();
    long[] gaps = scratch.longs(sample.size() + 1);
    long[] exceptions = scratch.longs(sample.size() + 1);
    int size = Patched.split(sample.values(), sample.size(), asRuns, usual, gaps, exceptions);
    boolean loses =
        size > sample.size() / 7
            && (estimate(gaps, size) + estimate(exceptions, size)) * size
                > 1.05 * bitsToBeat * sample.size();
    scratch.release(mark);
    return loses;
  }

  private double estimate(long[] values, int count) {
    return bitsPerValue(sample(values, count, 1));
  }

  private Sample sample(long[] values, int count, int times) {
    int windows = Math.max(8, Math.min(128, (int) Math.sqrt(count) / 5));
    return Sample.of(values, count, windows, times * WINDOW, scratch);
  }
}
