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
  SIGN_LAST,
  SIGNIFICANT,
  BINS,
  DELTA,
  LINEAR,
  SPARSE,
  RUNS;

  private static final Step[] BY_TAG = values();

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void writeTag(ByteWriter out) {
    out.u8(ordinal());
  }

  /** Parses one step with all that it holds. */
  static Decoder parse(ChainParser chain) {
    ByteReader in = chain.in;

    int tag = in.u8();
    if (tag >= BY_TAG.length) {
      throw in.damaged("codec step " + tag + " is unknown; a later release may read it");
    }

    return switch (BY_TAG[tag]) {
      case CONSTANT -> Constant.parse(chain);
      case RAW -> Raw.parse(chain);
      case BLOCKS -> Blocks.parse(chain);
      case DICTIONARY -> DictionaryDecoder.parse(chain);
      case FACTOR -> Transformed.parse(Factor.lend(in.varint(), chain.memory), chain);
      case DECIMAL -> Transformed.parse(Decimal.parse(in, chain.memory), chain);
      case SINGLE -> Transformed.parse(Single.INSTANCE, chain);
      case SIGN_LAST -> Transformed.parse(SignLast.parse(in), chain);
      case SIGNIFICANT -> Transformed.parse(Significant.parse(in), chain);
      case BINS -> Binned.parse(chain);
      case DELTA -> Delta.parse(chain);
      case LINEAR -> Predicted.parse(chain);
      case SPARSE -> Patched.parse(false, chain);
      case RUNS -> Patched.parse(true, chain);
    };
  }
}
