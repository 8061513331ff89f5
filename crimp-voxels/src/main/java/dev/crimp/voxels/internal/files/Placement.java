package dev.crimp.voxels.internal.files;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A transform of VOX: each axis of the result is one axis of the source, perhaps negated, plus an
 * offset.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Placement(int[] sources, int[] signs, long[] offsets) {
  static final int NO_ROTATION = 4;
  static final Placement IDENTITY =
      new Placement(
          new int[] {Volume.X, Volume.Y, Volume.Z}, new int[] {1, 1, 1}, new long[Volume.AXES]);

  private static final int FIRST_SIGN_BIT = 4;

  /** Returns the transform of a frame's {@code _r} and {@code _t}; null if that is no rotation. */
  static @Nullable Placement of(int rotation, long[] offsets) {
    int first = rotation & 3;
    int second = (rotation >> 2) & 3;
    if (rotation < 0
        || rotation > 0xFF
        || first == second
        || first > Volume.Z
        || second > Volume.Z) {
      return null;
    }
    int[] signs = new int[Volume.AXES];
    Arrays.setAll(signs, axis -> ((rotation >> (FIRST_SIGN_BIT + axis)) & 1) == 0 ? 1 : -1);
    int third = Volume.X + Volume.Y + Volume.Z - first - second;
    return new Placement(new int[] {first, second, third}, signs, offsets);
  }

  /** Returns the transform that applies {@code child} first, and then this. */
  Placement after(Placement child) {
    Placement both =
        new Placement(new int[Volume.AXES], new int[Volume.AXES], new long[Volume.AXES]);
    for (int axis = 0; axis < Volume.AXES; axis++) {
      int source = sources[axis];
      both.sources[axis] = child.sources[source];
      both.signs[axis] = signs[axis] * child.signs[source];
      both.offsets[axis] = signs[axis] * child.offsets[source] + offsets[axis];
    }
    return both;
  }

  /**
   * Returns the transform of the cells of a model, whose pivot is at half its size. It is the
   * centre of a cell that turns, so a negated axis ends one lower than its corner would.
   */
  Placement ofCells(Volume size) {
    long[] moved = new long[Volume.AXES];
    for (int axis = 0; axis < Volume.AXES; axis++) {
      long pivot = size.size(sources[axis]) / 2;
      moved[axis] = offsets[axis] + (signs[axis] > 0 ? -pivot : pivot - 1);
    }
    return new Placement(sources, signs, moved);
  }

  /** Returns where a voxel lands on one axis; its x, y and z are the low three bytes. */
  long place(int voxel, int axis) {
    return offsets[axis] + (long) signs[axis] * ((voxel >>> (Byte.SIZE * sources[axis])) & 0xFF);
  }

  /** Undoes {@link #place} for a row of a table. */
  int cellOf(Voxels voxels, int row) {
    int cell = 0;
    for (int axis = 0; axis < Volume.AXES; axis++) {
      int along = (int) (signs[axis] * (voxels.coordinate(row, axis) - offsets[axis]));
      cell |= along << (Byte.SIZE * sources[axis]);
    }
    return cell;
  }

  /** Returns where the cells of a model of this size land. */
  Volume place(Volume size) {
    long[] start = new long[Volume.AXES];
    long[] sides = new long[Volume.AXES];
    for (int axis = 0; axis < Volume.AXES; axis++) {
      sides[axis] = Math.min(size.size(sources[axis]), VoxChunks.MAX_SIDE);
      start[axis] = offsets[axis] - (signs[axis] > 0 ? 0 : sides[axis] - 1);
    }
    return new Volume(start[0], start[1], start[2], sides[0], sides[1], sides[2]);
  }
}
