package dev.crimp.internal.shape;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Log2;
import java.util.Arrays;

/**
 * Floats as fixed-point numbers: even steps across all exponents, which a linear prediction needs.
 * The bits below a step are stored as they are, and the step says how many there are. A float that
 * is below one step, or not finite, has step 0 and is listed.
 *
 * @param top the biased exponent of the greatest floats
 */
record HighPart(Domain domain, int top) {
  /** The most bits of a step, which leaves the predictor room for its weights. */
  private static final int MOST_BITS = 40;

  static HighPart of(Domain domain, long[] words, int count) {
    long greatest = 0;
    for (int i = 0; i < count; i++) {
      long magnitude = words[i] & domain.magnitudeBits();
      greatest = Math.max(greatest, magnitude < domain.infinity() ? magnitude : 0);
    }
    return new HighPart(domain, (int) (greatest >>> Long.numberOfTrailingZeros(domain.infinity())));
  }

  /** Returns the steps, and writes all that {@link #restore} needs beyond them. */
  long[] split(long[] words, int count, ByteWriter out) {
    int fraction = Long.numberOfTrailingZeros(domain.infinity());
    int leastDropped = fraction + 1 - Math.min(MOST_BITS, fraction + 1);
    long[] steps = new long[count];
    long[] listed = new long[count];
    int size = 0;
    byte[] low = new byte[(int) ((long) count * fraction / Byte.SIZE) + 2 * Long.BYTES];
    long position = 0;
    for (int i = 0; i < count; i++) {
      long word = words[i];
      int exponent = (int) ((word & domain.magnitudeBits()) >>> fraction);
      int dropped = leastDropped + top - exponent;
      if (exponent == 0 || exponent > top || dropped > fraction) {
        listed[size++] = word;
        continue;
      }
      long step = ((word & ~(-1L << fraction)) | (1L << fraction)) >>> dropped;
      steps[i] = word < 0 ? -step : step;
      int at = (int) (position >>> 3);
      LittleEndian.putLong(
          low, at, (low[at] & 0xFFL) | ((word & ~(-1L << dropped)) << (position & 7)));
      position += dropped;
    }
    out.varint(top);
    out.varint(size);
    Sequence.write(listed, size, domain, Mode.SMALL, out);
    out.sized(Arrays.copyOf(low, (int) ((position + 7) >>> 3)));
    return steps;
  }

  /** Turns steps into their words, in place. */
  static void restore(Domain domain, long[] steps, int count, ByteReader in) {
    int fraction = Long.numberOfTrailingZeros(domain.infinity());
    int bits = Math.min(MOST_BITS, fraction + 1);
    int top = in.count("the greatest exponent", (int) (domain.infinity() >>> fraction) - 1);
    long[] listed = Sequence.parse(in, in.count("the count of listed floats", count)).toArray();
    ByteReader stored = in.slice(in.varint());
    int length = stored.remaining();
    byte[] low = Arrays.copyOf(stored.bytes(length), length + Long.BYTES);
    long sign = ~domain.magnitudeBits();
    long position = 0;
    int size = 0;
    for (int i = 0; i < count; i++) {
      long step = steps[i];
      long magnitude = Math.abs(step);
      int used = Log2.bitLength(magnitude);
      if (step == 0 && size < listed.length) {
        steps[i] = listed[size++];
        continue;
      } else if (step == 0 || used > bits || used <= bits - top || position >>> 3 > length) {
        throw in.damaged("a step stands for no float");
      }
      int dropped = fraction + 1 - used;
      long rest = LittleEndian.getLong(low, (int) (position >>> 3)) >>> (position & 7);
      position += dropped;
      // The step's leading bit adds the 1 that the exponent lacks.
      long exponent = (long) (top - bits + used - 1) << fraction;
      steps[i] =
          (exponent + (magnitude << dropped) + (rest & ~(-1L << dropped))) | ((step >> 63) & sign);
    }
    if (size != listed.length || (position + 7) >>> 3 != length) {
      throw in.damaged("the low bits of some floats do not match their steps");
    }
  }
}
