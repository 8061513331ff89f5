package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.BinReader;
import dev.crimp.internal.entropy.BinWriter;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** The leaf of the small mode, as a step. */
final class Binned implements Decoder {
  private static final Reusable<Binned> REUSED = new Reusable<>(scratch -> new Binned());

  private final BinReader values = new BinReader();

  private Binned() {}

  static Decoder parse(ChainParser chain) {
    return chain.memory.lend(REUSED).read(chain);
  }

  @Initializer
  Decoder read(ChainParser chain) {
    values.open(chain.in, chain.source, chain.sideContexts, chain.memory);
    return this;
  }

  static void write(
      long[] values, int count, byte[] sideContexts, ByteWriter out, Scratch scratch) {
    Step.BINS.writeTag(out);
    BinWriter.write(values, count, sideContexts, out, scratch);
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
