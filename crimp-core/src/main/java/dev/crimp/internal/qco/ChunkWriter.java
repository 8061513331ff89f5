package dev.crimp.internal.qco;

import java.util.Arrays;

/** Writes the ranges and the body of one chunk. */
final class ChunkWriter {
  /** The most that a range takes beside its bounds and divisor: count, code and flags. */
  private static final int MOST_RANGE_BITS = 24 + 5 + 15 + 6 + 1;

  private final Header header;
  private final RangeFit fit;
  private final CodeChoice choice;
  private final int[] rangeOf;
  private final int count;

  private ChunkWriter(Header header, RangeFit fit, int[] rangeOf, int count) {
    this.header = header;
    this.fit = fit;
    this.choice =
        count == 0 ? new CodeChoice(new Code[0], 0) : CodeChoice.of(fit.counts(), rangeOf, count);
    this.rangeOf = rangeOf;
    this.count = count;
  }

  static ChunkWriter empty(Header header) {
    return new ChunkWriter(header, new RangeFit(new Range[0], new int[0]), new int[0], 0);
  }

  /**
   * Returns a writer with these ranges, or with one range if they might take more than the raw
   * values. That is what bounds the size of a file.
   */
  static ChunkWriter of(Header header, RangeFit fit, int[] rangeOf, int count, int valueBits) {
    ChunkWriter writer = new ChunkWriter(header, fit, rangeOf, count);
    Range[] ranges = fit.ranges();
    if (ranges.length == 1 || writer.mostBits() <= (long) count * valueBits) {
      return writer;
    }
    long lower = Arrays.stream(ranges).mapToLong(Range::lower).min().orElseThrow();
    long upper = Arrays.stream(ranges).mapToLong(Range::upper).max().orElseThrow();
    Arrays.fill(rangeOf, 0, count, 0);
    RangeFit lone = new RangeFit(new Range[] {Range.writable(lower, upper, 1)}, new int[] {count});
    return new ChunkWriter(header, lone, rangeOf, count);
  }

  /** Returns a bound on the bits of the body and of the ranges after the first. */
  private long mostBits() {
    long bits =
        choice.bits() + (fit.ranges().length - 1L) * (3L * header.type().width + MOST_RANGE_BITS);
    for (int i = 0; i < fit.ranges().length; i++) {
      bits += (long) fit.counts()[i] * fit.ranges()[i].mostOffsetBits();
    }
    return bits;
  }

  /** Writes the ranges of a chunk of {@code numbers}, which counts those that became moments. */
  void writeRanges(int numbers, BitWriter out) {
    NumberType type = header.type();
    Range[] ranges = fit.ranges();
    long[] divisors =
        Arrays.stream(ranges).filter(r -> !r.hasOneKey()).mapToLong(Range::divisor).toArray();
    boolean shared = Arrays.stream(divisors).allMatch(divisor -> divisor == divisors[0]);
    out.write(ranges.length, Header.RANGE_COUNT_BITS);
    if (header.hasDivisors()) {
      out.writeFlag(shared);
      if (shared) {
        writeDivisor(divisors.length == 0 ? 1 : divisors[0], type.width, out);
      }
    }
    for (int i = 0; i < ranges.length; i++) {
      out.write(fit.counts()[i], header.heldBits(numbers));
      out.write(type.flip(ranges[i].lower(), header.hasDeltas()), type.width);
      out.write(type.flip(ranges[i].upper(), header.hasDeltas()), type.width);
      choice.codes()[i].write(out, header);
      if (!shared) {
        writeDivisor(ranges[i].divisor(), ranges[i].divisorBits(), out);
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
    RangeWriter[] writers = new RangeWriter[fit.ranges().length];
    Arrays.setAll(writers, i -> new RangeWriter(fit.ranges()[i], choice.codes()[i]));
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
