package dev.crimp.columnar.internal.parquet;

import dev.crimp.internal.bytes.ByteWriter;
import java.util.function.IntUnaryOperator;

/** Writes what {@link Hybrid} reads: a run wherever a whole group is equal, else packed groups. */
final class HybridWriter {
  private static final int GROUP = 8;

  /** The most groups whose count fits a head of one byte. */
  private static final int MOST_GROUPS = 63;

  private HybridWriter() {}

  /** Encodes the values of some rows, which have no more than {@code width} bits each. */
  static byte[] encode(int width, int from, int to, IntUnaryOperator valueOfRow) {
    int count = to - from;
    int[] values = new int[count + GROUP];
    for (int i = 0; i < count; i++) {
      values[i] = valueOfRow.applyAsInt(from + i);
    }
    ByteWriter out = new ByteWriter();
    for (int at = 0; at < count; ) {
      int end = at;
      while (end < count
          && end - at < MOST_GROUPS * GROUP
          && run(values, end, Math.min(count, end + GROUP)) < GROUP) {
        end += GROUP;
      }
      if (end > at) {
        out.varint(2L * ((end - at) / GROUP) + 1);
        pack(values, at, end, width, out);
      } else {
        end += run(values, at, count);
        out.varint((long) (end - at) << 1);
        for (int shift = 0; shift < width; shift += Byte.SIZE) {
          out.u8((values[at] >>> shift) & 0xFF);
        }
      }
      at = end;
    }
    return out.toArray();
  }

  private static int run(int[] values, int from, int to) {
    int end = from + 1;
    while (end < to && values[end] == values[from]) {
      end++;
    }
    return end - from;
  }

  private static void pack(int[] values, int from, int to, int width, ByteWriter out) {
    long waiting = 0;
    int bits = 0;
    for (int i = from; i < to; i++) {
      waiting |= Integer.toUnsignedLong(values[i]) << bits;
      for (bits += width; bits >= Byte.SIZE; bits -= Byte.SIZE) {
        out.u8((int) waiting & 0xFF);
        waiting >>>= Byte.SIZE;
      }
    }
  }
}
