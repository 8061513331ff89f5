package dev.crimp.internal.cloud;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;

/** How one column of a cloud is stored. A form's place here is its code in files. */
enum Form {
  /** An ordinary sequence, in line order. */
  IN_LINES,
  /** One predicted plane. */
  PREDICTED,
  /** Four predicted planes, one for each byte. */
  BYTES,
  /** This column, x, and the y column, through a {@link Ray}. */
  RAY,
  /** Stored by the x column. */
  WITH_X,
  /** This column, x, with y and z, as an {@link Octree}. Only read. */
  OCTREE,
  /** Through a fitted model of the sensor; for x, the model itself with y and z. */
  SENSOR,
  /** This column, x, with y and z, in {@link MortonOrder}. */
  OCCUPANCY,
  /** One plane, predicted from the {@link Nearest} earlier points. */
  NEAREST;

  static final List<Form> ALL = List.of(values());

  /** The order in which the bytes of a colour are predicted; green explains most of the others. */
  static final List<Integer> BYTE_ORDER = List.of(1, 2, 0, 3);

  /** The missing points are stored apart. */
  static final int MASKED = 0x80;

  /** Reads a byte, and returns whether it is this form without a mask. */
  boolean isNext(ByteReader in) {
    return in.u8() == ALL.indexOf(this);
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(boolean masked, ByteWriter out) {
    out.u8(ordinal() | (masked ? MASKED : 0));
  }
}
