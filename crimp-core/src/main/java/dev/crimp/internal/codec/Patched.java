package dev.crimp.internal.codec;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * A sequence in which few values are exceptions: the count of plain values before each of those,
 * and the exceptions themselves. A plain value is either one fixed value, or the last exception
 * again, which makes runs.
 */
final class Patched implements Decoder {
  private static final Reusable<Patched> REUSED = new Reusable<>(scratch -> new Patched());

  private boolean runs;
  private int size;
  private long fileOffset;
  private Decoder storedGaps;
  private Decoder storedExceptions;
  private long[] gaps = new long[0];
  private long[] exceptions = new long[0];
  private long plain;

  /** The index of the next exception, and its place in the sequence. */
  private int next;

  private long place;

  /** Lists the exceptions of a sequence, and returns their count. The lists need one spare slot. */
  static int split(
      long[] values, int count, boolean runs, long plain, long[] gaps, long[] exceptions) {
    int size = 0;
    long expected = plain;
    for (int i = 0; i < count; i++) {
      gaps[size] = i;
      exceptions[size] = values[i];
      long change = values[i] ^ expected;
      size += (int) ((change | -change) >>> 63);
      expected = runs ? values[i] : plain;
    }
    for (int i = size - 1; i > 0; i--) {
      gaps[i] -= gaps[i - 1] + 1;
    }
    return size;
  }

  /** Writes the step; the caller then writes the gaps and the exceptions. */
  static void writeHeader(boolean runs, long plain, int size, ByteWriter out) {
    (runs ? Step.RUNS : Step.SPARSE).writeTag(out);
    out.signedVarint(plain);
    out.varint(size);
  }

  private Patched() {}

  static Decoder parse(boolean runs, ChainParser chain) {
    return chain.memory.lend(REUSED).read(runs, chain);
  }

  @Initializer
  Decoder read(boolean runs, ChainParser chain) {
    this.runs = runs;
    plain = chain.in.signedVarint();
    size = chain.in.count("the count of listed values", chain.count);
    fileOffset = chain.in.fileOffset();
    storedGaps = chain.inner(size);
    storedExceptions = chain.inner(size);
    next = -1;
    place = -1;
    return this;
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    if (next < 0) {
      gaps = Scratch.atLeast(gaps, Math.min(size, BLOCK));
      exceptions = Scratch.atLeast(exceptions, gaps.length);
      advance(scratch);
    }
    long first = (long) index * BLOCK;
    if (runs) {
      // Steps at the exceptions and a running sum: no branch depends on the length of a run.
      long start = plain;
      Arrays.fill(dst, to, to + count, 0);
      for (; place < first + count; advance(scratch)) {
        dst[to + (int) (place - first)] = exceptions[next % BLOCK] - plain;
        plain = exceptions[next % BLOCK];
      }
      scratch.kernels().longs().prefixSum(dst, to, start, dst, to, count);
    } else {
      Arrays.fill(dst, to, to + count, plain);
      for (; place < first + count; advance(scratch)) {
        dst[to + (int) (place - first)] = exceptions[next % BLOCK];
      }
    }
  }

  private void advance(Scratch scratch) {
    if (++next == size) {
      place = Long.MAX_VALUE;
      return;
    }
    if (next % BLOCK == 0) {
      refill(scratch);
    }
    place += gaps[next % BLOCK] + 1;
  }

  private void refill(Scratch scratch) {
    int count = Math.min(BLOCK, size - next);
    storedGaps.block(next / BLOCK, count, gaps, 0, scratch);
    storedExceptions.block(next / BLOCK, count, exceptions, 0, scratch);
    long anyBits = 0;
    for (int i = 0; i < count; i++) {
      anyBits |= gaps[i];
    }
    if (anyBits >>> 31 != 0) {
      throw new CrimpException(fileOffset, "a listed value lies outside its sequence");
    }
  }

  @Override
  public boolean seekable() {
    return false;
  }

  @Override
  public String describe() {
    return (runs ? "runs(" : "sparse(") + size + ") > " + storedExceptions.describe();
  }
}
