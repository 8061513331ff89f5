package dev.crimp.internal.shape;

import dev.crimp.internal.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * One plane as the encoder sees it.
 *
 * @param steps an absent cell repeats the one before it
 * @param reals of this plane and all earlier ones, end to end
 * @param start where this plane begins in {@code reals}
 * @param strides of the plane's axes but the last, rising
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Plane(long[] steps, boolean @Nullable [] absent, double[] reals, int start, int[] strides) {
  static final int LEAST_SEGMENT = 8;
  static final int MAX_SEGMENT = 32;

  /** Takes over the steps, and enters their reals. */
  static Plane of(
      long[] steps, boolean @Nullable [] absent, double[] reals, int start, int[] strides) {
    long last = 0;
    for (int i = 0; i < steps.length; i++) {
      last = absent != null && absent[i] ? last : steps[i];
      steps[i] = last;
      reals[start + i] = Taps.real(last);
    }
    return new Plane(steps, absent, reals, start, strides);
  }

  int length() {
    return steps.length;
  }

  boolean has(int cell) {
    return absent == null || !absent[cell];
  }

  /** Returns the stride of an axis, counted from 0 for the last but one; 0 if there is none. */
  int stride(int axis) {
    return axis < strides.length ? strides[axis] : 0;
  }

  /** Returns the longest segment for which the line above is far. */
  int segment() {
    int room = strides.length == 0 ? MAX_SEGMENT : strides[0] - 3;
    return Integer.highestOneBit(Math.max(LEAST_SEGMENT, Math.min(MAX_SEGMENT, room)));
  }

  /** Stores the residuals of some cells of one segment from index {@code to}. */
  void residuals(
      Taps taps, int from, int count, double[] sums, long[] dst, int to, Kernels kernels) {
    taps.far(reals, start + from, count, sums, kernels.scales());
    taps.subtract(steps, from, count, sums, dst, to);
  }
}
