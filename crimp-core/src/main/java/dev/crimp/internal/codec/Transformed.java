package dev.crimp.internal.codec;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** A {@link Transform} with its two sequences. */
final class Transformed implements Decoder {
  private static final Reusable<Transformed> REUSED = new Reusable<>(scratch -> new Transformed());

  private Transform transform;
  private Decoder reduced;
  private Decoder correction;

  /** Fills the two sequences that stand for {@code values}. */
  static void split(
      Transform transform,
      long[] values,
      int count,
      long[] reduced,
      long[] correction,
      Scratch scratch) {
    transform.reduce(values, reduced, count);
    transform.corrections(values, reduced, correction, count, scratch.kernels());
  }

  private Transformed() {}

  static Decoder parse(Transform transform, ChainParser chain) {
    return chain.memory.lend(REUSED).read(transform, chain);
  }

  @Initializer
  Decoder read(Transform transform, ChainParser chain) {
    this.transform = transform;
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
