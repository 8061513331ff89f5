package dev.crimp.internal.cloud;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.voxel.PointTree;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points of a batch that are not missing, as whole numbers from the least of each axis. Morton
 * order compares them by the axis on which they differ in the highest bit, x before y before z.
 */
final class MortonOrder {
  private static final int AXES = 3;

  final PlaneQuantiser[] quantisers;
  private final boolean[] missing;
  private final int[] present;
  private final long[][] points = new long[AXES][];
  private final long[] least = new long[AXES];
  private final int depth;

  MortonOrder(Schema schema, List<Column> columns, Axes axes) {
    quantisers = quantisers(schema, columns, axes);
    missing = new boolean[columns.get(0).rows()];
    Scan.markMissing(columns, axes, missing);
    present = IntStream.range(0, missing.length).filter(row -> !missing[row]).toArray();
    int count = present.length;
    long spans = 0;
    for (int axis = 0; axis < AXES; axis++) {
      long[] words = columns.get(axes.column(axis)).values();
      long[] values = new long[count];
      points[axis] = values;
      if (count > 0) {
        Arrays.setAll(values, i -> words[present[i]]);
        quantisers[axis].reduce(values, values, count);
        long[] range = new long[2];
        Kernels.get(count).longs().minMax(values, 0, count, range);
        Kernels.get(count).longs().add(values, 0, -range[0], values, 0, count);
        least[axis] = range[0];
        spans |= range[1] - range[0];
      }
    }
    depth = Log2.bitLength(spans);
  }

  /** Returns null if the points are in another order, or lie too far apart for a tree. */
  static @Nullable MortonOrder ifSorted(Schema schema, List<Column> columns, Axes axes) {
    MortonOrder order = new MortonOrder(schema, columns, axes);
    return order.depth <= PointTree.MAX_DEPTH
            && IntStream.range(1, order.present.length).allMatch(i -> order.compare(i - 1, i) <= 0)
        ? order
        : null;
  }

  /** Returns the rows in this order, and then the missing ones. Ties keep their order. */
  int[] rows() {
    return IntStream.concat(
            IntStream.range(0, present.length)
                .boxed()
                .sorted(this::compare)
                .mapToInt(i -> present[i]),
            IntStream.range(0, missing.length).filter(row -> missing[row]))
        .toArray();
  }

  private int compare(int a, int b) {
    long[] deciding = points[0];
    for (int axis = 1; axis < AXES; axis++) {
      long[] values = points[axis];
      if (Log2.bitLength(values[a] ^ values[b]) > Log2.bitLength(deciding[a] ^ deciding[b])) {
        deciding = values;
      }
    }
    return Long.compareUnsigned(deciding[a], deciding[b]);
  }

  /** Writes points that are in this order. */
  void write(ByteWriter out) {
    for (long value : least) {
      out.signedVarint(value);
    }
    PointTree.write(points, depth, out);
  }

  /** Returns the quantisers' integers of each axis. */
  static long[][] read(ByteReader in, int count) {
    long[] least = {in.signedVarint(), in.signedVarint(), in.signedVarint()};
    long[][] points = PointTree.read(in, count);
    for (int axis = 0; axis < AXES; axis++) {
      Kernels.get(count).longs().add(points[axis], 0, least[axis], points[axis], 0, count);
    }
    return points;
  }

  /** Returns the quantiser of each axis, which depends on the schema alone. */
  private static PlaneQuantiser[] quantisers(Schema schema, List<Column> columns, Axes axes) {
    PlaneQuantiser[] quantisers = new PlaneQuantiser[AXES];
    for (int axis = 0; axis < quantisers.length; axis++) {
      int column = axes.column(axis);
      Domain domain = Domain.of(columns.get(column).type().valueType());
      double step = Resolutions.recorded(schema, column);
      if (domain != Domain.F32 && domain != Domain.F64) {
        quantisers[axis] =
            PlaneQuantiser.whole(
                Math.max(1, Rounding.factor(step, Resolutions.unit(schema, column), 0)));
      } else {
        quantisers[axis] =
            step > 0
                ? PlaneQuantiser.scaled(domain, Decimal.scaleOf(step), 1)
                : PlaneQuantiser.floats(domain);
      }
    }
    return quantisers;
  }
}
