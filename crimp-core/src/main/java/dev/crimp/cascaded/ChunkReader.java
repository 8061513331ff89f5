package dev.crimp.cascaded;

import static dev.crimp.cascaded.ChunkLayout.align;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Bits;

/** Undoes the layers of chunks, trusting none of their sizes, counts, widths or run lengths. */
final class ChunkReader {
  /** A size, one array size, and a first value or the header of a packed array. */
  private static final int MIN_CHUNK_BYTES = 12;

  private static final int MAX_RUN_LENGTH = 0xFFFF;

  private final ChunkLayout layout;
  private final Sequence values;
  private final IntSequence lengths;
  private final int[] arrayStarts = new int[Scheme.MAX_RUN_LAYERS + 1];
  private final int[] arraySizes = new int[Scheme.MAX_RUN_LAYERS + 1];
  private int origin;

  ChunkReader(ChunkLayout layout, Sequence values, IntSequence lengths) {
    this.layout = layout;
    this.values = values;
    this.lengths = lengths;
  }

  /** Returns the number of chunks, having checked that they fill the range exactly. */
  static int countChunks(byte[] src, int at, int end, int origin) {
    int chunks = 0;
    for (; at < end; chunks++) {
      if (end - at < MIN_CHUNK_BYTES) {
        throw new CrimpException(at - origin, "a chunk is cut short");
      }
      long size = Integer.toUnsignedLong(LittleEndian.getInt(src, at));
      if (size < MIN_CHUNK_BYTES) {
        throw new CrimpException(at - origin, "a chunk of " + size + " bytes is too small");
      }
      if (size > end - at) {
        throw new CrimpException(at - origin, "a chunk of " + size + " bytes is cut short");
      }
      at += (int) size;
    }
    return chunks;
  }

  /** Decodes chunks that have passed {@link #countChunks} and must hold {@code count} values. */
  void readAll(byte[] src, int at, int end, int origin, Object array, int to, int count) {
    this.origin = origin;
    int done = 0;
    for (; at < end; at += LittleEndian.getInt(src, at)) {
      readChunk(src, at);
      if (values.count > count - done) {
        throw fault(at, "the chunks hold more than the " + count + " values of the header");
      }
      values.store(array, to + done);
      done += values.count;
    }
    if (done < count) {
      throw fault(end, "the chunks hold " + done + " values, not the " + count + " of the header");
    }
  }

  private void readChunk(byte[] src, int chunk) {
    locateArrays(src, chunk);
    readArray(values, layout.runLayers, src);
    for (int layer = layout.layers() - 1; layer >= 0; layer--) {
      if (layer < layout.deltaLayers) {
        checkCount(values.count + 1, chunk);
        values.prefixSum(LittleEndian.getLongPadded(src, chunk + layout.firstValueAt(layer)));
      }
      if (layer < layout.runLayers) {
        joinRuns(layer, src);
      }
    }
  }

  private void locateArrays(byte[] src, int chunk) {
    int chunkSize = LittleEndian.getInt(src, chunk);
    int offset = layout.headerBytes();
    if (offset > chunkSize) {
      throw fault(chunk, "a chunk of " + chunkSize + " bytes is too small for its layers");
    }
    for (int index = 0; index <= layout.runLayers; index++) {
      offset = align(offset, index < layout.runLayers ? Integer.BYTES : layout.alignment());
      int sizeAt = chunk + ChunkLayout.arraySizeAt(index);
      int size = LittleEndian.getInt(src, sizeAt);
      if (size < 0 || offset < 0 || size > chunkSize - offset) {
        throw fault(sizeAt, "an array runs past the end of its chunk");
      }
      arrayStarts[index] = chunk + offset;
      arraySizes[index] = size;
      offset += size;
    }
  }

  private void readArray(Sequence array, int index, byte[] src) {
    int at = arrayStarts[index];
    int size = arraySizes[index];
    if (!layout.bitPacking) {
      array.unpack(src, at, array.elementBits(), checkCount(size / array.elementBytes, at));
      return;
    }
    int bitsAt = ChunkLayout.bitsAt(array.elementBytes);
    if (size < bitsAt) {
      throw fault(at, "a packed array has no room for its header");
    }
    int countAt = at + ChunkLayout.countAt(array.elementBytes);
    int count = checkCount(Short.toUnsignedInt(LittleEndian.getShort(src, countAt)), countAt);
    // A GPU leaves the width of an empty array uninitialised.
    int width =
        count == 0 ? 0 : Short.toUnsignedInt(LittleEndian.getShort(src, countAt + Short.BYTES));
    if (width > array.elementBits() || Bits.packedBytes(count, width) > size - bitsAt) {
      throw fault(countAt, count + " values of " + width + " bits do not fit their array");
    }
    array.unpack(src, at + bitsAt, width, count);
    array.add(LittleEndian.getLongPadded(src, at) & Bits.mask(array.elementBits()));
  }

  private void joinRuns(int layer, byte[] src) {
    readArray(lengths, layer, src);
    int runs = lengths.count;
    if (runs != values.count) {
      throw fault(
          arrayStarts[layer], runs + " run lengths do not match " + values.count + " values");
    }
    int[] each = lengths.values();
    int bits = lengths.kernels.ints().or(each, 0, runs);
    if (bits > MAX_RUN_LENGTH) {
      // The sum of the minimum and the packed bits wraps at 16 bits.
      for (int i = 0; i < runs; i++) {
        each[i] &= MAX_RUN_LENGTH;
      }
    }
    int total = checkCount(lengths.kernels.ints().sum(each, 0, runs), arrayStarts[layer]);
    boolean allSingle = bits == 1 && total == runs;
    if (!allSingle) {
      values.joinRuns(lengths, total);
    }
  }

  private int checkCount(int count, int at) {
    if (count > values.capacity) {
      throw fault(at, count + " values are more than the " + values.capacity + " of a chunk");
    }
    return count;
  }

  private CrimpException fault(int at, String reason) {
    return new CrimpException(at - origin, reason);
  }
}
