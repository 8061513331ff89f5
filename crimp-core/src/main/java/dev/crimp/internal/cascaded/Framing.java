package dev.crimp.internal.cascaded;

import static dev.crimp.internal.bytes.LittleEndian.getInt;
import static dev.crimp.internal.bytes.LittleEndian.getLong;

/** Where the partitions of a stream lie, and where their values end. */
public final class Framing {
  // A partition's header.
  public static final int DELTA_LAYERS_AT = 1;
  public static final int PACKING_AT = 2;
  public static final int SIZE_AT = 4;
  public static final int HEADER_BYTES = 8;

  // A container's header.
  public static final int PARTITIONS_AT = 24;
  public static final int DATA_OFFSET_AT = 56;
  public static final int TABLE_AT = 88;
  private static final int TABLE_BYTES_PER_PARTITION = 24;

  /** Four zero bytes, version 2.2 and format 4, as a little-endian number of seven bytes. */
  private static final long SIGNATURE = 0x04_02_02_00000000L;

  private static final long SIGNATURE_MASK = -1L >>> Byte.SIZE;

  private Framing() {}

  /**
   * Returns whether the bytes are a container. A raw i8 partition of certain sizes starts with the
   * same signature, so at just that length the table's offset must be right too.
   */
  public static boolean isContainer(byte[] src, int at, int length) {
    if (length < Long.BYTES || (getLong(src, at) & SIGNATURE_MASK) != SIGNATURE) {
      return false;
    }
    long padding = length - HEADER_BYTES - uncompressedBytes(src, at);
    return padding < 0 || padding >= Integer.BYTES || hasTable(src, at, length);
  }

  public static boolean hasTable(byte[] src, int at, int length) {
    long partitions = getLong(src, at + PARTITIONS_AT);
    return partitions >= 0
        && partitions <= (length - TABLE_AT) / TABLE_BYTES_PER_PARTITION
        && getInt(src, at + DATA_OFFSET_AT) == TABLE_AT + TABLE_BYTES_PER_PARTITION * partitions;
  }

  /** The table lists every partition's offset, then every partition's size. */
  public static int entry(int index) {
    return TABLE_AT + Long.BYTES * index;
  }

  /** Returns whether a partition holds its values as they are. */
  public static boolean isRaw(byte[] src, int at) {
    return (src[at] | src[at + DELTA_LAYERS_AT] | src[at + PACKING_AT]) == 0;
  }

  public static long uncompressedBytes(byte[] src, int at) {
    return Integer.toUnsignedLong(getInt(src, at + SIZE_AT));
  }

  /**
   * Counts the bytes that hold neither values nor framing, in a stream whose lengths are checked.
   */
  public static int surplusBytes(byte[] src, int elementBytes) {
    if (!isContainer(src, 0, src.length)) {
      return afterValues(src, 0, src.length, elementBytes);
    }
    int partitions = getInt(src, PARTITIONS_AT);
    int dataAt = getInt(src, DATA_OFFSET_AT);
    int end = dataAt;
    int surplus = 0;
    for (int i = 0; i < partitions; i++) {
      int start = dataAt + getInt(src, entry(i));
      int size = getInt(src, entry(partitions + i));
      surplus += afterValues(src, start, size, elementBytes);
      end = Math.max(end, start + size);
    }
    return surplus + afterPadding(src, 0, src.length, end, Long.BYTES);
  }

  /** Only raw values can leave bytes over; chunks fill their partition. */
  private static int afterValues(byte[] src, int at, int length, int elementBytes) {
    if (length == 0 || !isRaw(src, at)) {
      return 0;
    }
    int end = HEADER_BYTES + (int) (uncompressedBytes(src, at) / elementBytes * elementBytes);
    return afterPadding(src, at, length, end, Integer.BYTES);
  }

  /** Counts the bytes from {@code from} on, but for the zeros that align it to a multiple. */
  private static int afterPadding(byte[] src, int at, int length, int from, int multiple) {
    int end = from;
    while (end < length && end % multiple != 0 && src[at + end] == 0) {
      end++;
    }
    return length - end;
  }
}
