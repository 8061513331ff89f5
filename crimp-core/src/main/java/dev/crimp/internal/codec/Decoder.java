package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.kernel.Scratch;

/**
 * One parsed step of a chain. Values are pulled through the whole chain a block at a time, so that
 * every pass stays in the first-level cache. One thread only.
 */
interface Decoder {
  int BLOCK = PackKernels.BLOCK;

  /** Stores the {@code count} values of a block: {@link #BLOCK}, or fewer in the last one. */
  void block(int index, int count, long[] dst, int to, Scratch scratch);

  /**
   * Stores the low 32 bits of a block's values. Steps that can do that in half the work override
   * it.
   */
  default void block(int index, int count, int[] dst, int to, Scratch scratch) {
    int mark = scratch.mark();
    long[] wide = scratch.longs(BLOCK);
    block(index, count, wide, 0, scratch);
    scratch.kernels().casts().narrow(wide, 0, 0, dst, to, count);
    scratch.release(mark);
  }

  /**
   * Stores a block's values and returns true if they are sure to fit in 32 bits. Otherwise what it
   * stores has no meaning, and the block may still be asked for.
   */
  default boolean narrowBlock(int index, int count, int[] dst, int to, Scratch scratch) {
    return false;
  }

  /** Returns whether blocks may be asked for in any order, and not just once from first to last. */
  boolean seekable();

  /** Returns the chain from here on, as {@code crimp info} shows it. */
  String describe();

  static int blocks(int count) {
    return (count + BLOCK - 1) / BLOCK;
  }

  /** Decodes a fresh decoder of {@code count} values whole. */
  default void all(int count, long[] dst, Scratch scratch) {
    for (int at = 0; at < count; at += BLOCK) {
      block(at / BLOCK, Math.min(BLOCK, count - at), dst, at, scratch);
    }
  }
}
