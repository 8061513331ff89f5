package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;

/** The table of steps. A step's place in this list is its tag in files, so add only at the end. */
enum Step {
  CONSTANT,
  RAW,
  BLOCKS,
  DICTIONARY,
  FACTOR,
  DECIMAL,
  SINGLE,
  SIGN_LAST;

  private static final Step[] BY_TAG = values();
  private static final int MAX_DEPTH = 16;

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void writeTag(ByteWriter out) {
    out.u8(ordinal());
  }

  /** Parses the chain of a sequence of {@code count} values, and steps over all its bytes. */
  static Decoder parse(ByteReader in, int count, int depth) {
    if (depth > MAX_DEPTH) {
      throw in.damaged("the codec chain is more than " + MAX_DEPTH + " steps deep");
    }
    int tag = in.u8();
    if (tag >= BY_TAG.length) {
      throw in.damaged("codec step " + tag + " is unknown; a later release may read it");
    }
    int next = depth + 1;
    return switch (BY_TAG[tag]) {
      case CONSTANT -> Constant.parse(in);
      case RAW -> Raw.parse(in, count);
      case BLOCKS -> Blocks.parse(in, count);
      case DICTIONARY -> Lookup.parse(in, count, next);
      case FACTOR -> Transformed.parse(Factor.parse(in), in, count, next);
      case DECIMAL -> Transformed.parse(Decimal.parse(in), in, count, next);
      case SIGN_LAST -> Transformed.parse(SignLast.parse(in), in, count, next);
      case SINGLE -> Transformed.parse(new Single(), in, count, next);
    };
  }
}
