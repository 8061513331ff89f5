package dev.crimp.internal.codec;

import static dev.crimp.internal.codec.Decoder.BLOCK;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;
import java.util.Objects;
import java.util.function.IntToLongFunction;

/**
 * A stored sequence of 64-bit words: the one door to this package. The count is not stored, so the
 * caller keeps it. One thread only.
 */
public final class Sequence {
  /** The most bytes that a sequence takes beyond its values at their own size. */
  public static final int MAX_OVERHEAD = 11;

  public static final byte[] NO_SIDE_CONTEXT = new byte[0];

  private final ByteReader bytes;
  private final byte[] sideContexts;
  private final int count;
  private Decoder decoder;

  /** The block after the last one decoded. */
  private int nextBlock;

  /** The last block that was needed only in part, kept for the read that follows. */
  private long[] kept = new long[0];

  private int keptBlock = -1;

  private Sequence(ByteReader in, int count, byte[] sideContexts) {
    this.bytes = in.duplicate();
    this.count = count;
    this.sideContexts = sideContexts;
    decoder = decoder(in, count, sideContexts);
  }

  private static Decoder decoder(ByteReader in, int count, byte[] sideContexts) {
    return ChainParser.parse(in, in.duplicate(), count, sideContexts, Scratch.FRESH);
  }

  public static void write(long[] values, int count, Domain domain, Mode mode, ByteWriter out) {
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    try {
      ChainEncoder.lend(mode, scratch).write(values, count, domain, Plan.lend(scratch), out);
    } finally {
      scratch.release(mark);
    }
  }

  /**
   * Writes, in the small mode, at least one integer that a prediction has left over. Parsing needs
   * the same side contexts, which {@link dev.crimp.internal.entropy.BinWriter} defines.
   */
  public static void writeResiduals(long[] values, int count, byte[] sideContexts, ByteWriter out) {
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    try {
      scratch.lend(BinEncoder.REUSED).writeResiduals(values, count, sideContexts, out);
    } finally {
      scratch.release(mark);
    }
  }

  /**
   * Writes, in the small mode, the integers that are not 0 as a list, with a search of all chains
   * for them and for their places.
   */
  public static void writeSparse(long[] values, int count, ByteWriter out) {
    long[] gaps = new long[count + 1];
    long[] exceptions = new long[count + 1];
    int size = Patched.split(values, count, false, 0, gaps, exceptions);
    Patched.writeHeader(false, 0, size, out);
    write(gaps, size, Domain.INTEGER, Mode.SMALL, out);
    write(exceptions, size, Domain.INTEGER, Mode.SMALL, out);
  }

  /** Estimates the bits a value of a sequence of at least one, from a sample of it. */
  public static double estimate(IntToLongFunction value, int count, Domain domain, Mode mode) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      return ChainEncoder.lend(mode, scratch).estimate(value, count, domain);
    } finally {
      scratch.release(mark);
    }
  }

  /** Steps over a sequence of {@code count} values without decoding it. */
  public static Sequence parse(ByteReader in, int count) {
    return parse(in, count, NO_SIDE_CONTEXT);
  }

  public static Sequence parse(ByteReader in, int count, byte[] sideContexts) {
    return new Sequence(in, count, sideContexts);
  }

  /** Returns these values as a sequence that has not been read. */
  public Sequence fresh() {
    return new Sequence(bytes.duplicate(), count, sideContexts);
  }

  /** Returns true only if every value is known, without decoding, to be 0. */
  public boolean isZero() {
    return decoder instanceof Constant constant && constant.value() == 0;
  }

  public long[] toArray() {
    long[] values = new long[count];
    read(0, count, values, 0);
    return values;
  }

  /** Decodes {@code length} values from index {@code from}. */
  public void read(int from, int length, long[] dst, int to) {
    Objects.checkFromIndexSize(from, length, count);
    Scratch scratch = Scratch.ofThread(length);
    int mark = scratch.mark();
    try {
      for (int done = 0; done < length; ) {
        int index = (from + done) / BLOCK;
        int skipped = (from + done) % BLOCK;
        int taken = Math.min(size(index) - skipped, length - done);
        if (taken == size(index) && index != keptBlock) {
          decode(index, dst, to + done, scratch);
        } else {
          System.arraycopy(keep(index, scratch), skipped, dst, to + done, taken);
        }
        done += taken;
      }
    } finally {
      scratch.release(mark);
    }
  }

  /**
   * Decodes a sequence that has not been read yet into a Java array, as {@link Values#toArray}
   * would. Each block is converted while it is still in the first-level cache.
   */
  public void readAll(Object array, int to) {
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    nextBlock = Integer.MAX_VALUE;
    try {
      readAll(decoder, count, array, to, scratch);
    } finally {
      scratch.release(mark);
    }
  }

  /**
   * Decodes the next block of a sequence that is read in no other way: the low 32 bits of {@link
   * dev.crimp.internal.kernel.PackKernels#BLOCK} values, or of all that are left.
   */
  public void readNext(int[] dst, Scratch scratch) {
    int index = nextBlock++;
    decoder.block(index, size(index), dst, 0, scratch);
  }

  /** Parses and decodes a sequence that fills {@code in}, and allocates nothing once warm. */
  public static void readAll(ByteReader in, int count, Object array, int to) {
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    try {
      Decoder decoder = ChainParser.parse(in, in, count, NO_SIDE_CONTEXT, scratch);
      in.expectEnd("a sequence");
      readAll(decoder, count, array, to, scratch);
    } finally {
      scratch.release(mark);
    }
  }

  private static void readAll(Decoder decoder, int count, Object array, int to, Scratch scratch) {
    long[] words = scratch.longs(BLOCK);
    int[] halves = scratch.ints(BLOCK);
    for (int index = 0, at = to; index < Decoder.blocks(count); index++, at += BLOCK) {
      int size = Math.min(BLOCK, count - index * BLOCK);
      if (array instanceof long[] longs) {
        decoder.block(index, size, longs, at, scratch);
      } else if (array instanceof int[] ints) {
        decoder.block(index, size, ints, at, scratch);
      } else if (array instanceof float[] floats) {
        decoder.block(index, size, halves, 0, scratch);
        scratch.kernels().casts().fromBits(halves, 0, floats, at, size);
      } else {
        decoder.block(index, size, words, 0, scratch);
        Values.toArray(words, 0, array, at, size);
      }
    }
  }

  private int size(int block) {
    return Math.min(BLOCK, count - block * BLOCK);
  }

  private long[] keep(int index, Scratch scratch) {
    if (index != keptBlock) {
      keptBlock = -1;
      kept = kept.length == 0 ? new long[BLOCK] : kept;
      decode(index, kept, 0, scratch);
      keptBlock = index;
    }
    return kept;
  }

  private void decode(int index, long[] dst, int to, Scratch scratch) {
    int next = nextBlock;
    nextBlock = Integer.MAX_VALUE; // If this fails, the decoder's state is of no use.
    if (index != next && !decoder.seekable()) {
      if (index < next) {
        decoder = decoder(bytes.duplicate(), count, sideContexts);
        next = 0;
      }
      int mark = scratch.mark();
      long[] dropped = scratch.longs(BLOCK);
      for (; next < index; next++) {
        decoder.block(next, BLOCK, dropped, 0, scratch);
      }
      scratch.release(mark);
    }
    decoder.block(index, size(index), dst, to, scratch);
    nextBlock = index + 1;
  }

  /** Returns the chain of steps, such as {@code decimal(2) > delta > bitpack}. */
  public String describe() {
    return decoder.describe();
  }
}
