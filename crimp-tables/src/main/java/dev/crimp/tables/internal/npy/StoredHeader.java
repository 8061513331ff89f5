package dev.crimp.tables.internal.npy;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.table.Field;
import java.util.Arrays;
import java.util.List;

/**
 * An npy header as an origin's layout. The header that NumPy writes is one byte of flags and a
 * varint for each axis, since the schema has the types and names. Any other is kept whole, and is
 * told apart by its magic number.
 */
final class StoredHeader {
  private static final int RECORDS = 1;
  private static final int BIG_ENDIAN = 2;
  private static final int FORTRAN_ORDER = 4;

  private StoredHeader() {}

  static byte[] pack(byte[] bytes, NpyHeader header, RecordLayout layout) {
    ByteWriter out = new ByteWriter();
    out.u8(
        (header.descr() instanceof String ? 0 : RECORDS)
            | (layout.slots().get(0).bigEndian() ? BIG_ENDIAN : 0)
            | (header.fortranOrder() ? FORTRAN_ORDER : 0));
    for (long extent : header.shape()) {
      out.varint(extent);
    }
    byte[] packed = out.toArray();
    return Arrays.equals(unpack(packed, layout.fields()), bytes) ? packed : bytes;
  }

  static byte[] unpack(byte[] stored, List<Field> fields) {
    if (NpyHeader.matches(stored)) {
      return stored;
    }
    ByteReader in = new ByteReader(stored);
    int flags = in.count("the npy flags", RECORDS | BIG_ENDIAN | FORTRAN_ORDER);
    long[] shape = new long[NpyHeader.MAX_AXES];
    int axes = 0;
    while (in.remaining() > 0 && axes < shape.length) {
      shape[axes++] = in.varint();
    }
    in.expectEnd("the npy shape");
    return NpyHeader.standard(
        fields,
        (flags & RECORDS) != 0,
        (flags & BIG_ENDIAN) != 0,
        (flags & FORTRAN_ORDER) != 0,
        Arrays.copyOf(shape, axes));
  }
}
