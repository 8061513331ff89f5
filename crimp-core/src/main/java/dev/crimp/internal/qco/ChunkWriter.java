package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Writes the ranges and the body of one chunk. */
final class ChunkWriter {
  /** The most that a range takes beside its bounds and divisor: count, code and flags. */
  private static final int MOST_RANGE_BITS = 24 + 5 + 15 + 6 + 1;

  private static final Reusable<ChunkWriter> REUSED = new Reusable<>(ChunkWriter::new);

  private final Scratch scratch;
  private Header header;
  private RangeFit fit;
  private CodeChoice choice;
  private int[] rangeOf;
  private int count;
  private RangeWriter[] writers = {};

  private ChunkWriter(Scratch scratch) {
    this.scratch = scratch;
  }

  /**
   * Borrows a writer with these ranges, or with one range if they might take more than the raw
   * values. That is what bounds the size of a file.
   */
  static ChunkWriter of(
      Header header, RangeFit fit, int[] rangeOf, int count, int valueBits, Scratch scratch) {
    ChunkWriter writer = scratch.lend(REUSED);
    writer.start(header, fit, rangeOf, count);
    if (fit.size() > 1 && writer.mostBits() > (long) count * valueBits) {
      fit.join(count, scratch);
      Arrays.fill(rangeOf, 0, count, 0);
      writer.start(header, fit, rangeOf, count);
    }
    return writer;
  }

  @Initializer
  void start(Header header, RangeFit fit, int[] rangeOf, int count) {
    this.header = header;
    this.fit = fit;
    this.rangeOf = rangeOf;
    this.count = count;
    choice = CodeChoice.of(fit.counts(), fit.size(), rangeOf, count, scratch);
  }

  /** Returns a bound on the bits of the body and of the ranges after the first. */
  private long mostBits() {
    long bits = choice.bits() + (fit.size() - 1L) * (3L * header.type().width + MOST_RANGE_BITS);
    for (int i = 0; i < fit.size(); i++) {
      bits += (long) fit.counts()[i] * fit.range(i).mostOffsetBits();
    }
    return bits;
  }

  /** Writes the ranges of a chunk of {@code numbers}, which counts those that became moments. */
  void writeRanges(int numbers, BitWriter out) {
    NumberType type = header.type();
    long first = 0;
    boolean shared = true;
    for (int i = 0; i < fit.size(); i++) {
      if (!fit.range(i).hasOneKey()) {
        first = first == 0 ? fit.range(i).divisor() : first;
        shared &= fit.range(i).divisor() == first;
      }
    }

    out.write(fit.size(), Header.RANGE_COUNT_BITS);
    if (header.hasDivisors()) {
      out.writeFlag(shared);
      if (shared) {
        writeDivisor(first, type.width, out);
      }
    }
    for (int i = 0; i < fit.size(); i++) {
      out.write(fit.counts()[i], header.heldBits(numbers));
      out.write(type.flip(fit.range(i).lower(), header.hasDeltas()), type.width);
      out.write(type.flip(fit.range(i).upper(), header.hasDeltas()), type.width);
      choice.code(i).write(out, header);
      if (!shared) {
        writeDivisor(fit.range(i).divisor(), fit.range(i).divisorBits(), out);
      }
    }
  }

  private static void writeDivisor(long divisor, int bits, BitWriter out) {
    out.writeFlag(divisor > 1);
    if (divisor > 1) {
      out.write(divisor - 1, bits);
    }
  }

  void writeBody(long[] keys, BitWriter out) {
    writers = writers.length < fit.size() ? new RangeWriter[fit.size()] : writers;
    for (int i = 0; i < fit.size(); i++) {
      writers[i] = RangeWriter.lend(fit.range(i), choice.code(i), scratch);
    }
    for (int at = 0; at < count; ) {
      RangeWriter writer = writers[rangeOf[at]];
      if (writer.hasRuns) {
        int end = CodeChoice.runEnd(rangeOf, at, count);
        writer.writeRun(keys, at, end, out);
        at = end;
      } else {
        writer.write(keys[at++], out);
      }
    }
  }
}
