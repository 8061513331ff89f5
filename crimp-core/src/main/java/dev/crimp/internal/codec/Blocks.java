package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.IntKernels;
import dev.crimp.internal.kernel.LongKernels;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * The leaf of the fast mode: blocks that decode on their own. Each is a {@link FrameOfReference} of
 * values or of differences, either of which may be cut into runs. {@link BlockEncoder} writes them.
 */
final class Blocks implements Decoder {
  /** The block holds differences. */
  static final int DELTA = 1;

  /** The values or differences are cut into runs. */
  static final int RUNS = 2;

  /** The values of those runs are held as differences. */
  static final int RUN_DELTA = 4;

  private static final Reusable<Blocks> REUSED = new Reusable<>(scratch -> new Blocks());

  private ByteReader in;
  private int blocks;

  /** Where each block starts in the array of {@link #in}, at its length. */
  private int[] starts;

  /** Where the block that is being read ends. */
  private long end;

  private Blocks() {}

  static Decoder parse(ChainParser chain) {
    return chain.memory.lend(REUSED).read(chain);
  }

  @Initializer
  Decoder read(ChainParser chain) {
    in = chain.source;
    blocks = Decoder.blocks(chain.count);
    starts = chain.memory.ints(blocks);
    for (int i = 0; i < blocks; i++) {
      starts[i] = chain.in.position();
      chain.in.take(chain.in.varint());
    }
    return this;
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    int form = open(index);
    long start = start(form, DELTA);
    LongKernels longs = scratch.kernels().longs();
    int mark = scratch.mark();
    // Sums are quicker from one array to another than in place.
    boolean delta = (form & DELTA) != 0;
    long[] stored = delta ? scratch.longs(BLOCK) : dst;
    int at = delta ? 0 : to;
    if ((form & RUNS) != 0) {
      int[] lengths = scratch.ints(BLOCK);
      long[] values = scratch.longs(BLOCK);
      int runs = readLengths(count, lengths, scratch);
      long runStart = start(form, RUN_DELTA);
      FrameOfReference.read(in, runs, values, 0, scratch);
      if ((form & RUN_DELTA) != 0) {
        longs.prefixSum(values, 0, runStart, values, 0, runs);
      }
      longs.joinRuns(values, lengths, runs, stored, at, count);
    } else {
      FrameOfReference.read(in, count, stored, at, scratch);
    }
    if (delta) {
      longs.prefixSum(stored, 0, start, dst, to, count);
    }
    scratch.release(mark);
    close();
  }

  @Override
  public void block(int index, int count, int[] dst, int to, Scratch scratch) {
    narrowBlock(index, count, dst, to, scratch);
  }

  /** Sums wrap, so the low halves can be decoded without the high ones. */
  @Override
  public boolean narrowBlock(int index, int count, int[] dst, int to, Scratch scratch) {
    int form = open(index);
    long start = start(form, DELTA);
    int terms = (form & DELTA) != 0 ? count : 1;
    IntKernels ints = scratch.kernels().ints();
    double reach;
    if ((form & RUNS) != 0) {
      int mark = scratch.mark();
      int[] lengths = scratch.ints(BLOCK);
      int[] values = scratch.ints(BLOCK);
      int runs = readLengths(count, lengths, scratch);
      long runStart = start(form, RUN_DELTA);
      reach =
          terms
              * (Math.abs((double) runStart)
                  + FrameOfReference.read(
                      in, runs, (form & RUN_DELTA) != 0 ? runs : 1, values, 0, scratch));
      if ((form & RUN_DELTA) != 0) {
        ints.prefixSum(values, 0, (int) runStart, values, 0, runs);
      }
      ints.joinRuns(values, lengths, runs, dst, to, count);
      scratch.release(mark);
    } else {
      reach = FrameOfReference.read(in, count, terms, dst, to, scratch);
    }
    if ((form & DELTA) != 0) {
      ints.prefixSum(dst, to, (int) start, dst, to, count);
    }
    close();
    return Math.abs((double) start) + reach < Integer.MAX_VALUE;
  }

  /** Moves into a block and returns its form. */
  private int open(int index) {
    in.seek(starts[index]);
    end = in.varint() + in.position();
    int form = in.u8();
    if (form > (DELTA | RUNS | RUN_DELTA)) {
      throw in.damaged("block form " + form + " is unknown");
    }
    return form;
  }

  private void close() {
    if (in.position() != end) {
      throw in.damaged("a block does not have its stated length");
    }
  }

  private long start(int form, int delta) {
    return (form & delta) != 0 ? in.signedVarint() : 0;
  }

  private int readLengths(int count, int[] lengths, Scratch scratch) {
    int runs = in.count("the count of runs", count);
    FrameOfReference.read(in, runs, 1, lengths, 0, scratch);
    int total = scratch.kernels().ints().sum(lengths, 0, runs);
    int anyBits = scratch.kernels().ints().or(lengths, 0, runs);
    if (total != count || anyBits < 0 || anyBits >= 2 * BLOCK) {
      throw in.damaged("the run lengths do not add up to their block");
    }
    return runs;
  }

  @Override
  public boolean seekable() {
    return true;
  }

  /** Names the form that most blocks have. */
  @Override
  public String describe() {
    int[] uses = new int[2 * RUN_DELTA];
    int usual = 0;
    for (int i = 0; i < blocks; i++) {
      in.seek(starts[i]);
      in.varint();
      int form = in.u8() % uses.length;
      if (++uses[form] > uses[usual]) {
        usual = form;
      }
    }
    return ((usual & DELTA) != 0 ? "delta > " : "")
        + ((usual & RUNS) != 0 ? "runs > " : "")
        + ((usual & RUN_DELTA) != 0 ? "delta > " : "")
        + "bitpack";
  }
}
