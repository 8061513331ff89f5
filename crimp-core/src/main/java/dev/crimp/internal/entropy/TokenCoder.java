package dev.crimp.internal.entropy;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;

/**
 * Adaptive rANS for numbers whose context is only known as they are decoded. A number is one of the
 * {@link Tokens} and some plain bits, which is several times quicker than a {@link BitCoder}. An
 * encoder and a decoder make the same calls; a decoder ignores the values it is given. One thread
 * only.
 *
 * <p>Unlike a {@link ResidualCoder} it decodes with no division, mixes single bits with its
 * numbers, and leaves what it learns in tables that outlive it, for the next sweep. Its numbers
 * have 32 bits, all its contexts take memory, and its encoder holds every symbol until the end.
 */
public final class TokenCoder {
  private static final int BITS = Tokens.BITS;
  private static final int SLOTS = 1 << BITS;
  private static final long LEAST_STATE = 1L << 31;
  private static final int DIRECT = 16;

  private final boolean encodes;
  private final ByteReader in;
  private long state = LEAST_STATE;

  /** The first slot and the count of slots of each symbol, until they are coded last to first. */
  private int[] spans;

  private int size;

  private TokenCoder(boolean encodes, ByteReader in, int room) {
    this.encodes = encodes;
    this.in = in;
    spans = new int[room];
  }

  /** Takes about how many numbers will follow. */
  public static TokenCoder encoder(int expected) {
    return new TokenCoder(true, new ByteReader(new byte[0]), expected + 64);
  }

  /** Steps over what {@link #finish} wrote. */
  public static TokenCoder decoder(ByteReader in) {
    TokenCoder coder = new TokenCoder(false, in.slice(in.varint()), 0);
    coder.state = coder.in.i64();
    return coder;
  }

  public boolean encodes() {
    return encodes;
  }

  /** Returns, for the caller to throw, a fault in what was decoded. */
  public RuntimeException damaged(String reason) {
    return in.damaged(reason);
  }

  /** Codes any number, and returns it. Those near 0 are the cheapest to learn. */
  public int number(int value, Tokens tokens, int context) {
    int at = tokens.open(context);
    if (encodes) {
      putNumber((value << 1) ^ (value >> 31), tokens, context, at);
      return value;
    }
    int slot = (int) state & (SLOTS - 1);
    int token = tokens.find(context, slot);
    tokens.count(context, token);
    int start = tokens.starts[at + token];
    take(slot - start, tokens.starts[at + token + 1] - start);
    int large = (DIRECT - 1 - token) >> 31;
    int extra = ((token >> 2) - 2) & large;
    int zigzag = (((4 + (token & 3)) << extra) & large) | (token & ~large) | takeBits(extra);
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  private void putNumber(int zigzag, Tokens tokens, int context, int at) {
    int extra = 29 - Integer.numberOfLeadingZeros(zigzag | DIRECT);
    int large = -(zigzag >>> 4) >> 31;
    int token = ((4 * extra + 4 + (zigzag >>> extra)) & large) | (zigzag & ~large);
    tokens.count(context, token);
    int start = tokens.starts[at + token];
    put(start, tokens.starts[at + token + 1] - start);
    if (large != 0) {
      putBits(zigzag, Math.min(extra, BITS));
      if (extra > BITS) {
        putBits(zigzag >>> BITS, extra - BITS);
      }
    }
  }

  /** Codes a bit under one of a {@link BitCoder}'s counters, and returns it. */
  public boolean bit(boolean bit, int[] counters, int context) {
    int counter = counters[context];
    int ones = Math.max(1, BitCoder.chance(counter) >> 1);
    int slot = (int) state & (SLOTS - 1);
    boolean coded = encodes ? bit : slot < ones;
    int start = coded ? 0 : ones;
    int count = coded ? ones : SLOTS - ones;
    if (encodes) {
      put(start, count);
    } else {
      take(slot - start, count);
    }
    counters[context] = BitCoder.learn(counter, coded ? 1 : 0);
    return coded;
  }

  private void putBits(int bits, int count) {
    put((bits << (BITS - count)) & (SLOTS - 1), SLOTS >> count);
  }

  private int takeBits(int count) {
    if (count > BITS) {
      int low = takeFewBits(BITS);
      return low | (takeFewBits(count - BITS) << BITS);
    }
    return takeFewBits(count);
  }

  private int takeFewBits(int count) {
    int slot = (int) state & (SLOTS - 1);
    take(slot & ((SLOTS >> count) - 1), SLOTS >> count);
    return slot >>> (BITS - count);
  }

  private void put(int start, int count) {
    if (size == spans.length) {
      spans = Arrays.copyOf(spans, 2 * size);
    }
    spans[size++] = (start << 16) | count;
  }

  private void take(int offset, int count) {
    state = (state >>> BITS) * count + offset;
    if (state < LEAST_STATE) {
      state = (state << 32) | (in.i32() & 0xFFFF_FFFFL);
    }
  }

  /** Writes an encoder's bytes after their length. */
  public void finish(ByteWriter out) {
    // Each symbol gives at most one word, so the words can take the place of the symbols.
    int first = size;
    long x = LEAST_STATE;
    for (int i = size - 1; i >= 0; i--) {
      int start = spans[i] >>> 16;
      long count = spans[i] & 0xFFFF;
      if (x >>> (63 - BITS) >= count) {
        spans[--first] = (int) x;
        x >>>= 32;
      }
      x += x / count * (SLOTS - count) + start;
    }
    out.varint(Long.BYTES + (long) Integer.BYTES * (size - first));
    out.i64(x);
    for (int i = first; i < size; i++) {
      out.i32(spans[i]);
    }
  }

  /** Refuses a decoder's bytes unless they end just here. */
  public void expectEnd() {
    in.expectEnd("coded numbers");
    if (state != LEAST_STATE) {
      throw in.damaged("coded numbers do not end as they began");
    }
  }
}
