package dev.crimp.internal.pco;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.entropy.AnsTable;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/**
 * Decodes batches of one variable's latents: first every bin, then every offset. Threads may share
 * it.
 *
 * <p>A table entry holds, from its low end: 6 bits, the size of the tANS field; 10 bits, the size
 * of the offset; 16 bits, the bin; then the base of the next state. A shift uses only the low six
 * bits of its count, so sizes need no masking, and one sum adds up the sizes of four entries.
 *
 * <p>The loops are shaped to need few registers. States stay in memory, and an index is masked by
 * its array's length, which stands in for the bounds check.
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
  private static final int RARE_OFFSET = 32;

  private static final Reusable<BinDecoder> REUSED = new Reusable<>(scratch -> new BinDecoder());

  int size;
  Width width;

  private int log;
  private int widest;

  /** Both are a power of two long. */
  private long[] table = {};

  private long[] lower = {};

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
  void build(BinTable bins, Scratch memory) {
    width = bins.width;
    log = bins.log;
    widest = bins.widestOffset();
    lower = Scratch.atLeast(lower, Integer.highestOneBit(2 * bins.size - 1));
    System.arraycopy(bins.lower, 0, lower, 0, bins.size);
    int totalOffsetBits = 0;
    int slotsWithOffsets = 0;
    for (int bin = 0; bin < bins.size; bin++) {
      totalOffsetBits += bins.weights[bin] * bins.offsetBits[bin];
      slotsWithOffsets += bins.offsetBits[bin] > 0 ? bins.weights[bin] : 0;
    }
    shortOffsets = totalOffsetBits <= SHORT_OFFSET << log;
    rareOffsets = slotsWithOffsets * RARE_OFFSET <= 1 << log;
    table = Scratch.atLeast(table, 1 << log);
    int mark = memory.mark();
    int[] slots = memory.ints(1 << log);
    AnsTable.decodingEntries(bins.weights, 0, bins.size, log, slots, memory);
    for (int slot = 0; slot < 1 << log; slot++) {
      int plain = slots[slot];
      int bin = plain >>> AnsTable.SYMBOL_SHIFT;
      int sizes = (bins.offsetBits[bin] << OFFSET_SHIFT) | AnsTable.bitsToRead(plain);
      table[slot] = ((long) AnsTable.nextBase(plain) << Integer.SIZE) | (bin << BIN_SHIFT) | sizes;
    }
    memory.release(mark);
  }

  /** Reads the first states, and stores them as their table entries. */
  void readStates(BitReader in, long[] entries) {
    for (int lane = 0; lane < LANES; lane++) {
      entries[lane] = table[in.readInt(log)];
    }
  }

  /**
   * Decodes at most one batch. {@code entries} starts with the states, and has room for a batch
   * after them.
   */
  void decode(BitReader in, long[] entries, long[] dst, int count) {
    if (log == 0 && widest == 0) {
      Arrays.fill(dst, 0, count, lower[0]);
      return;
    }
    in.reserve(Bits.packedBytes(count, log + widest) + 1);
    byte[] src = in.bytes();
    long start = (long) Byte.SIZE * in.at() + in.bit();
    long position = start;
    int whole = count & -LANES;
    if (log == 0) {
      Arrays.fill(entries, 0, count, table[0]);
    } else {
      position = readEntries(src, position, table, entries, whole);
      // Only a page's last batch has a rest, so its states are not needed again.
      for (int i = whole; i < count; i++) {
        position += entries[i] & FIELD_MASK;
      }
    }
    if (widest == 0) {
      lookUp(lower, entries, dst, count);
    } else if (rareOffsets) {
      lookUp(lower, entries, dst, count);
      position = addRareOffsets(src, position, entries, dst, count);
    } else if (shortOffsets) {
      position = readShortOffsets(src, position, lower, entries, dst, count);
    } else if (widest <= BitWriter.MAX_FIELD) {
      position = readOffsets(src, position, lower, entries, dst, count);
    } else {
      position = readAnyOffsets(src, position, lower, entries, dst, 0, count);
    }
    System.arraycopy(entries, whole, entries, 0, LANES);
    in.skip((int) (position - start));
  }

  /** Returns at least the 57 bits from a bit position. */
  private static long peek(byte[] src, long position) {
    return LittleEndian.getLong(src, (int) (position >>> 3)) >>> ((int) position & 7);
  }

  /** Each entry leads to the one four places on. Four fields fit in one load. */
  private static long readEntries(byte[] src, long start, long[] table, long[] entries, int count) {
    long position = start;
    for (int i = 0; i < count; i += LANES) {
      long word = peek(src, position);
      long entry = entries[i];
      long sizes = entry;
      entries[i + LANES] = next(table, entry, word);
      word >>>= entry;
      entry = entries[i + 1];
      sizes += entry;
      entries[i + LANES + 1] = next(table, entry, word);
      word >>>= entry;
      entry = entries[i + 2];
      sizes += entry;
      entries[i + LANES + 2] = next(table, entry, word);
      word >>>= entry;
      entry = entries[i + 3];
      entries[i + LANES + 3] = next(table, entry, word);
      position += (sizes + entry) & FIELD_MASK;
    }
    return position;
  }

  private static long next(long[] table, long entry, long word) {
    return table[(int) ((entry >>> Integer.SIZE) + (word & ~(-1L << entry))) & (table.length - 1)];
  }

  private static long lowerOf(long[] lower, long entry) {
    return lower[((int) entry >>> BIN_SHIFT) & (lower.length - 1)];
  }

  private static long latent(long[] lower, long entry, long word) {
    return lowerOf(lower, entry) + (word & ~(-1L << ((int) entry >>> OFFSET_SHIFT)));
  }

  private static int offsetBits(long entry) {
    return ((int) entry >>> OFFSET_SHIFT) & OFFSET_MASK;
  }

  private static void lookUp(long[] lower, long[] entries, long[] dst, int count) {
    for (int i = 0; i < count; i++) {
      dst[i] = lowerOf(lower, entries[i]);
    }
  }

  private static long readShortOffsets(
      byte[] src, long start, long[] lower, long[] entries, long[] dst, int count) {
    long position = start;
    for (int from = 0, to; from < count; from = to) {
      long stop = readFours(src, position, lower, entries, dst, from, count & -LANES);
      int reached = (char) stop;
      to = Math.min(count, reached + LANES);
      position = readAnyOffsets(src, stop >>> Character.SIZE, lower, entries, dst, reached, to);
    }
    return position;
  }

  /**
   * Takes four offsets from one load, until four do not fit. A call for those inside the loop would
   * crowd its registers. Returns the position above 16 bits for the index.
   */
  private static long readFours(
      byte[] src, long start, long[] lower, long[] entries, long[] dst, int from, int to) {
    long position = start;
    int i = from;
    for (; i < to; i += LANES) {
      long word = peek(src, position);
      int entry = (int) entries[i];
      int sizes = entry;
      dst[i] = latent(lower, entry, word);
      word >>>= entry >>> OFFSET_SHIFT;
      entry = (int) entries[i + 1];
      sizes += entry;
      dst[i + 1] = latent(lower, entry, word);
      word >>>= entry >>> OFFSET_SHIFT;
      entry = (int) entries[i + 2];
      sizes += entry;
      dst[i + 2] = latent(lower, entry, word);
      word >>>= entry >>> OFFSET_SHIFT;
      entry = (int) entries[i + 3];
      dst[i + 3] = latent(lower, entry, word);
      int bits = offsetBits(sizes + entry);
      if (bits > BitWriter.MAX_FIELD) {
        break;
      }
      position += bits;
    }
    return (position << Character.SIZE) | i;
  }

  /** Where few values have an offset, one test passes over four that have none. */
  private static long addRareOffsets(
      byte[] src, long start, long[] entries, long[] dst, int count) {
    long position = start;
    for (int i = 0; i < count; i += LANES) {
      if (offsetBits(entries[i] | entries[i + 1] | entries[i + 2] | entries[i + 3]) != 0) {
        for (int j = i; j < Math.min(count, i + LANES); j++) {
          dst[j] += offset(src, position, offsetBits(entries[j]));
          position += offsetBits(entries[j]);
        }
      }
    }
    return position;
  }

  private static long readOffsets(
      byte[] src, long start, long[] lower, long[] entries, long[] dst, int count) {
    long position = start;
    for (int i = 0; i < count; i++) {
      long entry = entries[i];
      dst[i] = latent(lower, entry, peek(src, position));
      position += offsetBits(entry);
    }
    return position;
  }

  private static long readAnyOffsets(
      byte[] src, long start, long[] lower, long[] entries, long[] dst, int from, int to) {
    long position = start;
    for (int i = from; i < to; i++) {
      long entry = entries[i];
      dst[i] = lowerOf(lower, entry) + offset(src, position, offsetBits(entry));
      position += offsetBits(entry);
    }
    return position;
  }

  /** Reads an offset of 0 to 64 bits. */
  private static long offset(byte[] src, long position, int bits) {
    return bits <= BitWriter.MAX_FIELD
        ? peek(src, position) & ~(-1L << bits)
        : BitReader.load(src, (int) (position >>> 3), (int) position & 7) & (-1L >>> -bits);
  }
}
