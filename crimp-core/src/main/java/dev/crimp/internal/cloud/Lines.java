package dev.crimp.internal.cloud;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;

/**
 * How the points of a chunk fall into scan lines.
 *
 * @param parameter the period, or for {@link Kind#RINGS} the column of ring numbers
 */
record Lines(Kind kind, int parameter) {
  static final Lines SINGLE = new Lines(Kind.SINGLE, 0);
  static final int MAX_RINGS = 1024;

  /** A kind's place here is its code in files. */
  enum Kind {
    /** One line. */
    SINGLE,
    /** Lines of equal length, one after the other, as in an image. */
    ROWS,
    /** A fixed number of lines that take turns, as when a lidar fires all its beams. */
    TURNS,
    /** Lines that take turns with gaps, so that a field has to name each point's line. */
    RINGS
  }

  /** Returns whether a line's points lie apart, so that line order is not row order. */
  boolean interleaved() {
    return kind == Kind.TURNS || kind == Kind.RINGS;
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(ByteWriter out) {
    out.u8(kind.ordinal());
    out.varint(parameter);
  }

  static Lines read(ByteReader in, int rows, int columns) {
    Kind kind = Kind.values()[in.count("the kind of scan lines", Kind.values().length - 1)];
    int parameter = in.count("the period or ring column", kind == Kind.RINGS ? columns - 1 : rows);
    if (parameter == 0 && (kind == Kind.ROWS || kind == Kind.TURNS)) {
      throw in.damaged("scan lines with a period of 0");
    }
    return new Lines(kind, parameter);
  }

  String describe() {
    return switch (kind) {
      case SINGLE -> "";
      case ROWS -> "rows(" + parameter + ") > ";
      case TURNS -> "turns(" + parameter + ") > ";
      case RINGS -> "rings > ";
    };
  }
}
