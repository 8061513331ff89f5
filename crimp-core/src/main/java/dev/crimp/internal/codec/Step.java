package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.BinReader;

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
  private static final int MAX_DEPTH = 16;

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void writeTag(ByteWriter out) {
    out.u8(ordinal());
  }

  /** Parses the chain of a sequence, and steps over all its bytes. */
  static Decoder parse(ByteReader in, Site site) {
    if (site.depth() > MAX_DEPTH) {
      throw in.damaged("the codec chain is more than " + MAX_DEPTH + " steps deep");
    }
    int tag = in.u8();
    if (tag >= BY_TAG.length) {
      throw in.damaged("codec step " + tag + " is unknown; a later release may read it");
    }

    return switch (BY_TAG[tag]) {
      case CONSTANT -> Constant.parse(in);
      case RAW -> Raw.parse(in, site.count());
      case BLOCKS -> Blocks.parse(in, site.count());
      case DICTIONARY -> Lookup.parse(in, site);
      case FACTOR -> Transformed.parse(Factor.parse(in), in, site);
      case DECIMAL -> Transformed.parse(Decimal.parse(in), in, site);
      case SIGN_LAST -> Transformed.parse(SignLast.parse(in), in, site);
      case SIGNIFICANT -> Transformed.parse(Significant.parse(in), in, site);
      case BINS -> new Binned(new BinReader(in, site.hints()));
      case DELTA -> new Delta(in, site);
      case LINEAR -> Linear.parse(in, site);
      case SPARSE -> new Sparse(false, in, site);
      case RUNS -> new Sparse(true, in, site);
      case SINGLE -> Transformed.parse(new Single(), in, site);
    };
  }
}
