package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a chunk of numbers of up to 64 bits. */
final class KeyChunkReader extends ChunkReader {
  static final Reusable<KeyChunkReader> REUSED = new Reusable<>(scratch -> new KeyChunkReader());

  private final List<Range> ranges = new ArrayList<>();
  private final long[] firstMoments = new long[Header.MAX_ORDER];
  private final long[] moments = new long[Header.MAX_ORDER];
  private final PrefixTable table = new PrefixTable();
  private NumberType type = NumberType.I64;
  private long sharedDivisor;
  private long lower;
  private long upper;

  private KeyChunkReader() {}

  @Override
  void start(Header header) {
    super.start(header);
    type = header.type();
    ranges.clear();
    sharedDivisor = 1;
  }

  @Override
  void readMoments(BitReader in) {
    for (int i = 0; i < header.order(); i++) {
      firstMoments[i] = readKey(in);
    }
  }

  @Override
  void readSharedDivisor(BitReader in) {
    sharedDivisor = readDivisor(in, Bits.mask(type.width));
  }

  @Override
  void readBounds(BitReader in) {
    lower = readKey(in);
    upper = readKey(in);
    checkBounds(lower <= upper, in);
  }

  @Override
  void finishRange(BitReader in, boolean ownDivisor) {
    ranges.add(
        Range.of(
            lower, upper, ownDivisor ? readDivisor(in, upper - lower) : sharedDivisor, in.memory));
  }

  private long readKey(BitReader in) {
    long stored = in.read(type.width);
    if (type == NumberType.BOOL && stored > 1) {
      throw in.fault("a bool is stored as " + stored);
    }
    return type.flip(stored, header.hasDeltas());
  }

  private static long readDivisor(BitReader in, long limit) {
    if (!in.readFlag()) {
      return 1;
    }
    long lessOne = in.read(Rounding.divisorBits(Rounding.unsigned(limit)));
    checkDivisor(Long.compareUnsigned(lessOne, limit) < 0, in);
    return lessOne + 1;
  }

  @Override
  void startBody(Scratch scratch) {
    System.arraycopy(firstMoments, 0, moments, 0, moments.length);
    table.fill(codes, ranges, scratch);
    if (codes.size() == 1 && !codes.get(0).hasRuns() && ranges.get(0).hasOneKey()) {
      runRange = 0;
      runLeft = Long.MAX_VALUE;
    }
  }

  @Override
  void readBatch(BitReader in, long[] words, int coded, int count) {
    for (int done = 0; done < coded; ) {
      done = runLeft > 0 ? continueRun(in, words, done, coded) : table.read(in, words, done, coded);
      if (runLeft == 0 && done < coded && table.stopsAt(in.peek())) {
        startRun(in, table.find(in.peek(), book));
      }
    }
    Arrays.fill(words, coded, count, 0);
    for (int order = header.order() - 1; order >= 0; order--) {
      moments[order] = accumulate(words, count, moments[order]);
    }
    type.toWords(words, count, header.hasDeltas());
  }

  private int continueRun(BitReader in, long[] keys, int from, int limit) {
    Range range = ranges.get(runRange);
    int to = from + (int) Math.min(runLeft, limit - from);
    if (range.hasOneKey()) {
      Arrays.fill(keys, from, to, range.lower());
    } else {
      for (int i = from; i < to; i++) {
        keys[i] = range.readKey(in);
      }
    }
    runLeft -= to - from;
    return to;
  }

  /** Replaces each difference with the sum before it, and returns the sum after the last. */
  private static long accumulate(long[] differences, int count, long first) {
    long sum = first;
    for (int i = 0; i < count; i++) {
      long difference = differences[i];
      differences[i] = sum;
      sum += difference;
    }
    return sum;
  }
}
