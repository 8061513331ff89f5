package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;
import java.util.List;

/**
 * Decodes a code and its offset with one look at the next bits. It stops at what is too rare or too
 * long for that: runs, long codes, and offsets that do not fit a word beside their code.
 */
final class PrefixTable {

  private static final int MAX_BITS = 11;
  private static final int MAX_FIELD_BITS = 62;

  // An entry holds, from its low end: the bits of code and offset, those of the offset alone, the
  // index of the range, and STOP. Shifts use only the low six bits of their distance.
  private static final int OFFSET_BITS_SHIFT = 6;
  private static final int RANGE_SHIFT = 12;
  private static final int STOP = Integer.MIN_VALUE;
  private static final int LONG_CODE = -1;

  private int bits;
  private int[] entries = {};

  /** For each prefix, the next 63 bits below which the offset has a top bit. */
  private long[] limits = {};

  /** The lower bound and the divisor of each range, side by side. */
  private long[] scales = {};

  /** Borrows its arrays. */
  void fill(List<Code> codes, List<Range> ranges, Scratch scratch) {
    bits = 1;
    for (int i = 0; i < codes.size(); i++) {
      bits = Math.max(bits, Math.min(MAX_BITS, codes.get(i).length()));
    }
    entries = scratch.ints(1 << bits);
    limits = scratch.longs(1 << bits);
    scales = scratch.longs(2 * codes.size());
    for (int i = 0; i < codes.size(); i++) {
      add(i, codes.get(i), ranges.get(i));
    }
  }

  private void add(int index, Code code, Range range) {
    int spare = bits - code.length();
    if (spare < 0) {
      entries[code.bits() >>> -spare] = LONG_CODE;
      return;
    }
    int fieldBits = code.length() + range.offsetBits();
    int entry = index << RANGE_SHIFT;
    if (code.hasRuns() || range.roundedUp() || fieldBits > MAX_FIELD_BITS) {
      entry |= STOP;
    } else {
      entry |= (range.offsetBits() << OFFSET_BITS_SHIFT) | fieldBits;
    }
    long limit = (((long) code.bits() << range.offsetBits()) + range.threshold()) << ~fieldBits;
    Arrays.fill(entries, code.bits() << spare, (code.bits() + 1) << spare, entry);
    Arrays.fill(limits, code.bits() << spare, (code.bits() + 1) << spare, limit);
    scales[2 * index] = range.lower();
    scales[2 * index + 1] = range.divisor();
  }

  /** Returns whether {@link #read} would stop at these next bits. */
  boolean stopsAt(long word) {
    return entries[(int) (word >>> -bits)] < 0;
  }

  /** Returns the index of the range whose code starts these bits. */
  int find(long word, CodeBook book) {
    int entry = entries[(int) (word >>> -bits)];
    return entry == LONG_CODE ? book.find(word) : (entry & ~STOP) >>> RANGE_SHIFT;
  }

  /** Reads keys up to index {@code to} or a stop, and returns the index reached. */
  int read(BitReader in, long[] keys, int from, int to) {
    byte[] bytes = in.bytes();
    long position = in.position();
    long word = in.peek();
    int i = from;
    for (; i < to; i++) {
      int prefix = (int) (word >>> -bits);
      int entry = entries[prefix];
      if (entry < 0) {
        break;
      }
      // The word is refilled from one loaded ahead, so that no number waits for memory.
      long ahead = BitReader.peek(bytes, position + Long.SIZE);
      long hasTop = ((word >>> 1) - limits[prefix]) >>> 63;
      long field = word >>> ~entry;
      int offsetBits = entry >>> OFFSET_BITS_SHIFT;
      long offset = ((field >>> 1) & ~(-1L << offsetBits)) | ((field & hasTop) << offsetBits);
      int scale = 2 * (entry >>> RANGE_SHIFT);
      keys[i] = scales[scale] + offset * scales[scale + 1];
      int taken = (entry & 63) + (int) hasTop;
      word = (word << taken) | (ahead >>> 1 >>> ~taken);
      position += taken;
    }
    in.skip(position - in.position());
    return i;
  }
}
