package dev.crimp.internal.pco;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.entropy.AnsTable;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Decodes batches of one variable's latents: first every bin, then every offset, both in the array
 * of the results. Threads may share it.
 *
 * <p>A table entry holds, from its low end: 6 bits, the size of the tANS field; 10 bits, the size
 * of the offset; 16 bits, the base of the next state; 32 bits, the bin's lower bound if the table
 * is {@link #compact}, and otherwise the bin. A shift uses only the low six bits of its count, so
 * sizes need no masking, and one sum adds up the sizes of four entries.
 */
final class BinDecoder {
  /** The count of interleaved tANS states. */
  static final int LANES = 4;

  private static final int OFFSET_SHIFT = 6;
  private static final int BASE_SHIFT = 16;
  private static final int FIELD_MASK = (1 << OFFSET_SHIFT) - 1;
  private static final int OFFSET_MASK = (1 << (BASE_SHIFT - OFFSET_SHIFT)) - 1;

  /** The most bits that four tANS fields take; a load gives at least one more. */
  private static final int AHEAD = LANES * BinTable.MAX_LOG;

  /** Up to this mean size, four offsets nearly always fit in one load. */
  private static final int SHORT_OFFSET = 10;

  /** Offsets are rare if at most one value in this many has one. */
  private static final int RARE_OFFSET = 32;

  private static final Reusable<BinDecoder> REUSED = new Reusable<>(scratch -> new BinDecoder());

  int size;
  Width width;

  private int log;
  private long[] entries;
  private long[] lower;
  private int widest;

  /** Whether the lower bounds fit in 32 bits. */
  private boolean compact;

  private boolean shortOffsets;
  private boolean rareOffsets;

  private BinDecoder() {}

  static BinDecoder of(BinTable stored, Scratch memory) {
    BinDecoder decoder = memory.lend(REUSED);
    decoder.size = stored.size;
    decoder.build(stored.size == 0 ? BinTable.single(stored.width, 0, memory) : stored, memory);
    return decoder;
  }

  @Initializer
  void build(BinTable table, Scratch memory) {
    width = table.width;
    log = table.log;
    lower = table.lower;
    widest = table.widestOffset();
    int totalOffsetBits = 0;
    int slotsWithOffsets = 0;
    compact = true;
    for (int bin = 0; bin < table.size; bin++) {
      totalOffsetBits += table.weights[bin] * table.offsetBits[bin];
      slotsWithOffsets += table.offsetBits[bin] > 0 ? table.weights[bin] : 0;
      compact &= lower[bin] == (int) lower[bin];
    }
    shortOffsets = widest <= BitWriter.MAX_FIELD && totalOffsetBits <= SHORT_OFFSET << log;
    rareOffsets = slotsWithOffsets * RARE_OFFSET <= 1 << log;
    entries = memory.longs(1 << log);
    int mark = memory.mark();
    long[] ofBin = memory.longs(table.size);
    for (int bin = 0; bin < table.size; bin++) {
      ofBin[bin] =
          ((compact ? lower[bin] : bin) << Integer.SIZE)
              | ((long) table.offsetBits[bin] << OFFSET_SHIFT);
    }
    int[] slots = memory.ints(1 << log);
    AnsTable.decodingEntries(table.weights, 0, table.size, log, slots, memory);
    for (int slot = 0; slot < 1 << log; slot++) {
      int plain = slots[slot];
      entries[slot] =
          ofBin[plain >>> AnsTable.SYMBOL_SHIFT]
              | ((long) AnsTable.nextBase(plain) << BASE_SHIFT)
              | AnsTable.bitsToRead(plain);
    }
    memory.release(mark);
  }

  /** Reads the first states, and stores them as their table entries. */
  void readStates(BitReader in, long[] states) {
    for (int lane = 0; lane < LANES; lane++) {
      states[lane] = entries[in.readInt(log)];
    }
  }

  /** Decodes at most one batch. */
  void decode(BitReader in, long[] states, long[] dst, int count) {
    if (log == 0 && widest == 0) {
      Arrays.fill(dst, 0, count, lower[0]);
      return;
    }
    in.reserve(Bits.packedBytes(count, log + widest) + 1);
    byte[] src = in.bytes();
    long start = (long) Byte.SIZE * in.at() + in.bit();
    long position = start;
    if (log == 0) {
      Arrays.fill(dst, 0, count, entries[0]);
    } else {
      position = readEntries(src, position, entries, states, dst, count);
    }
    if (!compact) {
      position = readAnyOffsets(src, position, dst, 0, count);
    } else if (widest == 0) {
      for (int i = 0; i < count; i++) {
        dst[i] >>= Integer.SIZE;
      }
    } else if (rareOffsets) {
      position = readRareOffsets(src, position, dst, count);
    } else if (shortOffsets) {
      position =
          readAnyOffsets(
              src,
              readShortOffsets(src, position, dst, count & -LANES),
              dst,
              count & -LANES,
              count);
    } else if (widest <= BitWriter.MAX_FIELD) {
      position = readOffsets(src, position, dst, count);
    } else {
      position = readAnyOffsets(src, position, dst, 0, count);
    }
    in.skip((int) (position - start));
  }

  /** Returns at least the 57 bits from a bit position. */
  private static long peek(byte[] src, long position) {
    return LittleEndian.getLong(src, (int) (position >>> 3)) >>> ((int) position & 7);
  }

  /**
   * The four states make four independent chains. The word is refilled from one loaded ahead, so
   * that they never wait for the input.
   */
  private static long readEntries(
      byte[] src, long start, long[] table, long[] states, long[] dst, int count) {
    long position = start;
    long word = peek(src, position);
    long a = states[0];
    long b = states[1];
    long c = states[2];
    long d = states[3];
    int whole = count & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      dst[i] = a;
      dst[i + 1] = b;
      dst[i + 2] = c;
      dst[i + 3] = d;
      int taken = (int) (a + b + c + d) & FIELD_MASK;
      int state = next(a, word);
      word >>>= a;
      a = table[state];
      state = next(b, word);
      word >>>= b;
      b = table[state];
      state = next(c, word);
      word >>>= c;
      c = table[state];
      state = next(d, word);
      word >>>= d;
      d = table[state];
      word |= peek(src, position + AHEAD) << (AHEAD - taken);
      position += taken;
    }
    states[0] = a;
    states[1] = b;
    states[2] = c;
    states[3] = d;
    // Only a page's last batch has a rest, so its states are not needed again.
    for (int i = whole; i < count; i++) {
      dst[i] = states[i - whole];
      position += dst[i] & FIELD_MASK;
    }
    return position;
  }

  private static int next(long entry, long word) {
    return ((int) entry >>> BASE_SHIFT) + ((int) word & ~(-1 << (int) entry));
  }

  private static long latent(long entry, long word) {
    return (entry >> Integer.SIZE) + (word & ~(-1L << ((int) entry >>> OFFSET_SHIFT)));
  }

  private static int offsetBits(long entry) {
    return ((int) entry >>> OFFSET_SHIFT) & OFFSET_MASK;
  }

  /** Takes four offsets from one load where they fit in it. */
  private static long readShortOffsets(byte[] src, long start, long[] dst, int count) {
    long position = start;
    for (int i = 0; i < count; i += LANES) {
      long a = dst[i];
      long b = dst[i + 1];
      long c = dst[i + 2];
      long d = dst[i + 3];
      int bits = offsetBits(a + b + c + d);
      long word = peek(src, position);
      dst[i] = latent(a, word);
      if (bits <= BitWriter.MAX_FIELD) {
        word >>>= (int) a >>> OFFSET_SHIFT;
        dst[i + 1] = latent(b, word);
        word >>>= (int) b >>> OFFSET_SHIFT;
        dst[i + 2] = latent(c, word);
        dst[i + 3] = latent(d, word >>> ((int) c >>> OFFSET_SHIFT));
      } else {
        dst[i + 1] = latent(b, peek(src, position + offsetBits(a)));
        dst[i + 2] = latent(c, peek(src, position + offsetBits(a + b)));
        dst[i + 3] = latent(d, peek(src, position + offsetBits(a + b + c)));
      }
      position += bits;
    }
    return position;
  }

  /** Where few values have an offset, a branch around it is cheaper than reading none. */
  private static long readRareOffsets(byte[] src, long start, long[] dst, int count) {
    long position = start;
    for (int i = 0; i < count; i++) {
      long entry = dst[i];
      dst[i] = entry >> Integer.SIZE;
      if (((int) entry & (OFFSET_MASK << OFFSET_SHIFT)) != 0) {
        dst[i] += offsetOfAnySize(src, position, offsetBits(entry));
        position += offsetBits(entry);
      }
    }
    return position;
  }

  private static long readOffsets(byte[] src, long start, long[] dst, int count) {
    long position = start;
    for (int i = 0; i < count; i++) {
      long entry = dst[i];
      dst[i] = latent(entry, peek(src, position));
      position += offsetBits(entry);
    }
    return position;
  }

  private long readAnyOffsets(byte[] src, long start, long[] dst, int from, int to) {
    long position = start;
    for (int i = from; i < to; i++) {
      long entry = dst[i];
      int bits = offsetBits(entry);
      long offset =
          bits <= BitWriter.MAX_FIELD
              ? peek(src, position) & ~(-1L << bits)
              : offsetOfAnySize(src, position, bits);
      dst[i] = (compact ? entry >> Integer.SIZE : lower[(int) (entry >> Integer.SIZE)]) + offset;
      position += bits;
    }
    return position;
  }

  /** Reads an offset of 1 to 64 bits. */
  private static long offsetOfAnySize(byte[] src, long position, int bits) {
    return BitReader.load(src, (int) (position >>> 3), (int) position & 7) & (-1L >>> -bits);
  }
}
