package dev.crimp.internal.qco;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.crimp.internal.kernel.Scratch;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads a chunk of 96-bit timestamps as 64-bit ones. Their differences can pass 64 bits even when
 * every value fits, so the arithmetic is exact and slow.
 */
final class WideChunkReader extends ChunkReader {
  private static final int STORED_BITS = 96;
  private static final int DIFFERENCE_BITS = 128;

  /** As {@link Range}, with a negative threshold where the width was rounded up. */
  private record WideRange(BigInteger lower, BigInteger divisor, int bits, BigInteger threshold) {}

  private final List<WideRange> ranges = new ArrayList<>();
  private final BigInteger epoch;
  private final BigInteger[] firstMoments;
  private BigInteger[] moments = {};
  private BigInteger sharedDivisor = ONE;
  private BigInteger lower = ZERO;
  private BigInteger span = ZERO;

  WideChunkReader(Header header) {
    epoch = BigInteger.TEN.pow(header.type().columnType().scale()).shiftLeft(Long.SIZE - 1);
    firstMoments = new BigInteger[header.order()];
  }

  @Override
  void readMoments(BitReader in) {
    Arrays.setAll(firstMoments, i -> readNumber(in));
  }

  @Override
  void readSharedDivisor(BitReader in) {
    sharedDivisor = readDivisor(in, ONE.shiftLeft(DIFFERENCE_BITS).subtract(ONE));
  }

  @Override
  void readBounds(BitReader in) {
    lower = readNumber(in);
    span = readNumber(in).subtract(lower);
    checkBounds(span.signum() >= 0, in);
  }

  @Override
  void finishRange(BitReader in, boolean ownDivisor) {
    BigInteger divisor = ownDivisor ? readDivisor(in, span) : sharedDivisor;
    BigInteger largest = span.divide(divisor);
    int bits = Rounding.offsetBits(largest.doubleValue());
    ranges.add(new WideRange(lower, divisor, bits, largest.add(ONE).subtract(ONE.shiftLeft(bits))));
  }

  private BigInteger readNumber(BitReader in) {
    if (!header.hasDeltas()) {
      return read(in, STORED_BITS).subtract(epoch);
    }
    BigInteger bits = read(in, DIFFERENCE_BITS);
    return bits.testBit(DIFFERENCE_BITS - 1) ? bits.subtract(ONE.shiftLeft(DIFFERENCE_BITS)) : bits;
  }

  private static BigInteger readDivisor(BitReader in, BigInteger limit) {
    if (!in.readFlag()) {
      return ONE;
    }
    BigInteger divisor = read(in, Rounding.divisorBits(limit.doubleValue())).add(ONE);
    checkDivisor(divisor.compareTo(limit) <= 0, in);
    return divisor;
  }

  private static BigInteger read(BitReader in, int width) {
    BigInteger field = ZERO;
    for (int left = width; left > 0; left -= Integer.SIZE) {
      int part = Math.min(left, Integer.SIZE);
      field = field.shiftLeft(part).or(BigInteger.valueOf(in.read(part)));
    }
    return field;
  }

  @Override
  void startBody(Scratch scratch) {
    moments = Arrays.copyOf(firstMoments, firstMoments.length + 1);
  }

  @Override
  void readBatch(BitReader in, long[] words, int coded, int count) {
    for (int i = 0; i < count; i++) {
      moments[header.order()] = i < coded ? readCoded(in) : ZERO;
      if (moments[0].bitLength() >= Long.SIZE) {
        throw in.fault("a 96-bit timestamp is too far from 1970 for 64 bits: " + moments[0]);
      }
      words[i] = moments[0].longValue();
      for (int order = 0; order < header.order(); order++) {
        moments[order] = moments[order].add(moments[order + 1]);
      }
    }
  }

  private BigInteger readCoded(BitReader in) {
    if (runLeft == 0) {
      startRun(in, book.find(in.peek()));
    }
    runLeft--;
    WideRange range = ranges.get(runRange);
    BigInteger offset = read(in, range.bits());
    if (range.threshold().signum() < 0) {
      in.skip(1);
    } else if (offset.compareTo(range.threshold()) < 0 && in.readFlag()) {
      offset = offset.setBit(range.bits());
    }
    return range.lower().add(offset.multiply(range.divisor()));
  }
}
