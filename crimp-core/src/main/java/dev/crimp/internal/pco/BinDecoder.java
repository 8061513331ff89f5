package dev.crimp.internal.pco;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.entropy.AnsTable;
import dev.crimp.internal.kernel.Bits;
import java.util.Arrays;

/**
 * Decodes batches of one variable's latents: first every bin, then every offset. Immutable.
 *
 * <p>A table entry holds the base of the next state in its high half. Its low half, the
 * <em>symbol</em>, has the size of the tANS field, then the size of the offset, then the bin. A
 * shift uses only the low six bits of its count, so sizes need no masking, and one sum adds up the
 * sizes of four symbols.
 */
final class BinDecoder {
  /** The count of interleaved tANS states. */
  static final int LANES = 4;

  private static final int OFFSET_SHIFT = 6;
  private static final int BIN_SHIFT = 16;
  private static final int FIELD_MASK = (1 << OFFSET_SHIFT) - 1;
  private static final int OFFSET_MASK = (1 << (BIN_SHIFT - OFFSET_SHIFT)) - 1;

  /** Up to this mean size, four offsets nearly always fit in one load. */
  private static final int SHORT_OFFSET = 10;

  /** Offsets are rare if at most one value in this many has one. */
  private static final int RARE_OFFSET = 16;

  final int size;
  final Width width;
  private final int log;
  private final long[] entries;
  private final long[] lower;
  private final int widest;
  private final boolean shortOffsets;
  private final boolean rareOffsets;

  BinDecoder(BinTable stored) {
    size = stored.size();
    width = stored.width();
    BinTable table = size == 0 ? BinTable.single(width, 0) : stored;
    log = table.log();
    lower = table.lower();
    widest = table.widestOffset();
    int[] offsetBits = table.offsetBits();
    int[] payloads = new int[table.size()];
    int totalOffsetBits = 0;
    int slotsWithOffsets = 0;
    for (int bin = 0; bin < payloads.length; bin++) {
      payloads[bin] = bin << (BinTable.MAX_LOG + 4);
      totalOffsetBits += table.weights()[bin] * offsetBits[bin];
      slotsWithOffsets += offsetBits[bin] > 0 ? table.weights()[bin] : 0;
    }
    shortOffsets = widest <= BitWriter.MAX_FIELD && totalOffsetBits <= SHORT_OFFSET << log;
    rareOffsets = slotsWithOffsets * RARE_OFFSET <= 1 << log;
    int[] packed = new int[1 << log];
    new AnsTable(table.weights(), log).decodingEntries(payloads, packed, 0);
    entries = new long[packed.length];
    for (int slot = 0; slot < packed.length; slot++) {
      int bin = packed[slot] >>> (BinTable.MAX_LOG + 4);
      int base = (packed[slot] >>> 4) & (packed.length - 1);
      int symbol = (bin << BIN_SHIFT) | (offsetBits[bin] << OFFSET_SHIFT) | (packed[slot] & 15);
      entries[slot] = ((long) base << Integer.SIZE) | symbol;
    }
  }

  /** Reads the first states, and returns them as their table entries. */
  long[] readStates(BitReader in) {
    long[] states = new long[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      states[lane] = entries[in.readInt(log)];
    }
    return states;
  }

  /** Decodes at most one batch; {@code symbols} is room to work in. */
  void decode(BitReader in, long[] states, int[] symbols, long[] dst, int count) {
    if (log == 0 && widest == 0) {
      Arrays.fill(dst, 0, count, lower[0]);
      return;
    }
    in.reserve(Bits.packedBytes(count, log + widest) + 1);
    byte[] src = in.bytes();
    long start = (long) Byte.SIZE * in.at() + in.bit();
    long position = start;
    if (log == 0) {
      Arrays.fill(symbols, 0, count, (int) entries[0]);
    } else {
      position = readSymbols(src, position, entries, states, symbols, count);
    }
    if (widest == 0) {
      lookUp(lower, symbols, dst, count);
    } else if (rareOffsets) {
      position = readRareOffsets(src, position, lower, symbols, dst, count);
    } else if (shortOffsets) {
      position = readShortOffsets(src, position, lower, symbols, dst, count);
    } else {
      position = readOffsets(src, position, lower, symbols, dst, 0, count);
    }
    in.skip((int) (position - start));
  }

  /** Returns at least the 57 bits from a bit position. */
  private static long peek(byte[] src, long position) {
    return LittleEndian.getLong(src, (int) (position >>> 3)) >>> ((int) position & 7);
  }

