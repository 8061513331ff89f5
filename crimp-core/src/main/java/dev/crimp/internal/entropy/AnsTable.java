package dev.crimp.internal.entropy;

/**
 * The table of a tANS coder. Symbols are dealt over its slots in order, at a stride of the odd
 * number nearest above three fifths of its size; a decoder's state is the index of a slot.
 */
public final class AnsTable {
  private final int[] weights;
  private final int log;
  private final char[] symbolAt;

  /** The caller has checked that no weight is negative and that they add up to {@code 1 << log}. */
  public AnsTable(int[] weights, int log) {
    this.weights = weights;
    this.log = log;
    int size = 1 << log;
    int stride = (3 * size / 5) | 1;
    symbolAt = new char[size];
    for (int symbol = 0, slot = 0; symbol < weights.length; symbol++) {
      for (int i = 0; i < weights[symbol]; i++, slot += stride) {
        symbolAt[slot & (size - 1)] = (char) symbol;
      }
    }
  }

  /**
   * Stores one entry for each slot from {@code at}: in bits 0 to 3 how many bits to read, from bit
   * 4 the number to add to them for the next state, and {@code payloads[symbol]} ORed in. Payloads
   * keep clear of the low {@code log + 4} bits.
   */
  public void decodingEntries(int[] payloads, int[] entries, int at) {
    int[] next = weights.clone();
    for (int slot = 0; slot < symbolAt.length; slot++) {
      int symbol = symbolAt[slot];
      int x = next[symbol]++;
      int bits = log - 31 + Integer.numberOfLeadingZeros(x);
      entries[at + slot] = payloads[symbol] | (((x << bits) - symbolAt.length) << 4) | bits;
    }
  }

  /**
   * Stores what an encoder needs: a rule for each symbol from {@code rulesAt}, and a state for each
   * slot from {@code statesAt}. The encoder's state is the decoder's plus {@code 1 << log}. It
   * takes the symbols from last to first, and for each emits the low {@link #bitsToEmit} bits of
   * its state and moves to {@code states[nextIndex(...)]}.
   */
  public void encodingEntries(long[] rules, int rulesAt, int[] states, int statesAt) {
    int[] next = new int[weights.length];
    for (int symbol = 0, start = statesAt; symbol < weights.length; start += weights[symbol++]) {
      int weight = Math.max(1, weights[symbol]);
      int most = log - 31 + Integer.numberOfLeadingZeros(weight);
      // A state below weight << most emits one bit fewer; the borrow from bit 16 sees to that.
      int bias = (most << 16) - (weight << most);
      rules[rulesAt + symbol] = ((long) (start - weight) << 32) | (bias & 0xFFFF_FFFFL);
      next[symbol] = start;
    }
    for (int slot = 0; slot < symbolAt.length; slot++) {
      states[next[symbolAt[slot]]++] = symbolAt.length + slot;
    }
  }

  public static int bitsToEmit(long rule, int state) {
    return (state + (int) rule) >> 16;
  }

  public static int nextIndex(long rule, int state, int emitted) {
    return (state >>> emitted) + (int) (rule >> 32);
  }
}
