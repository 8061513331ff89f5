package dev.crimp.cascaded;

import static dev.crimp.cascaded.ChunkLayout.align;
import static dev.crimp.internal.cascaded.Framing.DELTA_LAYERS_AT;
import static dev.crimp.internal.cascaded.Framing.HEADER_BYTES;
import static dev.crimp.internal.cascaded.Framing.PACKING_AT;
import static dev.crimp.internal.cascaded.Framing.SIZE_AT;
import static dev.crimp.internal.cascaded.Framing.isRaw;
import static dev.crimp.internal.cascaded.Framing.uncompressedBytes;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One independent compressed buffer: the scheme's three bytes, the type, the uncompressed size,
 * then chunks or raw values. Faults are reported from {@code origin}, where the stream starts.
 */
final class Partition {

  private static final int TYPE_AT = 3;
  private static final int MAX_BYTES = Integer.MAX_VALUE - 2 * ChunkLayout.VALUE_BYTES;
  private static final List<ValueType> TYPES_BY_CODE =
      List.of(
          ValueType.I8,
          ValueType.U8,
          ValueType.I16,
          ValueType.U16,
          ValueType.I32,
          ValueType.U32,
          ValueType.I64,
          ValueType.U64);

  private Partition() {}

  static int maxSize(ValueType type, int count) {
    if (!type.isInteger()) {
      throw new IllegalArgumentException("Cascaded holds integers, not " + type);
    }
    if (count < 0) {
      throw new IllegalArgumentException("count is negative: " + count);
    }
    long bytes = (long) count * type.bytes();
    if (bytes > MAX_BYTES) {
      throw new CrimpException("Cascaded takes at most " + MAX_BYTES + " bytes, not " + bytes);
    }
    return HEADER_BYTES + align((int) bytes, Integer.BYTES);
  }

  /** Writes a partition and returns its size. */
  static int write(
      Object values,
      int from,
      int count,
      ValueType type,
      @Nullable Scheme asked,
      byte[] dst,
      int at) {
    Workspace work = Workspace.open(type.bytes(), count);
    Scheme scheme = asked == null ? Sampler.choose(work, values, from, count) : asked;
    ChunkLayout layout = work.layout;
    layout.setReadable(scheme);
    int start = at + HEADER_BYTES;
    int limit = at + maxSize(type, count);
    int end = ChunkWriter.NO_ROOM;
    while (count > 0 && !layout.isRaw()) {
      end = work.writer.writeAll(values, from, count, dst, start, limit);
      if (end != ChunkWriter.TOO_MANY_DELTAS) {
        break;
      }
      layout.set(layout.runLayers, layout.deltaLayers - 1, layout.bitPacking);
    }
    if (end < 0) {
      layout.set(0, 0, false);
      Arrays.fill(dst, start + count * type.bytes(), limit, (byte) 0);
      work.values.writeRaw(values, from, count, dst, start);
      end = limit;
    }
    dst[at] = (byte) layout.runLayers;
    dst[at + DELTA_LAYERS_AT] = (byte) layout.deltaLayers;
    dst[at + PACKING_AT] = (byte) (layout.bitPacking ? 1 : 0);
    dst[at + TYPE_AT] = (byte) TYPES_BY_CODE.indexOf(type);
    LittleEndian.putInt(dst, at + SIZE_AT, count * type.bytes());
    return end - at;
  }

  /** Decodes a partition that has passed {@link #checkedCount}, and returns its count. */
  static int read(byte[] src, int at, int length, int origin, Object dst, int to) {
    if (length == 0) {
      return 0;
    }
    int elementBytes = type(src, at, length, origin).bytes();
    int count = (int) (uncompressedBytes(src, at) / elementBytes);
    Workspace work = Workspace.open(elementBytes, count);
    work.layout.set(src[at], src[at + DELTA_LAYERS_AT] & 0xFF, src[at + PACKING_AT] != 0);
    if (work.layout.isRaw()) {
      work.values.readRaw(src, at + HEADER_BYTES, dst, to, count);
    } else {
      work.reader.readAll(src, at + HEADER_BYTES, at + length, origin, dst, to, count);
    }
    return count;
  }

  /** Checks the header and returns its type. */
  static ValueType type(byte[] src, int at, int length, int origin) {
    if (length == 0) {
      return ValueType.I32;
    }
    if (length < HEADER_BYTES) {
      throw new CrimpException(at - origin + length, "the Cascaded header is cut short");
    }
    checkLayers(src[at] & 0xFF, Scheme.MAX_RUN_LAYERS, at - origin);
    return typeOfCode(src[at + TYPE_AT] & 0xFF, at - origin + TYPE_AT);
  }

  static ValueType typeOfCode(int code, int offset) {
    if (code < 0 || code >= TYPES_BY_CODE.size()) {
      throw new CrimpException(offset, "Cascaded type " + code + " is unknown");
    }
    return TYPES_BY_CODE.get(code);
  }

  static int checkLayers(int layers, int max, int offset) {
    if (layers < 0 || layers > max) {
      throw new CrimpException(offset, layers + " layers are outside the range 0 to " + max);
    }
    return layers;
  }

  static Scheme scheme(byte[] src, int at, int length) {
    if (length == 0) {
      return Scheme.RAW;
    }
    type(src, at, length, at);
    return new Scheme(src[at], src[at + DELTA_LAYERS_AT] & 0xFF, src[at + PACKING_AT] != 0);
  }

  /** Returns the number of values, having checked that the partition is long enough for them. */
  static int checkedCount(byte[] src, int at, int length, int origin) {
    if (length == 0) {
      return 0;
    }
    int elementBytes = type(src, at, length, origin).bytes();
    long count = uncompressedBytes(src, at) / elementBytes;
    boolean raw = isRaw(src, at);
    long room =
        raw
            ? length - HEADER_BYTES
            : (long) ChunkLayout.VALUE_BYTES
                * ChunkReader.countChunks(src, at + HEADER_BYTES, at + length, origin);
    if (count * elementBytes > room) {
      throw new CrimpException(
          at - origin + length, "the partition is cut short of its " + count + " values");
    }
    return checkFitsArray(count, at - origin + SIZE_AT);
  }

  static int checkFitsArray(long count, int offset) {
    if (count > MAX_BYTES) {
      throw new CrimpException(offset, count + " values are too many for one array");
    }
    return (int) count;
  }
}