  /** Four fields fit in one load, and the four states make four independent chains. */
  private static long readSymbols(
      byte[] src, long start, long[] table, long[] states, int[] symbols, int count) {
    long position = start;
    long a = states[0];
    long b = states[1];
    long c = states[2];
    long d = states[3];
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      long word = peek(src, position);
      symbols[i] = (int) a;
      symbols[i + 1] = (int) b;
      symbols[i + 2] = (int) c;
      symbols[i + 3] = (int) d;
      position += (a + b + c + d) & FIELD_MASK;
      long second = word >>> a;
      a = table[next(a, word)];
      long third = second >>> b;
      b = table[next(b, second)];
      long fourth = third >>> c;
      c = table[next(c, third)];
      d = table[next(d, fourth)];
    }
    states[0] = a;
    states[1] = b;
    states[2] = c;
    states[3] = d;
    // Only a page's last batch has a rest, so its states are not needed again.
    for (int i = whole; i < count; i++) {
      symbols[i] = (int) states[i - whole];
      position += symbols[i] & FIELD_MASK;
    }
    return position;
  }

  private static int next(long entry, long word) {
    return (int) ((entry >>> Integer.SIZE) + (word & ~(-1L << entry)));
  }

  private static void lookUp(long[] lower, int[] symbols, long[] dst, int count) {
    for (int i = 0; i < count; i++) {
      dst[i] = lower[symbols[i] >>> BIN_SHIFT];
    }
  }

  private static long latent(long[] lower, int symbol, long word) {
    return lower[symbol >>> BIN_SHIFT] + (word & ~(-1L << (symbol >>> OFFSET_SHIFT)));
  }

  /** Takes four offsets from one load where they fit in it. */
  private static long readShortOffsets(
      byte[] src, long start, long[] lower, int[] symbols, long[] dst, int count) {
    long position = start;
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      int a = symbols[i];
      int b = symbols[i + 1];
      int c = symbols[i + 2];
      int d = symbols[i + 3];
      int bits = offsetBits(a + b + c + d);
      long word = peek(src, position);
      dst[i] = latent(lower, a, word);
      if (bits <= BitWriter.MAX_FIELD) {
        word >>>= a >>> OFFSET_SHIFT;
        dst[i + 1] = latent(lower, b, word);
        word >>>= b >>> OFFSET_SHIFT;
        dst[i + 2] = latent(lower, c, word);
        dst[i + 3] = latent(lower, d, word >>> (c >>> OFFSET_SHIFT));
      } else {
        dst[i + 1] = latent(lower, b, peek(src, position + offsetBits(a)));
        dst[i + 2] = latent(lower, c, peek(src, position + offsetBits(a + b)));
        dst[i + 3] = latent(lower, d, peek(src, position + offsetBits(a + b + c)));
      }
      position += bits;
    }
    return whole == count
        ? position
        : readOffsets(src, position, lower, symbols, dst, whole, count);
  }

  private static int offsetBits(int symbol) {
    return (symbol >>> OFFSET_SHIFT) & OFFSET_MASK;
  }

  /** Where few values have an offset, a branch around it is cheaper than reading none. */
  private static long readRareOffsets(
      byte[] src, long start, long[] lower, int[] symbols, long[] dst, int count) {
    long position = start;
    for (int i = 0; i < count; i++) {
      int symbol = symbols[i];
      dst[i] = lower[symbol >>> BIN_SHIFT];
      if ((symbol & (OFFSET_MASK << OFFSET_SHIFT)) != 0) {
        dst[i] += offsetOfAnySize(src, position, symbol);
        position += offsetBits(symbol);
      }
    }
    return position;
  }

  private static long readOffsets(
      byte[] src, long start, long[] lower, int[] symbols, long[] dst, int from, int to) {
    long position = start;
    for (int i = from; i < to; i++) {
      int symbol = symbols[i];
      int bits = offsetBits(symbol);
      long offset =
          bits <= BitWriter.MAX_FIELD
              ? peek(src, position) & ~(-1L << bits)
              : offsetOfAnySize(src, position, symbol);
      dst[i] = lower[symbol >>> BIN_SHIFT] + offset;
      position += bits;
    }
    return position;
  }

  /** Reads an offset of 1 to 64 bits. */
  private static long offsetOfAnySize(byte[] src, long position, int symbol) {
    long word = BitReader.load(src, (int) (position >>> 3), (int) position & 7);
    return word & (-1L >>> -offsetBits(symbol));
  }
}
