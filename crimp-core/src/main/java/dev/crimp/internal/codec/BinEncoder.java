package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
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
    long[] differences = scratch.longs(sample.size());
    for (int i = 0, at = 0; i < sample.windows(); i++, at += sample.window()) {
      Delta.differences(sample.values(), at, sample.length(i), differences, at, scratch);
    }
    double bits = unorderedBitsPerValue(sample.with(differences));
    scratch.release(mark);
    return bits;
  }

  @Override
  public void write(long[] values, Sample sample, ByteWriter out) {
    write(values, sample.population(), Sequence.NO_SIDE_CONTEXT, true, true, out);
  }

  /** Writes at least one value, which a prediction has left over already. */
  void writeResiduals(long[] values, int count, byte[] sideContexts, ByteWriter out) {
    write(values, count, sideContexts, false, true, out);
  }

  private void write(
      long[] values,
      int count,
      byte[] sideContexts,
      boolean predict,
      boolean list,
      ByteWriter out) {
    int runs = scratch.kernels().longs().countRuns(values, 0, count);
    if (runs == 1) {
      Constant.write(values[0], out);
      return;
    }
    int mark = scratch.mark();
    Sample sample = Sample.of(values, count, 32, 128, scratch);
    double plain = unorderedBitsPerValue(sample);
    double delta = predict ? deltaBits(sample) : Double.MAX_VALUE;
    double bits = Math.min(plain, delta);
    if (count < SHORT) {
      scratch.lend(BlockEncoder.REUSED).write(values, sample, out);
    } else if (!(list
        && runs < count * 0.6
        && writeListed(values, sample, runs, bits, predict, out))) {
      Linear linear = predict && delta < plain + 0.6 ? bestLinear(values, sample, bits) : null;
      if (linear != null) {
        write(linear.write(values, count, out, scratch), count, sideContexts, false, list, out);
      } else if (delta < plain) {
        write(Delta.write(values, count, out, scratch), count, sideContexts, false, list, out);
      } else {
        Binned.write(values, count, sideContexts, out, scratch);
      }
    }
    scratch.release(mark);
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
    int unusual = 0;
    for (int i = 0; i < count; i++) {
      long change = values[i] ^ usual;
      unusual += (int) ((change | -change) >>> 63);
    }
    boolean asRuns = runs < unusual;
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
                < bitsToBeat * count * (size < count / 16 ? 1.02 : DENSE_LIST_WORTH);
    if (worth) {
      Patched.writeHeader(asRuns, plain, size, out);
      write(gaps, size, Sequence.NO_SIDE_CONTEXT, true, false, out);
      write(exceptions, size, Sequence.NO_SIDE_CONTEXT, predict || asRuns, asRuns && predict, out);
    }
    scratch.release(mark);
    return worth;
  }

  private double estimate(long[] values, int count) {
    return bitsPerValue(Sample.of(values, count, 16, 128, scratch));
  }
}
