package dev.crimp.cascaded;

import static dev.crimp.internal.bytes.LittleEndian.getInt;
import static dev.crimp.internal.bytes.LittleEndian.getLong;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;

/** Reads what nvCOMP's high-level interface writes: a header, a table and many partitions. */
final class Container {
  /** Four zero bytes, version 2.2 and format 4, as a little-endian number of seven bytes. */
  private static final long SIGNATURE = 0x04_02_02_00000000L;

  private static final long SIGNATURE_MASK = -1L >>> Byte.SIZE;
  private static final int UNCOMPRESSED_SIZE_AT = 16;
  private static final int PARTITIONS_AT = 24;
  private static final int DATA_OFFSET_AT = 56;
  private static final int TYPE_AT = 72;
  private static final int RUN_LAYERS_AT = 76;
  private static final int DELTA_LAYERS_AT = 80;
  private static final int PACKING_AT = 84;
  private static final int TABLE_AT = 88;
  private static final int TABLE_BYTES_PER_PARTITION = 24;

  private Container() {}

  /**
   * Returns whether the bytes are a container. A raw i8 partition of certain sizes starts with the
   * same signature, so at just that length the table's offset must be right too.
   */
  static boolean isAt(byte[] src, int at, int length) {
    if (length < Long.BYTES || (getLong(src, at) & SIGNATURE_MASK) != SIGNATURE) {
      return false;
    }
    long padding = length - Partition.HEADER_BYTES - Partition.uncompressedBytes(src, at);
    return padding < 0 || padding >= Integer.BYTES || hasTable(src, at, length);
  }

  private static boolean hasTable(byte[] src, int at, int length) {
    long partitions = getLong(src, at + PARTITIONS_AT);
    return partitions >= 0
        && partitions <= (length - TABLE_AT) / TABLE_BYTES_PER_PARTITION
        && getInt(src, at + DATA_OFFSET_AT) == TABLE_AT + TABLE_BYTES_PER_PARTITION * partitions;
  }

  static ValueType type(byte[] src, int at, int length) {
    checkHeader(length);
    return Partition.typeOfCode(getInt(src, at + TYPE_AT), TYPE_AT);
  }

  static Scheme scheme(byte[] src, int at, int length) {
    checkHeader(length);
    return new Scheme(
        Partition.checkLayers(
            getInt(src, at + RUN_LAYERS_AT), Scheme.MAX_RUN_LAYERS, RUN_LAYERS_AT),
        Partition.checkLayers(
            getInt(src, at + DELTA_LAYERS_AT), Scheme.MAX_DELTA_LAYERS, DELTA_LAYERS_AT),
        getInt(src, at + PACKING_AT) != 0);
  }

  private static void checkHeader(int length) {
    if (length < TABLE_AT) {
      throw new CrimpException(length, "the container's header is cut short");
    }
  }

  /** Returns the number of values, having checked the table and each partition's header. */
  static int checkedCount(byte[] src, int at, int length) {
    int elementBytes = type(src, at, length).bytes();
    if (!hasTable(src, at, length)) {
      throw new CrimpException(PARTITIONS_AT, "the table of partitions is damaged or cut short");
    }
    int partitions = getInt(src, at + PARTITIONS_AT);
    int dataAt = getInt(src, at + DATA_OFFSET_AT);
    // Sizes that share no bytes add up to no more than this, which bounds the output.
    long unclaimed = (long) length - dataAt;
    long count = 0;
    for (int i = 0; i < partitions; i++) {
      long offset = getLong(src, at + entry(i));
      long size = getLong(src, at + entry(partitions + i));
      if (size < 0 || size > unclaimed || offset < 0 || offset > length - dataAt - size) {
        throw new CrimpException(entry(i), "partition " + i + " does not fit in the container");
      }
      unclaimed -= size;
      int start = at + dataAt + (int) offset;
      if (size > 0 && Partition.type(src, start, (int) size, at).bytes() != elementBytes) {
        throw new CrimpException(start - at, "partition " + i + " has another type");
      }
      count += Partition.checkedCount(src, start, (int) size, at);
    }
    if (count != getLong(src, at + UNCOMPRESSED_SIZE_AT) / elementBytes) {
      throw new CrimpException(
          UNCOMPRESSED_SIZE_AT, "the size does not match the partitions' " + count + " values");
    }
    return Partition.checkFitsArray(count, UNCOMPRESSED_SIZE_AT);
  }

  /** Counts the bytes after the values of each partition, and after the last partition. */
  static int surplusBytes(byte[] src) {
    int partitions = getInt(src, PARTITIONS_AT);
    int dataAt = getInt(src, DATA_OFFSET_AT);
    int end = dataAt;
    int surplus = 0;
    for (int i = 0; i < partitions; i++) {
      int start = dataAt + getInt(src, entry(i));
      int size = getInt(src, entry(partitions + i));
      surplus += Partition.surplusBytes(src, start, size);
      end = Math.max(end, start + size);
    }
    int aligned = Math.min(src.length, ChunkLayout.align(end, Long.BYTES));
    return surplus + src.length - Partition.afterPadding(src, 0, end, aligned);
  }

  /** Decodes a container that has passed {@link #checkedCount}. */
  static void read(byte[] src, int at, Object dst, int to) {
    int partitions = getInt(src, at + PARTITIONS_AT);
    int dataAt = at + getInt(src, at + DATA_OFFSET_AT);
    for (int i = 0; i < partitions; i++) {
      int start = dataAt + getInt(src, at + entry(i));
      to += Partition.read(src, start, getInt(src, at + entry(partitions + i)), at, dst, to);
    }
  }

  /** The table lists every partition's offset, then every partition's size. */
  private static int entry(int index) {
    return TABLE_AT + Long.BYTES * index;
  }
}
