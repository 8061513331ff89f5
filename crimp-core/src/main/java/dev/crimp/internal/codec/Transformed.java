package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.kernel.Scratch;

/** A {@link Transform} with its two sequences. */
record Transformed(Transform transform, Decoder reduced, Decoder rest) implements Decoder {

  /** Fills the two sequences that stand for {@code values}. */
  static void split(
      Transform transform, long[] values, int count, long[] reduced, long[] rest, Scratch scratch) {
    transform.reduce(values, reduced, count);
    // A block at a time, so that the three passes over the rests stay in the first-level cache.
    for (int from = 0; from < count; from += BLOCK) {
      int to = Math.min(count, from + BLOCK);
      System.arraycopy(reduced, from, rest, from, to - from);
      transform.expand(rest, from, to - from, scratch.kernels());
      for (int i = from; i < to; i++) {
        rest[i] = values[i] - rest[i];
      }
    }
  }

  static Transformed parse(Transform transform, ByteReader in, Site site) {
    Decoder reduced = Step.parse(in, site.inner());
    return new Transformed(transform, reduced, Step.parse(in, site.inner()));
  }

  @Override
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    reduced.block(index, count, dst, to, scratch);
    transform.expand(dst, to, count, scratch.kernels());
    if (!(rest instanceof Constant constant)) {
      int mark = scratch.mark();
      long[] rests = scratch.longs(BLOCK);
      rest.block(index, count, rests, 0, scratch);
      scratch.kernels().scales().addEach(rests, dst, to, count);
      scratch.release(mark);
    } else if (constant.value() != 0) {
      scratch.kernels().longs().add(dst, to, constant.value(), dst, to, count);
    }
  }

  @Override
  public boolean seekable() {
    return reduced.seekable() && rest.seekable();
  }

  @Override
  public String describe() {
    String name = transform.describe();
    return (rest instanceof Constant ? name : name + " [rest: " + rest.describe() + "]")
        + " > "
        + reduced.describe();
  }
}
