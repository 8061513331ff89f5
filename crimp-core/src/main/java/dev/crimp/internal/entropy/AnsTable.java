package dev.crimp.internal.entropy;

import dev.crimp.internal.kernel.Scratch;

/**
 * The table of a tANS coder. Symbols are dealt over its slots in order, at a stride of the odd
 * number nearest above three fifths of its size; a decoder's state is the index of a slot.
 */
public final class AnsTable {
  /** Where a decoding entry has its symbol. */
  public static final int SYMBOL_SHIFT = 18;

  private AnsTable() {}

  /** No weight is negative, and they add up to {@code 1 << log}. */
  private static void deal(int[] weights, int from, int symbols, int log, int[] symbolAt) {
    int size = 1 << log;
    int stride = (3 * size / 5) | 1;
    for (int symbol = 0, slot = 0; symbol < symbols; symbol++) {
      for (int i = weights[from + symbol]; i > 0; i--, slot += stride) {
        symbolAt[slot & (size - 1)] = symbol;
      }
    }
  }

  /**
   * Stores one entry for each of up to 2^14 slots: in bits 0 to 3 how many bits to read, from bit 4
   * the number to add to them for the next state, and from {@link #SYMBOL_SHIFT} the symbol.
   */
  public static void decodingEntries(
      int[] weights, int from, int symbols, int log, int[] entries, Scratch scratch) {
    deal(weights, from, symbols, log, entries);
    int mark = scratch.mark();
    int[] next = scratch.ints(symbols);
    System.arraycopy(weights, from, next, 0, symbols);
    int size = 1 << log;
    for (int slot = 0; slot < size; slot++) {
      int symbol = entries[slot];
      int x = next[symbol]++;
      int bits = log - 31 + Integer.numberOfLeadingZeros(x);
      entries[slot] = (symbol << SYMBOL_SHIFT) | (((x << bits) - size) << 4) | bits;
    }
    scratch.release(mark);
  }

  public static int bitsToRead(int entry) {
    return entry & 15;
  }

  public static int nextBase(int entry) {
    return (entry & ~(-1 << SYMBOL_SHIFT)) >>> 4;
  }

  /**
   * Stores what an encoder needs of table number {@code table}: a rule for each symbol and a state
   * for each slot, after those of the tables before. The encoder's state is the decoder's plus
   * {@code 1 << log}. It takes the symbols from last to first, and for each emits the low {@link
   * #bitsToEmit} bits of its state and moves to {@code states[nextIndex(...)]}.
   */
  public static void encodingEntries(
      int[] weights, int symbols, int log, int table, long[] rules, int[] states, Scratch scratch) {
    int mark = scratch.mark();
    int[] symbolAt = scratch.ints(1 << log);
    deal(weights, 0, symbols, log, symbolAt);
    int[] next = scratch.ints(symbols);
    for (int symbol = 0, start = table << log; symbol < symbols; start += weights[symbol++]) {
      int weight = Math.max(1, weights[symbol]);
      int most = log - 31 + Integer.numberOfLeadingZeros(weight);
      // A state below weight << most emits one bit fewer; the borrow from bit 16 sees to that.
      int bias = (most << 16) - (weight << most);
      rules[table * symbols + symbol] = ((long) (start - weight) << 32) | (bias & 0xFFFF_FFFFL);
      next[symbol] = start;
    }
    for (int slot = 0; slot < 1 << log; slot++) {
      states[next[symbolAt[slot]]++] = (1 << log) + slot;
    }
    scratch.release(mark);
  }

  public static int bitsToEmit(long rule, int state) {
    return (state + (int) rule) >> 16;
  }

  public static int nextIndex(long rule, int state, int emitted) {
    return (state >>> emitted) + (int) (rule >> 32);
  }
}
