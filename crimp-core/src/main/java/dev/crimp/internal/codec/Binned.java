package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.BinReader;
import dev.crimp.internal.entropy.BinWriter;
import dev.crimp.internal.kernel.Scratch;

/** The leaf of the small mode, as a step. */
record Binned(BinReader values) implements Decoder {
  static void write(long[] values, int count, byte[] hints, ByteWriter out, Scratch scratch) {
    Step.BINS.writeTag(out);
    BinWriter.write(values, count, hints, out, scratch);
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    values.block(index, count, dst, to, scratch);
  }

  @Override
  public boolean seekable() {
    return false;
  }

  @Override
  public String describe() {
    return values.describe();
  }
}
