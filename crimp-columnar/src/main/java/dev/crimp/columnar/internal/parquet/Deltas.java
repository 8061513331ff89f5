package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;

/**
 * Reads one stream of Parquet's DELTA_BINARY_PACKED: a first value, then blocks that each have a
 * least difference, a width for each part, and the parts' packed offsets from that difference.
 */
final class Deltas {
  private static final int MOST_VALUES = 1 << 24;
  private static final int MOST_IN_BLOCK = 1 << 15;

  private final long[] values;
  private int next;

  /** Steps over the stream, which has no more than {@code rows} values. */
  Deltas(ByteReader in, int rows) {
    int block = in.count("the size of a block of deltas", MOST_IN_BLOCK);
    int parts = in.count("the count of a block's parts", block);
    int count = in.count("the count of deltas in a page", Math.min(rows, MOST_VALUES));
    if (parts == 0 || count - 1 > (long) block * (in.remaining() / (parts + 1))) {
      throw new CrimpException("a page is too short for its deltas");
    } else if (block % (parts * Byte.SIZE) != 0) {
      throw new CrimpException("a block of " + block + " deltas cannot have " + parts + " parts");
    }
    int partSize = block / parts;
    values = Allocation.room(count, Long.BYTES, "the deltas of a page", long[]::new);
    long first = in.signedVarint();
    if (count > 0) {
      values[0] = first;
    }
    for (int at = 1; at < count; ) {
      long least = in.signedVarint();
      int widths = in.take(parts);
      // Parts after the last value have a width, which may be anything, and no bytes.
      for (int part = 0; part < parts && at < count; part++) {
        int width = in.array()[widths + part] & 0xFF;
        if (width > Long.SIZE) {
          throw new CrimpException("a delta has " + width + " bits");
        }
        int end = Math.min(count, at + partSize);
        sum(in.array(), in.take((long) partSize / Byte.SIZE * width), width, least, at, end);
        at = end;
      }
    }
  }

  private void sum(byte[] bytes, int start, int width, long least, int from, int to) {
    long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
    long bit = (long) start * Byte.SIZE;
    for (int i = from; i < to; i++, bit += width) {
      int at = (int) (bit >>> 3);
      int shift = (int) (bit & 7);
      long offset = width == 0 ? 0 : LittleEndian.getLongPadded(bytes, at) >>> shift;
      if (shift + width > Long.SIZE) {
        offset |= (long) bytes[at + Long.BYTES] << -shift;
      }
      values[i] = values[i - 1] + least + (offset & mask);
    }
  }

  int nextInt() {
    return (int) nextLong();
  }

  long nextLong() {
    if (next == values.length) {
      throw new CrimpException("a page has fewer deltas than values");
    }
    return values[next++];
  }
}
