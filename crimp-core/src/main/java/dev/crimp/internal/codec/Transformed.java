package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** A {@link Transform} with its two sequences. */
final class Transformed implements Decoder {
  private static final Reusable<Transformed> REUSED = new Reusable<>(scratch -> new Transformed());

  private static final int WIDE_BLOCKS = 7;

  private Transform transform;
  private Decoder reduced;
  private Decoder correction;

  /** Blocks to go until 32-bit lanes, which were too narrow, are tried again. */
  private int wideBlocks;

  /**
   * Fills the two sequences that stand for {@code values}, and returns true; or returns false if
   * every correction is 0, and leaves those unwritten. It works a block at a time, in the
   * first-level cache.
   */
  static boolean split(
      Transform transform,
      long[] values,
      int count,
      long[] reduced,
      long[] correction,
      Scratch scratch) {
    int mark = scratch.mark();
    long[] block = scratch.longs(BLOCK);
    boolean corrected = false;
    for (int from = 0; from < count; from += BLOCK) {
      int size = Math.min(BLOCK, count - from);
      corrected = splitBlock(transform, values, from, size, block, correction, corrected, scratch);
      System.arraycopy(block, 0, reduced, from, size);
    }
    scratch.release(mark);
    return corrected;
  }

  /**
   * Does that for the next block, whose reduced values start at index 0.
   *
   * @param corrected what the block before returned, or false for the first
   */
  static boolean splitBlock(
      Transform transform,
      long[] values,
      int from,
      int size,
      long[] reduced,
      long[] correction,
      boolean corrected,
      Scratch scratch) {
    int mark = scratch.mark();
    long[] guess = scratch.longs(BLOCK);
    System.arraycopy(values, from, guess, 0, size);
    transform.reduce(guess, reduced, size);
    System.arraycopy(reduced, 0, guess, 0, size);
    transform.expand(guess, 0, size, scratch.kernels());
    boolean needed = corrected || !Arrays.equals(values, from, from + size, guess, 0, size);
    if (needed) {
      Arrays.fill(correction, 0, corrected ? 0 : from, 0);
      for (int i = 0; i < size; i++) {
        correction[from + i] = values[from + i] - guess[i];
      }
    }
    scratch.release(mark);
    return needed;
  }

  private Transformed() {}

  static Decoder parse(Transform transform, ChainParser chain) {
    return chain.memory.lend(REUSED).read(transform, chain);
  }

  @Initializer
  Decoder read(Transform transform, ChainParser chain) {
    this.transform = transform;
    wideBlocks = 0;
    reduced = chain.inner();
    correction = chain.inner();
    return this;
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    reduced.block(index, count, dst, to, scratch);
    transform.expand(dst, to, count, scratch.kernels());
    if (!(correction instanceof Constant constant)) {
      int mark = scratch.mark();
      long[] corrections = scratch.longs(BLOCK);
      correction.block(index, count, corrections, 0, scratch);
      scratch.kernels().scales().addEach(corrections, dst, to, count);
      scratch.release(mark);
    } else if (constant.value() != 0) {
      scratch.kernels().longs().add(dst, to, constant.value(), dst, to, count);
    }
  }

  @Override
  public void block(int index, int count, int[] dst, int to, Scratch scratch) {
    if (wideBlocks == 0
        && transform instanceof Decimal decimal
        && decimal.isNarrow()
        && reduced.narrowBlock(index, count, dst, to, scratch)
        && decimal.expandNarrow(dst, to, count, scratch)) {
      correct(index, count, dst, to, scratch);
    } else {
      wideBlocks = wideBlocks == 0 ? WIDE_BLOCKS : wideBlocks - 1;
      Decoder.super.block(index, count, dst, to, scratch);
    }
  }

  private void correct(int index, int count, int[] dst, int to, Scratch scratch) {
    if (correction instanceof Constant constant && constant.value() == 0) {
      return;
    }
    int mark = scratch.mark();
    int[] corrections = scratch.ints(BLOCK);
    correction.block(index, count, corrections, 0, scratch);
    for (int i = 0; i < count; i++) {
      dst[to + i] += corrections[i];
    }
    scratch.release(mark);
  }

  @Override
  public boolean seekable() {
    return reduced.seekable() && correction.seekable();
  }

  @Override
  public String describe() {
    String name = transform.describe();
    return (correction instanceof Constant ? name : name + " [rest: " + correction.describe() + "]")
        + " > "
        + reduced.describe();
  }
}
