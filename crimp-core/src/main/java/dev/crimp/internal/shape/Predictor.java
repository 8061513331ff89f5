package dev.crimp.internal.shape;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.kernel.ScaleKernels;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.relation.Present;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one plane is predicted: a few sets of taps, and which of them each segment takes. With no
 * set, the steps are stored as they are.
 *
 * @param choices empty unless there are several sets
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Predictor(List<Taps> sets, int segment, long[] choices) {
  static final Predictor NONE = new Predictor(List.of(), Plane.MAX_SEGMENT, new long[0]);

  private static final int MAX_SETS = 16;
  private static final int BLOCK = PackKernels.BLOCK;

  static Predictor of(Taps taps, int segment) {
    return new Predictor(List.of(taps), segment, new long[0]);
  }

  static int segments(int length, int segment) {
    return (length + segment - 1) / segment;
  }

  /**
   * Returns the predictor and the residuals, for which it searches all chains if {@code thorough}.
   */
  ByteWriter write(Plane plane, boolean thorough) {
    int length = plane.length();
    ByteWriter out = new ByteWriter();
    out.varint(sets.size());
    long[] residuals = plane.steps();
    if (!sets.isEmpty()) {
      out.u8(segment);
      sets.forEach(taps -> taps.write(out));
      if (sets.size() > 1) {
        Sequence.write(choices, choices.length, Domain.INTEGER, Mode.SMALL, out);
      }
      residuals = new long[length];
      double[] sums = new double[Plane.MAX_SEGMENT];
      Kernels kernels = Kernels.get(length);
      for (int from = 0; from < length; from += segment) {
        plane.residuals(
            taps(from), from, Math.min(segment, length - from), sums, residuals, from, kernels);
      }
    }
    Present present = Present.of(length, plane.absent());
    long[] stored = present.gather(residuals);
    int count = present.count();
    int start = out.size();
    if (!thorough) {
      Sequence.writeResiduals(stored, count, Sequence.NO_SIDE_CONTEXT, out);
      return out;
    }
    Sequence.write(stored, count, Domain.INTEGER, Mode.SMALL, out);
    if (!sets.isEmpty()
        && Arrays.stream(stored, 0, count).filter(residual -> residual == 0).count() > count / 3) {
      ByteWriter listed = new ByteWriter();
      listed.bytes(out.array(), 0, start);
      Sequence.writeSparse(stored, count, listed);
      return listed.size() < out.size() ? listed : out;
    }
    return out;
  }

  /** Returns the longest lag. */
  int reach() {
    return sets.stream().mapToInt(Taps::reach).max().orElse(0);
  }

  private Taps taps(int cell) {
    return sets.get(
        choices.length == 0 ? 0 : (int) choices[cell >> Integer.numberOfTrailingZeros(segment)]);
  }

  /** Reads the predictor of a plane, in a block of so many cells. */
  static Predictor read(ByteReader in, int length, int cells) {
    int count = in.count("the count of predictions", MAX_SETS);
    if (count == 0) {
      return NONE;
    }
    int segment = in.u8();
    if (segment < Plane.LEAST_SEGMENT
        || segment > Plane.MAX_SEGMENT
        || Integer.bitCount(segment) != 1) {
      throw in.damaged("segments of " + segment + " cells");
    }
    List<Taps> sets = new ArrayList<>();
    while (sets.size() < count) {
      sets.add(Taps.read(in, cells, segment));
    }
    long[] choices =
        count == 1 ? new long[0] : Sequence.parse(in, segments(length, segment)).toArray();
    for (long choice : choices) {
      if (choice < 0 || choice >= count) {
        throw in.damaged("a segment names a prediction that its plane does not list");
      }
    }
    return new Predictor(sets, segment, choices);
  }

  /** Decodes the steps of a plane, adds them to the history, and returns its chain. */
  String decode(
      ByteReader in,
      long[] steps,
      boolean @Nullable [] absent,
      int length,
      History history,
      Scratch scratch) {
    Sequence stream = Sequence.parse(in, Present.of(length, absent).count());
    int mark = scratch.mark();
    double[] sums = scratch.doubles(Plane.MAX_SEGMENT);
    long[] stored = scratch.longs(BLOCK + 1);
    ScaleKernels kernels = scratch.kernels().scales();
    Taps none = new Taps(new int[0], new int[0], 0, segment);
    // A block is finished while it is in the first-level cache.
    for (int from = 0, taken = 0; from < length; from += BLOCK) {
      int end = Math.min(length, from + BLOCK);
      int count = end - from;
      for (int at = from; absent != null && at < end; at++) {
        count -= absent[at] ? 1 : 0;
      }
      boolean[] gaps = count == end - from ? null : absent;
      stream.read(taken, count, stored, 0);
      taken += count;
      history.allow(end - from);
      for (int at = from, next = 0; at < end; at += segment) {
        int size = Math.min(segment, end - at);
        Taps taps = sets.isEmpty() ? none : taps(at);
        int missing = gaps == null ? 0 : missing(gaps, at, size);
        if (missing == size) {
          long last = at == 0 ? 0 : steps[at - 1];
          Arrays.fill(steps, at, at + size, last);
        } else if (missing == 0 && taps.isQuick()) {
          taps.far(history.reals, history.end, size, sums, kernels);
          taps.add(stored, next, sums, steps, at, size);
        } else {
          taps.far(history.reals, history.end, size, sums, kernels);
          taps.addAny(stored, next, sums, steps, gaps, at, size);
        }
        kernels.toReals(steps, at, history.reals, history.end, size);
        history.end += size;
        next += size - missing;
      }
    }
    scratch.release(mark);
    return stream.describe();
  }

  private static int missing(boolean[] absent, int from, int count) {
    int missing = 0;
    for (int i = from; i < from + count; i++) {
      missing += absent[i] ? 1 : 0;
    }
    return missing;
  }
}
