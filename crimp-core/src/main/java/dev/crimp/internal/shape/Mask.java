package dev.crimp.internal.shape;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A flag for each cell, stored as the places where it starts or stops differing from the cell one
 * stride earlier. A coast that is the same in every slice is then paid for once.
 */
final class Mask {
  private Mask() {}

  /** Writes a mask, or that there is none, by the best of some strides. */
  static void write(boolean @Nullable [] mask, int count, int[] strides, ByteWriter out) {
    if (mask == null) {
      out.varint(0);
      return;
    }
    int stride = count;
    int changes = changes(mask, count, stride, null);
    for (int other : strides) {
      int fewer = changes(mask, count, other, null);
      if (fewer < changes) {
        changes = fewer;
        stride = other;
      }
    }
    long[] gaps = new long[changes];
    changes(mask, count, stride, gaps);
    out.varint(changes);
    if (changes > 0) {
      out.varint(stride);
      Sequence.write(gaps, changes, Domain.INTEGER, Mode.SMALL, out);
    }
  }

  private static int changes(boolean[] mask, int count, int stride, long @Nullable [] gaps) {
    int changes = 0;
    boolean differs = false;
    for (int at = 0, next = 0; at < count; at++) {
      if ((mask[at] ^ (at >= stride && mask[at - stride])) != differs) {
        differs = !differs;
        if (gaps != null) {
          gaps[changes] = (long) at - next;
        }
        next = at + 1;
        changes++;
      }
    }
    return changes;
  }

  /** Returns null if no cell has its flag. */
  static boolean @Nullable [] read(ByteReader in, int count) {
    int changes = in.count("the count of changes in a mask", count);
    if (changes == 0) {
      return null;
    }
    int stride = in.count("the stride of a mask", count);
    if (stride == 0) {
      throw in.damaged("a mask has a stride of 0");
    }
    long[] gaps = Sequence.parse(in, changes).toArray();
    boolean[] mask = new boolean[count];
    int at = 0;
    for (int change = 0, next = 0; change <= changes; change++) {
      if (change < changes && (gaps[change] < 0 || gaps[change] >= count - next)) {
        throw in.damaged("a mask changes outside its block");
      }
      int end = change < changes ? next + (int) gaps[change] : count;
      repeat(mask, at, end, stride, change % 2 == 1);
      at = end;
      next = end + 1;
    }
    return mask;
  }

  private static void repeat(boolean[] mask, int from, int to, int stride, boolean differs) {
    int at = Math.max(from, Math.min(to, stride));
    Arrays.fill(mask, from, at, differs);
    for (; differs && at < to; at++) {
      mask[at] = !mask[at - stride];
    }
    for (; at < to; at += stride) {
      System.arraycopy(mask, at - stride, mask, at, Math.min(stride, to - at));
    }
  }

  /** Returns the flags of either mask, which may be one of the two arrays. */
  static boolean @Nullable [] union(boolean @Nullable [] a, boolean @Nullable [] b, int count) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    boolean[] both = new boolean[count];
    for (int i = 0; i < count; i++) {
      both[i] = a[i] || b[i];
    }
    return both;
  }
}
