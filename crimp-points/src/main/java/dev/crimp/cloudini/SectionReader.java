package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.points.PointField;

/** Reads what {@link SectionWriter} writes. Only the low bytes of each value count. */
final class SectionReader {
  /** The column that {@link #read} gives. */
  final long[] values = new long[Plan.CHUNK_POINTS];

  private final int[] indexes = new int[Plan.CHUNK_POINTS];

  /** Reads the section at {@code at} and returns its end. */
  int read(PointField field, int count, byte[] data, int at, int end) {
    int mode = data[at] & 0xFF;
    int next =
        switch (mode) {
          case SectionMode.DELTA -> deltas(field, count, data, at + 1, end);
          case SectionMode.PALETTE -> palette(field, count, data, at + 1, end);
          case SectionMode.RUNS -> runs(field, false, count, data, at + 1, end);
          case SectionMode.DELTA_RUNS -> runs(field, true, count, data, at + 1, end);
          default -> throw at < end ? damaged(field, "has the unknown mode " + mode) : cut(field);
        };
    if (next > end) {
      throw cut(field);
    }
    return next;
  }

  private static CrimpException damaged(PointField field, String how) {
    return new CrimpException("the section of field " + field.name() + " " + how);
  }

  private static CrimpException cut(PointField field) {
    return damaged(field, "is cut short");
  }

  /** In a 64-bit field, the code 0 is what other writers give for a step of 2^63. */
  private static long difference(PointField field, long code) {
    if (code == 0 && field.type().bytes() < Long.BYTES) {
      throw Varints.zeroCode(field.name());
    }
    return Varints.difference(code);
  }

  /** Takes two codes from each load where it can, which halves the wait for the next address. */
  private int deltas(PointField field, int count, byte[] data, int at, int end) {
    long[] column = values;
    long value = 0;
    int i = 0;
    while (i < count && at <= end) {
      long word = LittleEndian.getLong(data, at);
      long first = ~word & Varints.MORE;
      long second = first & (first - 1);
      if (second != 0 && i + 1 < count) {
        long both = Varints.join(word & (second ^ (second - 1)));
        int firstBits = 7 * Varints.length(first);
        value += difference(field, both & ((1L << firstBits) - 1));
        column[i++] = value;
        value += difference(field, both >>> firstBits);
        at += Varints.length(second);
      } else {
        value += difference(field, Varints.read(data, at));
        at = Varints.skip(data, at);
      }
      column[i++] = value;
    }
    return at;
  }

  private int palette(PointField field, int count, byte[] data, int at, int end) {
    int bytes = field.type().bytes();
    int size = LittleEndian.getShort(data, at) & 0xFFFF;
    int entries = at + Short.BYTES;
    int bits = Bits.width(Math.max(size - 1, 0));
    if (size * bytes + Bits.packedBytes(count, bits) > end - entries) {
      throw cut(field);
    }
    int packed = entries + size * bytes;
    Kernels.scalar().pack().unpack(data, packed, bits, indexes, 0, count);
    for (int i = 0; i < count; i++) {
      if (indexes[i] >= size) {
        throw damaged(field, "asks for entry " + indexes[i] + " of a palette of " + size);
      }
      values[i] = LittleEndian.getLong(data, entries + indexes[i] * bytes);
    }
    return packed + Bits.packedBytes(count, bits);
  }

  private int runs(PointField field, boolean deltas, int count, byte[] data, int at, int end) {
    long runs = Integer.toUnsignedLong(LittleEndian.getInt(data, at));
    at += Integer.BYTES;
    long value = 0;
    int filled = 0;
    for (; runs > 0 && at <= end; runs--) {
      long difference = 0;
      if (deltas) {
        difference = difference(field, Varints.read(data, at));
        at = Varints.skip(data, at);
      } else {
        value = LittleEndian.getLong(data, at);
        at += field.type().bytes();
      }
      long length = Varints.read(data, at);
      at = Varints.skip(data, at);
      if (length < 0 || length > count - filled) {
        throw at > end ? cut(field) : damaged(field, "has runs of more than " + count + " points");
      }
      for (int stop = filled + (int) length; filled < stop; filled++) {
        value += difference;
        values[filled] = value;
      }
    }
    if (filled < count && at <= end) {
      throw damaged(field, "has runs of " + filled + " points, not " + count);
    }
    return at;
  }
}
