package dev.crimp.internal.shape;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import org.jspecify.annotations.Nullable;

/**
 * How a block's cells are dealt to planes: {@code run} cells to each in turn. A run of 1 makes a
 * plane of each channel of the last axis, and one long run a plane of each leading slice.
 */
record Layout(int count, int planes, int run) {
  static Layout read(ByteReader in, int count) {
    int planes = in.count("the count of planes", Math.min(count, in.remaining()));
    int run = in.count("the run of a plane", count);
    if (planes == 0 || run == 0 || count % ((long) planes * run) != 0) {
      throw in.damaged("planes do not divide their block");
    }
    return new Layout(count, planes, run);
  }

  void write(ByteWriter out) {
    out.varint(planes);
    out.varint(run);
  }

  /** Returns the cells of one plane. */
  int length() {
    return count / planes;
  }

  long[] plane(long[] cells, int plane) {
    long[] dealt = new long[length()];
    for (int to = 0, from = plane * run; to < dealt.length; from += (planes - 1) * run) {
      for (int end = to + run; to < end; to++) {
        dealt[to] = cells[from++];
      }
    }
    return dealt;
  }

  boolean @Nullable [] plane(boolean @Nullable [] mask, int plane) {
    if (mask == null || planes == 1) {
      return mask;
    }
    boolean[] dealt = new boolean[length()];
    for (int to = 0, from = plane * run; to < dealt.length; from += (planes - 1) * run) {
      for (int end = to + run; to < end; to++) {
        dealt[to] = mask[from++];
      }
    }
    return dealt;
  }

  /** Undoes {@link #plane(long[], int)}. */
  void put(long[] dealt, int plane, long[] cells) {
    int length = length();
    if (run == 1) {
      for (int i = 0, to = plane; i < length; i++, to += planes) {
        cells[to] = dealt[i];
      }
      return;
    }
    for (int from = 0; from < length; from += run) {
      System.arraycopy(dealt, from, cells, from * planes + plane * run, run);
    }
  }
}
