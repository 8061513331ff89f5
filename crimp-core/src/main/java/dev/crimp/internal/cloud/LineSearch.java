package dev.crimp.internal.cloud;

import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.lidar.SpinningLidar;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.sensor.Cloud;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Lines} of a chunk from which earlier points lie nearest to a sample of points.
 */
final class LineSearch {
  private static final int PROBES = 160;
  private static final int QUICK_PROBES = 20;
  private static final int LONGEST_SOUGHT = 2048;

  /** Beam counts of common lidars, which are tried even where there is no time to search. */
  private static final int[] USUAL = {16, 32, 40, 64, 96, 128};

  /** A second neighbour helps if it is no more than about this many bits further away. */
  private static final double NEAR_ENOUGH = 3;

  private final List<Column> columns;
  private final int[] axes;
  private final int rows;
  private final int[] probes;

  private LineSearch(List<Column> columns, Axes axes, int rows, boolean[] missing) {
    this.columns = columns;
    this.axes = new int[] {axes.x(), axes.y(), axes.z()};
    this.rows = rows;
    int[] found = new int[PROBES];
    int size = 0;
    for (int i = 0; i < 4 * PROBES && size < PROBES; i++) {
      // The golden ratio spreads any prefix of the probes over the later three quarters.
      int row =
          rows / 4 + (int) ((Integer.toUnsignedLong(i * 0x9E3779B1) * (rows - rows / 4)) >>> 32);
      if (!missing[row]) {
        found[size++] = row;
      }
    }
    probes = Arrays.copyOf(found, size);
  }

  static Lines find(Cloud cloud, boolean[] missing, boolean thorough) {
    Schema schema = cloud.schema();
    List<Column> columns = cloud.batch().columns();
    LineSearch search = new LineSearch(columns, cloud.axes(), cloud.rows(), missing);
    int named = Role.RING.in(schema.fields());
    int ring = named < 0 && thorough ? SpinningLidar.ringColumn(cloud) : named;
    Lines byRing = ring >= 0 && Cloud.isNumbers(columns.get(ring)) ? search.byRing(ring) : null;
    return byRing != null ? byRing : search.byDistance(schema, missing, thorough);
  }

  private double value(int column, int row) {
    Column values = columns.get(column);
    return Planes.real(values.type().valueType(), values.values()[row]);
  }

  /** Returns null unless the ring is a whole number that changes from point to point. */
  private @Nullable Lines byRing(int ring) {
    int changes = 0;
    int[] periods = new int[probes.length];
    for (int i = 0; i < probes.length; i++) {
      int row = probes[i];
      int back = 1;
      while (back < Math.min(row, Lines.MAX_RINGS) && value(ring, row - back) != value(ring, row)) {
        back++;
      }
      if (value(ring, row) % 1 != 0) {
        return null;
      }
      periods[i] = back;
      changes += back > 2 ? 1 : 0;
    }
    if (changes * 2 <= probes.length) {
      return null;
    }
    Arrays.sort(periods);
    boolean regular = periods[0] == periods[periods.length - 1];
    return regular ? new Lines(Lines.Kind.TURNS, periods[0]) : new Lines(Lines.Kind.RINGS, ring);
  }

  private Lines byDistance(Schema schema, boolean[] missing, boolean thorough) {
    List<Integer> periods = new ArrayList<>();
    Grid grid = Grid.of(schema);
    for (long period : grid == null ? new long[0] : new long[] {grid.width(), grid.height()}) {
      if (period > 2 && period <= rows / 4) {
        periods.add((int) period);
      }
    }
    boolean stated = !periods.isEmpty();
    if (!stated) {
      Arrays.stream(USUAL).filter(period -> period <= rows / 4).forEach(periods::add);
      if (thorough) {
        periods.add(quickBest(missing));
      }
    }
    int best = 0;
    double nearest = Double.MAX_VALUE;
    for (int period : periods) {
      double distance = distance(period, probes.length, missing);
      if (distance < nearest) {
        best = period;
        nearest = distance;
      }
    }
    double previous = distance(1, probes.length, missing);
    if (best > 2 && nearest < previous - 1) {
      return new Lines(Lines.Kind.TURNS, best);
    }
    boolean helps =
        stated
            || nearest
                < Math.min(previous + NEAR_ENOUGH, distance(best / 2, probes.length, missing) - 1);
    return best > 2 && helps ? new Lines(Lines.Kind.ROWS, best) : Lines.SINGLE;
  }

  private int quickBest(boolean[] missing) {
    int best = 1;
    double nearest = Double.MAX_VALUE;
    for (int period = 8; period <= Math.min(LONGEST_SOUGHT, rows / 32); period++) {
      double distance = distance(period, Math.min(QUICK_PROBES, probes.length), missing);
      if (distance < nearest) {
        best = period;
        nearest = distance;
      }
    }
    return best;
  }

  /** Returns the mean logarithm of the distance to the point this many rows back. */
  private double distance(int back, int count, boolean[] missing) {
    double total = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      int row = probes[i];
      if (row >= back && !missing[row - back]) {
        double sum = 0;
        for (int axis : axes) {
          sum += Math.abs(value(axis, row) - value(axis, row - back));
        }
        total += sum == 0 ? 0 : Log2.of((float) sum);
        used += sum == 0 ? 0 : 1;
      }
    }
    return used * 3 <= count ? Double.MAX_VALUE : total / used;
  }
}
