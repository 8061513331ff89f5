package dev.crimp.internal.codec;

import static dev.crimp.internal.codec.Decoder.BLOCK;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.LongKernels;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Writes {@link Blocks}, giving each block the cheapest of its five forms. */
final class BlockEncoder implements Leaf {
  /** What the start value of a delta is taken to cost. */
  private static final int START_BITS = 24;

  /** Charged for each run on top of its size, because expanding it takes time. */
  private static final int RUN_PENALTY = 3;

  private static final int REST_BLOCKS = 3;
  private static final int NOT_WORTH_IT = Integer.MAX_VALUE / 2;

  static final Reusable<BlockEncoder> REUSED = new Reusable<>(BlockEncoder::new);

  private final Scratch scratch;
  private final long[] deltas = new long[BLOCK];
  private final Runs valueRuns;
  private final Runs deltaRuns;
  private final FrameFit plainFit;
  private final FrameFit deltaFit;
  private int form;

  /** Blocks to go until the plain frame, which lost by far, is tried again. */
  private int plainRest;

  private BlockEncoder(Scratch scratch) {
    this.scratch = scratch;

    plainFit = new FrameFit(scratch);
    deltaFit = new FrameFit(scratch);
    valueRuns = new Runs();
    deltaRuns = new Runs();
  }

  @Override
  public double bitsPerValue(Sample sample) {
    long bits = 0;
    plainRest = 0;
    for (int at = 0; at < sample.size(); at += sample.window()) {
      bits += choose(sample.values(), at, Math.min(sample.window(), sample.size() - at));
    }
    return (double) bits / sample.size();
  }

  @Override
  public void write(long[] values, Sample sample, ByteWriter out) {
    int count = sample.population();
    Step.BLOCKS.writeTag(out);
    plainRest = 0;
    for (int at = 0; at < count; at += BLOCK) {
      int start = out.size();
      writeBlock(values, at, Math.min(BLOCK, count - at), out);
      out.prefixLength(start);
    }
  }

  /** Sets {@link #form} and returns the estimated bits. */
  private int choose(long[] values, int from, int count) {
    form = 0;
    boolean tryPlain = plainRest == 0;
    int best = tryPlain ? plainFit.fit(values, from, count) : NOT_WORTH_IT;
    if (best < 64) {
      return best;
    }
    Delta.differences(values, from, count, deltas, 0, scratch);
    int deltaBits = deltaFit.fit(deltas, 0, count) + START_BITS;
    plainRest = !tryPlain ? plainRest - 1 : best > deltaBits + 2 * count ? REST_BLOCKS : 0;
    best = consider(Blocks.DELTA, deltaBits, best);
    int bits = valueRuns.fit(values, from, count, best);
    best = consider(Blocks.RUNS | (valueRuns.stepped ? Blocks.RUN_DELTA : 0), bits, best);
    bits = deltaRuns.fit(deltas, 0, count, best) + START_BITS;
    return consider(
        Blocks.DELTA | Blocks.RUNS | (deltaRuns.stepped ? Blocks.RUN_DELTA : 0), bits, best);
  }

  private int consider(int candidate, int bits, int best) {
    if (bits >= best) {
      return best;
    }
    form = candidate;
    return bits;
  }

  private void writeBlock(long[] values, int from, int count, ByteWriter out) {
    choose(values, from, count);
    out.u8(form);
    boolean delta = (form & Blocks.DELTA) != 0;
    if (delta) {
      out.signedVarint(values[from] - deltas[0]);
    }
    if ((form & Blocks.RUNS) != 0) {
      (delta ? deltaRuns : valueRuns).write(out);
    } else if (delta) {
      deltaFit.write(deltas, 0, count, out);
    } else {
      plainFit.write(values, from, count, out);
    }
  }

  /** A block cut into runs, whose values are framed as they are or as differences. */
  private final class Runs {

    private final long[] values = new long[BLOCK];
    private final long[] steps = new long[BLOCK];
    private final long[] lengths = new long[BLOCK];
    private final int[] shortLengths = new int[BLOCK];
    private final FrameFit valueFit;
    private final FrameFit stepFit;
    private final FrameFit lengthFit;
    private int runs;
    private boolean stepped;

    Runs() {
      valueFit = new FrameFit(scratch);
      stepFit = new FrameFit(scratch);
      lengthFit = new FrameFit(scratch);
    }

    int fit(long[] source, int from, int count, int bitsToBeat) {
      LongKernels longs = scratch.kernels().longs();
      runs = longs.countRuns(source, from, count);
      // A run costs some 3 bits for its length and at least the bits that a value costs now.
      if (runs * (3 + RUN_PENALTY + (long) bitsToBeat / count) >= bitsToBeat) {
        return NOT_WORTH_IT;
      }
      longs.splitRuns(source, from, count, values, shortLengths);
      scratch.kernels().casts().widen(shortLengths, 0, 0, lengths, 0, runs);
      Delta.differences(values, 0, runs, steps, 0, scratch);
      int plainBits = valueFit.fit(values, 0, runs);
      int stepBits = stepFit.fit(steps, 0, runs) + START_BITS;
      stepped = stepBits < plainBits;
      return 8
          + lengthFit.fit(lengths, 0, runs)
          + Math.min(plainBits, stepBits)
          + runs * RUN_PENALTY;
    }

    void write(ByteWriter out) {
      out.varint(runs);
      lengthFit.write(lengths, 0, runs, out);
      if (stepped) {
        out.signedVarint(values[0] - steps[0]);
        stepFit.write(steps, 0, runs, out);
      } else {
        valueFit.write(values, 0, runs, out);
      }
    }
  }
}
