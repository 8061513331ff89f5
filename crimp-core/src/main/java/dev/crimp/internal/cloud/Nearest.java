package dev.crimp.internal.cloud;

import dev.crimp.internal.entropy.RadixSort;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.voxel.Morton;

/**
 * Finds, for each point, two earlier ones that lie near it in space. The points are linked in
 * Morton order and taken out from the last row to the first, so those beside a point are all
 * earlier.
 */
final class Nearest {
  /** The candidates on each side in that order. */
  private static final int REACH = 2;

  private static final int CELLS = (1 << 14) - 1;

  private final int rows;

  /** x, y and z of each point, by its place in Morton order. */
  private final float[] points;

  private int first;
  private int second;
  private float firstDistance;
  private float secondDistance;

  private Nearest(int rows) {
    this.rows = rows;
    points = new float[3 * rows];
  }

  /** Returns all rows, with the nearest as the neighbour along. */
  static Neighbours find(Planes planes, Axes axes, Scratch scratch) {
    int rows = planes.rows;
    double[][] values = new double[3][];
    double[] least = new double[3];
    double span = 0;
    for (int axis = 0; axis < values.length; axis++) {
      values[axis] = planes.reals(Planes.id(axes.column(axis), Planes.WHOLE), axes);
      double low = values[axis][0];
      double high = low;
      for (int row = 1; row < rows; row++) {
        double value = values[axis][row];
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      least[axis] = low;
      span = Math.max(span, high - low);
    }
    double scale = span > 0 ? CELLS / span : 0;
    int mark = scratch.mark();
    long[] keys = scratch.longs(rows);
    for (int row = 0; row < rows; row++) {
      keys[row] =
          Morton.key(
              (int) ((values[0][row] - least[0]) * scale) & CELLS,
              (int) ((values[1][row] - least[1]) * scale) & CELLS,
              (int) ((values[2][row] - least[2]) * scale) & CELLS);
    }
    int[] order = scratch.ints(rows + 1);
    RadixSort.order(keys, rows, order, scratch);
    order[rows] = rows;
    Nearest search = new Nearest(rows);
    for (int axis = 0; axis < values.length; axis++) {
      for (int place = 0; place < rows; place++) {
        search.points[3 * place + axis] =
            (float) ((values[axis][order[place]] - least[axis]) * scale);
      }
    }
    Neighbours found = search.link(order, planes, scratch);
    scratch.release(mark);
    return found;
  }

  private Neighbours link(int[] order, Planes planes, Scratch scratch) {
    int[] places = scratch.ints(rows);
    int[] before = scratch.ints(rows + 1);
    int[] after = scratch.ints(rows + 1);
    for (int place = 0; place < rows; place++) {
      places[order[place]] = place;
      before[place] = place == 0 ? rows : place - 1;
      after[place] = place + 1;
    }
    int[] along = BatchMemory.ints(rows + 1);
    int[] across = BatchMemory.ints(rows + 1);
    for (int row = rows - 1; row > 0; row--) {
      int place = places[row];
      first = places[row - 1];
      second = first;
      firstDistance = distance(place, first);
      secondDistance = Float.MAX_VALUE;
      consider(place, before, places[row - 1]);
      consider(place, after, places[row - 1]);
      along[row] = order[first];
      across[row] = order[second];
      after[before[place]] = after[place];
      before[after[place]] = before[place];
    }
    along[0] = rows;
    across[0] = rows;
    along[rows] = rows;
    across[rows] = rows;
    return new Neighbours(planes, along, across);
  }

  private void consider(int place, int[] next, int known) {
    for (int i = 0, other = next[place]; i < REACH && other < rows; i++, other = next[other]) {
      float distance = distance(place, other);
      if (other != known && distance < secondDistance) {
        boolean nearest = distance < firstDistance;
        second = nearest ? first : other;
        secondDistance = nearest ? firstDistance : distance;
        first = nearest ? other : first;
        firstDistance = nearest ? distance : firstDistance;
      }
    }
  }

  private float distance(int a, int b) {
    float x = points[3 * a] - points[3 * b];
    float y = points[3 * a + 1] - points[3 * b + 1];
    float z = points[3 * a + 2] - points[3 * b + 2];
    return x * x + y * y + z * z;
  }
}
