package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** Values as they are, in the fewest whole bytes that hold them all. It bounds the worst case. */
final class Raw implements Decoder {
  private static final int SIGNED = 0x80;

  private static final Reusable<Raw> REUSED = new Reusable<>(scratch -> new Raw());

  private ByteReader source;
  private int start;
  private int size;
  private boolean signed;

  private static int valueSize(long min, long max) {
    int bits =
        min < 0
            ? 1 + Math.max(Log2.bitLength(~min), Log2.bitLength(Math.max(0, max)))
            : Log2.bitLength(max);
    return Math.max(1, (bits + 7) / 8);
  }

  /** Replaces the sequence that was written from {@code start} on, unless that is smaller. */
  static void replace(long[] values, Sample sample, int start, ByteWriter out, Scratch scratch) {
    int count = sample.population();
    long[] range = scratch.longs(2);
    // The sample's range nearly always settles it, without another pass over the values.
    scratch.kernels().longs().minMax(sample.values(), 0, sample.size(), range);
    if (out.size() - start >= size(count, range[0], range[1])) {
      scratch.kernels().longs().minMax(values, 0, count, range);
      if (out.size() - start >= size(count, range[0], range[1])) {
        out.resize(start);
        write(values, count, range[0], range[1], out);
      }
    }
  }

  /** Returns the bytes that {@link #write} takes. */
  private static long size(int count, long min, long max) {
    return 2 + (long) count * valueSize(min, max);
  }

  private static void write(long[] values, int count, long min, long max, ByteWriter out) {
    int size = valueSize(min, max);
    Step.RAW.writeTag(out);
    out.u8(size | (min < 0 ? SIGNED : 0));
    FrameOfReference.pack(values, count, size * 8, out);
  }

  private Raw() {}

  static Decoder parse(ChainParser chain) {
    return chain.memory.lend(REUSED).read(chain);
  }

  @Initializer
  Decoder read(ChainParser chain) {
    ByteReader in = chain.in;
    int form = in.u8();
    size = form & ~SIGNED;
    if (size < 1 || size > Long.BYTES) {
      throw in.damaged("raw values of " + size + " bytes");
    }
    signed = form != size;
    source = chain.source;
    start = in.take((long) chain.count * size);
    return this;
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    scratch
        .kernels()
        .pack()
        .unpack(source.array(), start + index * BLOCK * size, size * 8, dst, to, count);
    int spare = Long.SIZE - size * 8;
    if (signed && spare > 0) {
      for (int i = to; i < to + count; i++) {
        dst[i] = (dst[i] << spare) >> spare;
      }
    }
  }

  @Override
  public void block(int index, int count, int[] dst, int to, Scratch scratch) {
    if (size == Integer.BYTES || (size < Integer.BYTES && !signed)) {
      scratch
          .kernels()
          .pack()
          .unpack(source.array(), start + index * BLOCK * size, size * 8, dst, to, count);
    } else {
      Decoder.super.block(index, count, dst, to, scratch);
    }
  }

  @Override
  public boolean seekable() {
    return true;
  }

  @Override
  public String describe() {
    return "raw";
  }
}
