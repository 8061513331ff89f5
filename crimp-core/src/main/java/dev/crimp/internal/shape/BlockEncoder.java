package dev.crimp.internal.shape;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.relation.Present;
import org.jspecify.annotations.Nullable;

/**
 * Writes a block in the smallest of a few layouts, or as one ordinary sequence if that is no
 * larger; the mirror of {@link BlockDecoder}.
 */
final class BlockEncoder {
  static final int FLAT = 0;
  static final int SHARED_STEPS = 1;
  static final int OWN_STEPS = 2;
  static final int BYTE_FIELDS = 3;
  static final int SPLIT = 4;
  static final int APART = 5;

  private static final int MOST_PLANES = 1024;
  private static final int SHORTEST_PLANE = 128;

  /**
   * Leading axes become planes while there are no more than this, or if there is only one other.
   */
  private static final int FEW_PLANES = 8;

  /** A line shorter than this is too short to predict along. */
  private static final int SHORTEST_LINE = 5;

  /** Prediction is slower to undo than a sequence, so it must stay below this share. */
  private static final double WORTH = 0.995;

  /** Estimates overlook contexts and further sets, which seldom bring them below this share. */
  private static final double HOPE = 0.72;

  private BlockEncoder() {}

  /** Returns a block as one sequence. */
  static ByteWriter flat(Block block, Mode mode) {
    ByteWriter out = start(block, FLAT);
    Present present = Present.of(block.count(), block.nulls());
    Sequence.write(present.gather(block.words()), present.count(), block.domain(), mode, out);
    return out;
  }

  /**
   * Returns {@link #predicted}, or a sequence for each position of short lists if that is smaller.
   * Positions such as a longitude and a depth need their own bins even where rows are unrelated.
   */
  static @Nullable ByteWriter positions(Block block, int length, long bytesToBeat) {
    ByteWriter predicted = predicted(block, true, bytesToBeat);
    if (predicted != null
        || length > 2 * FEW_PLANES
        || block.count() % length != 0
        || !suits(length, block.count())) {
      return predicted;
    }
    Layout layout = new Layout(block.count(), length, 1);
    ByteWriter out = start(block, APART);
    layout.write(out);
    for (int plane = 0; plane < length; plane++) {
      Present present = Present.of(layout.length(), layout.plane(block.nulls(), plane));
      long[] words = present.gather(layout.plane(block.words(), plane));
      Sequence.write(words, present.count(), block.domain(), Mode.SMALL, out);
    }
    return out.size() < bytesToBeat * WORTH ? out : null;
  }

  static ByteWriter start(Block block, int form) {
    ByteWriter out = new ByteWriter();
    out.u8(form);
    Mask.write(block.nulls(), block.count(), block.strides(0, block.shape().length), out);
    return out;
  }

  /** Returns the smaller of {@link #flat} and {@link #predicted}. */
  static ByteWriter encode(Block block, boolean planes, long bytesToBeat) {
    ByteWriter flat = flat(block, Mode.SMALL);
    ByteWriter predicted = predicted(block, planes, Math.min(bytesToBeat, flat.size()));
    return predicted == null ? flat : predicted;
  }

  /**
   * Returns a block in its best layout, or null unless that is clearly below some bytes.
   *
   * @param planes whether to try layouts of several planes
   */
  static @Nullable ByteWriter predicted(Block block, boolean planes, long bytesToBeat) {
    Trial best = best(block, planes, 8.0 * bytesToBeat / HOPE);
    if (best == null) {
      return null;
    }
    ByteWriter out = start(block, best.sharesSteps() ? SHARED_STEPS : OWN_STEPS);
    best.write(out);
    return out.size() < bytesToBeat * WORTH ? out : null;
  }

  private static @Nullable Trial best(Block block, boolean planes, double bitsToBeat) {
    int[] shape = block.shape();
    int axes = shape.length;
    int count = block.count();
    if (count < SHORTEST_PLANE) {
      return null;
    }
    Cells shared =
        Cells.of(block.domain(), block.words(), block.nulls(), count, block.strides(0, axes));
    Trial best = null;
    int last = shape[axes - 1];
    if (last >= SHORTEST_LINE || axes == 1) {
      best =
          better(
              best, block, new Layout(count, 1, count), block.strides(0, axes), shared, bitsToBeat);
    }
    if (!planes) {
      return best;
    }
    int leading = 1;
    while (leading < axes - 2 && Block.product(shape, 0, leading + 1) <= FEW_PLANES) {
      leading++;
    }
    int slices = Block.product(shape, 0, leading);
    if (axes > 1
        && last >= SHORTEST_LINE
        && suits(slices, count)
        && (slices <= FEW_PLANES || (axes == 2 && 8 * slices < last))) {
      best =
          better(
              best,
              block,
              new Layout(count, slices, count / slices),
              block.strides(leading, axes),
              shared,
              bitsToBeat);
    }
    if (axes > 1
        && suits(last, count)
        && (axes == 2 ? last < count / last : last <= 4 * FEW_PLANES)) {
      Layout channels = new Layout(count, last, 1);
      best = better(best, block, channels, block.strides(0, axes - 1), null, bitsToBeat);
      if (shared.extraBytes() > 64) {
        best = better(best, block, channels, block.strides(0, axes - 1), shared, bitsToBeat);
      }
    }
    return best;
  }

  private static boolean suits(int planes, int count) {
    return planes <= MOST_PLANES && count / planes >= SHORTEST_PLANE;
  }

  private static @Nullable Trial better(
      @Nullable Trial best,
      Block block,
      Layout layout,
      int[] strides,
      @Nullable Cells shared,
      double bitsToBeat) {
    double bits = best == null ? bitsToBeat : best.bits();
    Trial trial = new Trial(block, layout, strides, shared, bits);
    return trial.bits() < bits ? trial : best;
  }
}
