package dev.crimp.cloudini;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Kernels;
import java.util.Arrays;

/** Writes one integer field of a chunk as a column, in any of the four modes. */
final class SectionWriter {
  /** The most that a section takes beyond its share for each point: a mode and a count. */
  static final int MAX_OVERHEAD = 1 + Integer.BYTES;

  /** What a mode of differences gives in place of its end when one of them is 2^63. */
  private static final int NO_CODE = -1;

  /** Codes up to this power of two take no more than two bytes. */
  private static final int SHORT_CODE_BITS = 13;

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** The caller puts the column here. */
  final long[] values = new long[Plan.CHUNK_POINTS];

  private final long[] palette = new long[Plan.CHUNK_POINTS];
  private final int[] indexes = new int[Plan.CHUNK_POINTS];

  /** An open hash table of palette indexes plus one. */
  private final char[] table = new char[2 * Plan.CHUNK_POINTS];

  /** Returns the mode that is smallest for the values, the lowest on a tie, by trying each. */
  int choose(int count, int bytes, byte[] scratch) {
    int best = SectionMode.RUNS;
    int least = Integer.MAX_VALUE;
    for (int mode = SectionMode.DELTA; mode <= SectionMode.DELTA_RUNS; mode++) {
      int size = tryMode(mode, count, bytes, scratch, 0);
      if (size != NO_CODE && size < least) {
        least = size;
        best = mode;
      }
    }
    return best;
  }

  /** Writes a section and returns its end. Runs hold the values that differences cannot. */
  int write(int mode, int count, int bytes, byte[] dst, int at) {
    int end = tryMode(mode, count, bytes, dst, at);
    return end != NO_CODE ? end : tryMode(SectionMode.RUNS, count, bytes, dst, at);
  }

  private int tryMode(int mode, int count, int bytes, byte[] dst, int at) {
    dst[at] = (byte) mode;
    return switch (mode) {
      case SectionMode.DELTA -> deltas(count, dst, at + 1);
      case SectionMode.PALETTE -> palette(count, bytes, dst, at + 1);
      case SectionMode.RUNS -> runs(count, bytes, dst, at + 1);
      default -> deltaRuns(count, dst, at + 1);
    };
  }

  private int deltas(int count, byte[] dst, int at) {
    long[] column = values;
    long before = 0;
    for (int i = 0; i < count; i++) {
      long code = Varints.code(column[i] - before);
      if ((code - 1) >>> SHORT_CODE_BITS == 0) {
        at = Varints.writeShort((int) code, dst, at);
      } else if (code == 0) {
        return NO_CODE;
      } else {
        at = Varints.write(code, dst, at);
      }
      before = column[i];
    }
    return at;
  }

  private int palette(int count, int bytes, byte[] dst, int at) {
    int size = index(count);
    LittleEndian.putShort(dst, at, (short) size);
    at += Short.BYTES;
    for (int i = 0; i < size; i++, at += bytes) {
      LittleEndian.putLong(dst, at, palette[i]);
    }
    int bits = Bits.width(size - 1);
    // Scalar, because the vector loop allocates on JDK 17.
    Kernels.scalar().pack().pack(indexes, 0, count, bits, dst, at);
    return at + Bits.packedBytes(count, bits);
  }

  /** Lists the values in order of first appearance, and returns how many differ. */
  private int index(int count) {
    int tableBits = Bits.width(count - 1) + 1;
    int mask = (1 << tableBits) - 1;
    Arrays.fill(table, 0, mask + 1, (char) 0);
    int size = 0;
    for (int i = 0; i < count; i++) {
      long value = values[i];
      int place = (int) ((value * GOLDEN_RATIO) >>> (Long.SIZE - tableBits));
      int entry = table[place];
      while (entry != 0 && palette[entry - 1] != value) {
        place = (place + 1) & mask;
        entry = table[place];
      }
      if (entry == 0) {
        palette[size++] = value;
        entry = size;
        table[place] = (char) entry;
      }
      indexes[i] = entry - 1;
    }
    return size;
  }

  private int runs(int count, int bytes, byte[] dst, int start) {
    int at = start + Integer.BYTES;
    int runs = 0;
    for (int from = 0; from < count; runs++) {
      int to = runEnd(from, count, 0);
      LittleEndian.putLong(dst, at, values[from]);
      at = Varints.write(to - from, dst, at + bytes);
      from = to;
    }
    LittleEndian.putInt(dst, start, runs);
    return at;
  }

  private int deltaRuns(int count, byte[] dst, int start) {
    int at = start + Integer.BYTES;
    int runs = 0;
    for (int from = 0; from < count; runs++) {
      long difference = values[from] - (from == 0 ? 0 : values[from - 1]);
      if (difference == Long.MIN_VALUE) {
        return NO_CODE;
      }
      int to = runEnd(from, count, difference);
      at = Varints.write(to - from, dst, Varints.write(Varints.code(difference), dst, at));
      from = to;
    }
    LittleEndian.putInt(dst, start, runs);
    return at;
  }

  private int runEnd(int from, int count, long difference) {
    int to = from + 1;
    while (to < count && values[to] - values[to - 1] == difference) {
      to++;
    }
    return to;
  }
}
