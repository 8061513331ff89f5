package dev.crimp.internal.voxel;

import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.BitMixer;
import dev.crimp.internal.entropy.Log2;

/**
 * Predicts a child of a scanned surface from the cube that {@link Occupancy} sees. A scan is noisy
 * and thin, so whole patterns seldom come again. This counts the neighbours in each plane, which
 * does the work of a planar mode, and also weighs each of them in a logistic regression.
 */
final class SurfaceModel {
  /** The children with coordinate 0 along x, y and z, and how far the next such plane lies. */
  private static final long[] PLANES = {0xFFFFL, 0x000F_000F_000F_000FL, 0x1111_1111_1111_1111L};

  private static final int[] STRIDES = {16, 4, 1};
  private static final float RATE = 0.02f;

  private final BitMixer mixer;
  private final float[] weights = new float[16 * Long.SIZE];

  SurfaceModel(BitCoder coder, int points) {
    mixer = new BitMixer(coder, Math.min(18, Log2.bitLength(points) + 4), 32);
  }

  /**
   * Codes whether a child exists, after those of {@code mask}.
   *
   * @param known the children in the cube that have been coded and exist
   * @param near its neighbours across faces and edges
   */
  int code(
      int actual, long cube, long known, long near, int faces, int child, int mask, int height) {
    mixer.start(child * 4 + Math.min(3, Integer.bitCount(mask)));
    mixer.context(near * 8 + child);
    mixer.context(height << 16 | (mask | 1 << child) << 6 | faces);
    int state = height << 4 | (mask == 0 ? 8 | child : 0);
    for (int axis = 0; axis < PLANES.length; axis++) {
      int side = (child >>> (2 - axis)) & 1;
      mixer.context(
          state << 16
              | Math.min(3, inPlane(known, axis, 1 + side)) << 12
              | Math.min(3, inPlane(known, axis, 2 - side)) << 8
              | Log2.bitLength(inPlane(cube, axis, 3 * side) / 2) << 4
              | Log2.bitLength(inPlane(cube, axis, 3 - 3 * side) / 2));
    }
    int first = (child * 2 + (mask == 0 ? 1 : 0)) * Long.SIZE;
    float sum = 0;
    for (long left = cube; left != 0; left &= left - 1) {
      sum += weights[first + Long.numberOfTrailingZeros(left)];
    }
    mixer.input(sum);
    int bit = mixer.code(actual);
    float step = RATE * (bit - BitMixer.chance(sum));
    for (long left = cube; left != 0; left &= left - 1) {
      weights[first + Long.numberOfTrailingZeros(left)] += step;
    }
    return bit;
  }

  private static int inPlane(long cube, int axis, int coordinate) {
    return Long.bitCount(cube & (PLANES[axis] << (STRIDES[axis] * coordinate)));
  }
}
