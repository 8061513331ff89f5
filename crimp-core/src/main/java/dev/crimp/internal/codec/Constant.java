package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** A sequence whose values are all the same. */
record Constant(long value) implements Decoder {
  static void write(long value, ByteWriter out) {
    Step.CONSTANT.writeTag(out);
    out.signedVarint(value);
  }

  static Constant parse(ByteReader in) {
    return new Constant(in.signedVarint());
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    Arrays.fill(dst, to, to + count, value);
  }

  @Override
  public boolean seekable() {
    return true;
  }

  @Override
  public String describe() {
    return "constant";
  }
}
