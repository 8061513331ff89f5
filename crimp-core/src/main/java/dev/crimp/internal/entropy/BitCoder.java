package dev.crimp.internal.entropy;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adaptive probabilities of bits, one for each context, and the binary arithmetic coder that uses
 * them. An encoder and a decoder make the same calls, so a model is written once for both. One
 * thread only.
 */
public final class BitCoder {
  /** A probability has 16 bits. */
  public static final int CERTAIN = 1 << 16;

  private static final int COUNT_BITS = 10;
  private static final int[] RATES = new int[1 << COUNT_BITS];

  static {
    Arrays.setAll(RATES, seen -> 2 * CERTAIN / (2 * seen + 3));
  }

  private final @Nullable ByteWriter out;
  private final ByteReader in;
  private long low;
  private long high = 0xFFFF_FFFFL;
  private long code;
  private int implied;

  private BitCoder(@Nullable ByteWriter out, ByteReader in) {
    this.out = out;
    this.in = in;
  }

  public static BitCoder encoder(ByteWriter out) {
    return new BitCoder(out, new ByteReader(new byte[0]));
  }

  /** Takes all the bytes that are left of {@code in}. */
  public static BitCoder decoder(ByteReader in) {
    BitCoder coder = new BitCoder(null, in);
    for (int i = 0; i < Integer.BYTES; i++) {
      coder.code = (coder.code << 8) | coder.nextByte();
    }
    return coder;
  }

  /**
   * Returns counters that start at one half. Each holds a count, and above it 22 bits of
   * probability less one half, so that a new table needs no filling.
   */
  public static int[] counters(int size) {
    return new int[size];
  }

  /** Returns a counter's chance of a 1, from 0 to {@code CERTAIN - 1}. */
  static int chance(int counter) {
    return (counter >> 16) + CERTAIN / 2;
  }

  /** Codes a bit under a counter, which then learns from it. A decoder ignores {@code bit}. */
  public int code(int bit, int[] counters, int context) {
    int counter = counters[context];
    int coded = code(bit, Math.max(1, chance(counter)));
    counters[context] = learn(counter, coded);
    return coded;
  }

  /** Returns how many bits a counter has seen, up to 1,023. */
  public static int seen(int counter) {
    return counter & (RATES.length - 1);
  }

  /** Returns a counter after one more bit. */
  public static int learn(int counter, int bit) {
    long chance = counter >> COUNT_BITS;
    chance += ((((long) bit << 22) - bit - (1 << 21) - chance) * RATES[seen(counter)]) >> 16;
    return ((int) chance << COUNT_BITS) | Math.min(seen(counter) + 1, RATES.length - 1);
  }

  /** Returns a new counter that believes another, as if it had seen one bit. */
  public static int startFrom(int counter) {
    return (counter & -RATES.length) | 1;
  }

  /** Codes a bit that is 1 with a chance from 1 to {@code CERTAIN - 1}, and returns it. */
  public int code(int bit, int chanceOfOne) {
    long middle = low + (((high - low) * chanceOfOne) >>> 16);
    int coded = out != null ? bit : code <= middle ? 1 : 0;
    if (coded != 0) {
      high = middle;
    } else {
      low = middle + 1;
    }
    if (((low ^ high) >>> 24) == 0) {
      shiftOut();
    }
    return coded;
  }

  private void shiftOut() {
    while (((low ^ high) >>> 24) == 0) {
      if (out != null) {
        out.u8((int) (low >>> 24));
      } else {
        code = ((code << 8) | nextByte()) & 0xFFFF_FFFFL;
      }
      low = (low << 8) & 0xFFFF_FFFFL;
      high = ((high << 8) | 0xFF) & 0xFFFF_FFFFL;
    }
  }

  /** Ends an encoder's bytes. */
  public void finish() {
    if (out != null) {
      out.u8((int) (high >>> 24));
    }
  }

  /** The last three bytes of the code are zeros, which are not stored. */
  private int nextByte() {
    return in.remaining() == 0 && ++implied < Integer.BYTES ? 0 : in.u8();
  }
}
