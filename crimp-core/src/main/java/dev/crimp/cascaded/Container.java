package dev.crimp.cascaded;

import static dev.crimp.internal.bytes.LittleEndian.getInt;
import static dev.crimp.internal.bytes.LittleEndian.getLong;
import static dev.crimp.internal.cascaded.Framing.DATA_OFFSET_AT;
import static dev.crimp.internal.cascaded.Framing.PARTITIONS_AT;
import static dev.crimp.internal.cascaded.Framing.TABLE_AT;
import static dev.crimp.internal.cascaded.Framing.entry;
import static dev.crimp.internal.cascaded.Framing.hasTable;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;

/** Reads what nvCOMP's high-level interface writes: a header, a table and many partitions. */
final class Container {
  private static final int UNCOMPRESSED_SIZE_AT = 16;
  private static final int TYPE_AT = 72;
  private static final int RUN_LAYERS_AT = 76;
  private static final int DELTA_LAYERS_AT = 80;
  private static final int PACKING_AT = 84;

  private Container() {}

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

  /** Decodes a container that has passed {@link #checkedCount}. */
  static void read(byte[] src, int at, Object dst, int to) {
    int partitions = getInt(src, at + PARTITIONS_AT);
    int dataAt = at + getInt(src, at + DATA_OFFSET_AT);
    for (int i = 0; i < partitions; i++) {
      int start = dataAt + getInt(src, at + entry(i));
      to += Partition.read(src, start, getInt(src, at + entry(partitions + i)), at, dst, to);
    }
  }
}
