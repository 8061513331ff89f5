package dev.crimp.internal.lidar;

import dev.crimp.ValueType;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.sensor.Cloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a chunk that may be one sweep, as the encoder sees them. Rows count from its first.
 */
final class Frame {
  /** Nearer points are the vehicle's own, or are missing ones that a transform has moved. */
  static final double NEAR = 1;

  /** Fewer rows are not worth a sweep of their own. */
  private static final int MIN_ROWS = 1024;

  private static final int PROBES = 64;
  private static final double[] LATTICES = {1000, 10_000};

  final Cloud cloud;
  final int first;
  final int rows;

  /** What must come back. */
  final Coordinates stored;

  /** What the model is fitted to: the coordinates before any rounding that the user asked for. */
  private final Coordinates exact;

  private Frame(Cloud cloud, int first, int rows, Coordinates stored, Coordinates exact) {
    this.cloud = cloud;
    this.first = first;
    this.rows = rows;
    this.stored = stored;
    this.exact = exact;
  }

  /** Returns all rows of a chunk, or null unless whole numbers can stand for its coordinates. */
  static @Nullable Frame of(Cloud cloud) {
    Axes axes = cloud.axes();
    ValueType type = cloud.type(axes.x());
    double step = cloud.steps().applyAsDouble(axes.x());
    long[][] words = new long[3][];
    long[][] unrounded = new long[3][];
    for (int axis = 0; axis < 3; axis++) {
      int column = axes.column(axis);
      if (cloud.type(column) != type || cloud.steps().applyAsDouble(column) != step) {
        return null;
      }
      words[axis] = cloud.words(column);
      unrounded[axis] = cloud.unrounded(column);
    }
    if ((type != ValueType.F32 && type != ValueType.F64) || cloud.rows() < MIN_ROWS) {
      return null;
    }
    boolean wide = type == ValueType.F64;
    Coordinates exact = new Coordinates(unrounded, wide, 0);
    double[] grids =
        step > 0
            ? new double[] {Decimal.scaleOf(step)}
            : new double[] {0, LATTICES[0], LATTICES[1]};
    for (double grid : grids) {
      Frame frame = new Frame(cloud, 0, cloud.rows(), new Coordinates(words, wide, grid), exact);
      if (frame.probes(0).length > PROBES / 2) {
        return frame;
      }
    }
    return null;
  }

  /** Cuts it into frames of the given sizes. Small ones stay with a neighbour. */
  List<Frame> split(List<Integer> sizes) {
    List<Frame> frames = new ArrayList<>();
    int start = 0;
    long end = 0;
    for (int size : sizes) {
      end += size;
      if (end - start >= MIN_ROWS
          && rows - end >= MIN_ROWS
          && frames.size() + 1 < SpinningLidar.MAX_SWEEPS) {
        frames.add(new Frame(cloud, start, (int) end - start, stored, exact));
        start = (int) end;
      }
    }
    frames.add(new Frame(cloud, start, rows - start, stored, exact));
    return frames;
  }

  double value(int axis, int row) {
    return exact.value(axis, first + row);
  }

  /** Stores one axis of every row. */
  void values(int axis, double[] into) {
    for (int row = 0; row < rows; row++) {
      into[row] = value(axis, row);
    }
  }

  double range(int row) {
    double x = value(0, row);
    double y = value(1, row);
    double z = value(2, row);
    return Math.sqrt(x * x + y * y + z * z);
  }

  long word(int column, int row) {
    return cloud.words(column)[first + row];
  }

  /** Returns whether a row has no point, or one that no whole numbers stand for. */
  boolean isBlank(int row) {
    double size = Math.abs(value(0, row)) + Math.abs(value(1, row)) + Math.abs(value(2, row));
    if (!(size > 0 && size < Float.MAX_VALUE)) {
      return true;
    }
    for (int axis = 0; axis < 3 && (stored.wide() || stored.grid() > 0); axis++) {
      long word = stored.words()[axis][first + row];
      if (stored.word(stored.whole(word)) != word) {
        return true;
      }
    }
    return false;
  }

  boolean isFar(int row) {
    return row >= 0 && !isBlank(row) && range(row) > NEAR;
  }

  /** Returns some far rows from one on, spread over the frame. */
  int[] probes(int from) {
    int[] found = new int[PROBES];
    int size = 0;
    for (int i = 0; i < 8 * PROBES && size < PROBES; i++) {
      // The golden ratio spreads any prefix of the probes evenly.
      int row = from + (int) ((Integer.toUnsignedLong(i * 0x9E3779B1) * (rows - from)) >>> 32);
      if (isFar(row)) {
        found[size++] = row;
      }
    }
    return Arrays.copyOf(found, size);
  }

  /** Returns the units in one of a decimal lattice that the points lie on, or 0. */
  double lattice() {
    int[] probes = probes(0);
    for (double lattice : LATTICES) {
      int on = 0;
      for (int row : probes) {
        for (int axis = 0; axis < 3; axis++) {
          double units = value(axis, row) * lattice;
          on += Math.abs(Trigonometry.wrap(units)) <= Math.min(0.2, 2e-7 * Math.abs(units)) ? 1 : 0;
        }
      }
      if (on > 0.95 * 3 * probes.length) {
        return lattice;
      }
    }
    return 0;
  }
}
