package dev.crimp.internal.shape;

import dev.crimp.internal.codec.Domain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cells in row-major order.
 *
 * @param words of no meaning where a cell is null; may be longer than needed
 * @param nulls absent if there is none
 * @param shape the extents, none of which is 0; the last axis varies fastest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Block(Domain domain, long[] words, boolean @Nullable [] nulls, int[] shape) {
  Block {
    shape = Arrays.stream(shape).filter(extent -> extent > 1).toArray();
  }

  int count() {
    return product(shape, 0, shape.length);
  }

  static int product(int[] shape, int from, int to) {
    int product = 1;
    for (int axis = from; axis < to; axis++) {
      product *= shape[axis];
    }
    return product;
  }

  /** Returns the rising strides of some consecutive axes as a block of their own, without the 1. */
  int[] strides(int from, int to) {
    int[] strides = new int[Math.max(0, to - from - 1)];
    Arrays.setAll(strides, axis -> product(shape, to - 1 - axis, to));
    return strides;
  }
}
