package dev.crimp.internal.codec;

import static dev.crimp.internal.codec.Decoder.BLOCK;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.LongKernels;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Writes {@link Blocks}. Each block takes the cheapest of the forms that are tried on it, and a
 * form that has lost rests for a few blocks.
 */
final class BlockEncoder implements Leaf {
  /** What the start value of a delta is taken to cost. */
  private static final int START_BITS = 24;

  /** Charged for each run on top of its size, because expanding it takes time. */
  private static final int RUN_PENALTY = 3;

  /** The most blocks for which a form rests. */
  private static final int LONGEST_REST = 7;

  /** A form rests for a block for each such part of the best cost by which it has lost. */
  private static final int PARTS = 24;

  /** Below this many bits a value, the best form changes too often for any to rest. */
  private static final int LEAST_BITS_TO_REST = 2;

  /**
   * The forms to try, in this order. {@link Runs} chooses between the two kinds of each with runs.
   */
  private static final int[] FORMS = {0, Blocks.DELTA, Blocks.RUNS, Blocks.DELTA | Blocks.RUNS};

  private static final int NOT_WORTH_IT = Integer.MAX_VALUE / 2;

  static final Reusable<BlockEncoder> REUSED = new Reusable<>(BlockEncoder::new);

  private final Scratch scratch;
  private final long[] deltas = new long[BLOCK];
  private final Runs valueRuns;
  private final Runs deltaRuns;
  private final FrameFit plainFit;
  private final FrameFit deltaFit;
  private int form;

  /** What each form cost when it was last tried, and the blocks to go until it is tried again. */
  private final int[] costs = new int[FORMS.length];

  private final int[] rests = new int[FORMS.length];

  /** Whether {@link #deltas} are those of the present block. */
  private boolean differenced;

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
    forget();
    for (int at = 0; at < sample.size(); at += sample.window()) {
      bits += choose(sample.values(), at, Math.min(sample.window(), sample.size() - at));
    }
    return (double) bits / sample.size();
  }

  @Override
  public void write(long[] values, Sample sample, ByteWriter out) {
    int count = sample.population();
    Step.BLOCKS.writeTag(out);
    forget();
    for (int at = 0; at < count; at += BLOCK) {
      writeBlock(values, at, Math.min(BLOCK, count - at), out);
    }
  }

  /**
   * Writes the reduced values of {@link Transformed#split}, each block while it is in the cache,
   * and returns what that does.
   */
  boolean writeReduced(
      Transform transform, long[] values, int count, long[] correction, ByteWriter out) {
    Step.BLOCKS.writeTag(out);
    forget();
    long[] block = scratch.longs(BLOCK);
    boolean corrected = false;
    for (int at = 0; at < count; at += BLOCK) {
      int size = Math.min(BLOCK, count - at);
      corrected =
          Transformed.splitBlock(
              transform, values, at, size, block, correction, corrected, scratch);
      writeBlock(block, 0, size, out);
    }
    return corrected;
  }

  private void forget() {
    Arrays.fill(rests, 0);
    Arrays.fill(costs, NOT_WORTH_IT);
  }

  /** Sets {@link #form} and returns the estimated bits. */
  private int choose(long[] values, int from, int count) {
    differenced = false;
    int best = NOT_WORTH_IT;
    int tried = 0;
    // A resting form gets a second chance if the others now cost more than it did.
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < FORMS.length && best >= 64; i++) {
        if ((tried & 1 << i) == 0 && (pass == 0 ? rests[i] == 0 : costs[i] < best)) {
          tried |= 1 << i;
          costs[i] =
              fit(FORMS[i], values, from, count, Math.min(best, Math.min(costs[0], costs[1])));
          if (costs[i] < best) {
            best = costs[i];
            form = FORMS[i];
          }
        }
      }
    }
    for (int i = 0; i < FORMS.length; i++) {
      rests[i] = (tried & 1 << i) == 0 ? Math.max(0, rests[i] - 1) : rest(i, best, count);
    }
    if ((form & Blocks.RUNS) != 0 && ((form & Blocks.DELTA) != 0 ? deltaRuns : valueRuns).stepped) {
      form |= Blocks.RUN_DELTA;
    }
    return best;
  }

  /** Counting the runs of values is quick, and they come and go from one block to the next. */
  private int rest(int index, int best, int count) {
    if (best < count * LEAST_BITS_TO_REST) {
      return 0;
    }
    if (costs[index] >= NOT_WORTH_IT) {
      return FORMS[index] == Blocks.RUNS ? 0 : LONGEST_REST / 2;
    }
    return Math.min(LONGEST_REST, (costs[index] - best) * PARTS / best);
  }

  private int fit(int candidate, long[] values, int from, int count, int bitsToBeat) {
    boolean runs = (candidate & Blocks.RUNS) != 0;
    if ((candidate & Blocks.DELTA) == 0) {
      return runs
          ? valueRuns.fit(values, from, count, bitsToBeat)
          : plainFit.fit(values, from, count);
    }
    if (!differenced) {
      Delta.differences(values, from, count, deltas, 0, scratch);
      differenced = true;
    }
    return START_BITS
        + (runs ? deltaRuns.fit(deltas, 0, count, bitsToBeat) : deltaFit.fit(deltas, 0, count));
  }

  private void writeBlock(long[] values, int from, int count, ByteWriter out) {
    choose(values, from, count);
    int start = out.size();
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
    out.prefixLength(start);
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
