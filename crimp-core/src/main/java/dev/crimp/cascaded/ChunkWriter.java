package dev.crimp.cascaded;

import static dev.crimp.cascaded.ChunkLayout.align;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;
import java.util.Arrays;

/** Runs chunks through the layers. Padding is written as zeros. */
final class ChunkWriter {
  /** In place of an end: the output would pass its limit. */
  static final int NO_ROOM = -1;

  /** In place of an end: a delta layer had no input, which the layout cannot express. */
  static final int TOO_MANY_DELTAS = -2;

  private final ChunkLayout layout;
  private final Sequence values;
  private final IntSequence lengths;

  ChunkWriter(ChunkLayout layout, Sequence values, IntSequence lengths) {
    this.layout = layout;
    this.values = values;
    this.lengths = lengths;
  }

  /** Writes the values as chunks and returns where they end, or a negative reason why not. */
  int writeAll(Object array, int from, int count, byte[] dst, int at, int limit) {
    for (int done = 0; done < count && at >= 0; done += values.capacity) {
      values.load(array, from + done, Math.min(values.capacity, count - done));
      at = writeChunk(dst, at, limit);
    }
    return at;
  }

  private int writeChunk(byte[] dst, int chunk, int limit) {
    int at = pad(dst, chunk, layout.headerBytes(), limit);
    for (int layer = 0; layer < layout.layers() && at >= 0; layer++) {
      if (layer < layout.runLayers) {
        values.splitRuns(lengths);
        int alignment = layer == layout.runLayers - 1 ? layout.alignment() : Integer.BYTES;
        at = writeArray(lengths, layer, alignment, dst, chunk, at, limit);
      }
      if (layer < layout.deltaLayers) {
        if (values.count == 0) {
          return TOO_MANY_DELTAS;
        }
        put(values.delta(), values.elementBytes, dst, chunk + layout.firstValueAt(layer));
      }
    }
    if (at >= 0) {
      at = writeArray(values, layout.runLayers, layout.alignment(), dst, chunk, at, limit);
    }
    if (at >= 0) {
      LittleEndian.putInt(dst, chunk, at - chunk);
    }
    return at;
  }

  /** Writes an array and its size, and pads what follows it to {@code alignment}. */
  private int writeArray(
      Sequence array, int index, int alignment, byte[] dst, int chunk, int at, int limit) {
    int width = array.elementBits();
    int bitsAt = at;
    if (layout.bitPacking) {
      bitsAt = pad(dst, at, ChunkLayout.bitsAt(array.elementBytes), limit);
      if (bitsAt < 0) {
        return NO_ROOM;
      }
      put(array.subtractMinimum(), array.elementBytes, dst, at);
      width = array.width();
      int countAt = at + ChunkLayout.countAt(array.elementBytes);
      LittleEndian.putShort(dst, countAt, (short) array.count);
      LittleEndian.putShort(dst, countAt + Short.BYTES, (short) width);
    }
    int bytes = Bits.packedBytes(array.count, width);
    if (bytes > limit - bitsAt) {
      return NO_ROOM;
    }
    array.pack(width, dst, bitsAt, limit);
    int size = bitsAt - at + (layout.bitPacking ? align(bytes, Integer.BYTES) : bytes);
    LittleEndian.putInt(dst, chunk + ChunkLayout.arraySizeAt(index), size);
    int used = bitsAt + bytes - chunk;
    return pad(dst, chunk + used, align(used, alignment) - used, limit);
  }

  private static int pad(byte[] dst, int at, int bytes, int limit) {
    if (bytes > limit - at) {
      return NO_ROOM;
    }
    Arrays.fill(dst, at, at + bytes, (byte) 0);
    return at + bytes;
  }

  private static void put(long value, int bytes, byte[] dst, int at) {
    for (int i = 0; i < bytes; i++) {
      dst[at + i] = (byte) (value >>> (Byte.SIZE * i));
    }
  }
}
