package dev.crimp.internal.cloud;

import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts each batch of a cloud in Morton order, which the small mode stores as an {@link Octree}.
 */
public final class Reordering {
  /** An order that a cloud's points were put in. */
  enum Order {
    MORTON
  }

  static final Fact<Order> ORDER =
      Fact.single("order", text -> text.equals("morton") ? Order.MORTON : null, order -> "morton");

  private Reordering() {}

  public static boolean isRecorded(Schema schema) {
    return schema.facts().get(ORDER) == Order.MORTON;
  }

  /** Returns the schema of the sorted cloud, which has no grid and cannot restore its origin. */
  public static Schema apply(Schema schema) {
    return Thinning.withOtherRows(schema).with(ORDER, Order.MORTON);
  }

  /** Sorts a batch, with its missing points last. Any thread may call this. */
  public static Batch apply(Schema schema, Batch batch) {
    Axes axes = Axes.require(schema);
    List<Column> columns = Thinning.declared(batch);
    boolean[] missing = new boolean[batch.rows()];
    Scan.markMissing(columns, axes, missing);
    int[] present = IntStream.range(0, batch.rows()).filter(row -> !missing[row]).toArray();
    long[][] points =
        integers(quantisers(schema, columns, axes), columns, axes, present, present.length);
    if (present.length > 0) {
      Octree.moveToOrigin(points, present.length, new long[Octree.AXES]);
    }
    IntStream sorted =
        IntStream.range(0, present.length)
            .boxed()
            .sorted((a, b) -> Octree.compare(points, a, b))
            .mapToInt(i -> present[i]);
    return Thinning.pick(
        columns,
        IntStream.concat(sorted, IntStream.range(0, batch.rows()).filter(row -> missing[row]))
            .toArray());
  }

  /** Returns the quantiser of each axis, which depends on the schema alone. */
  static PlaneQuantiser[] quantisers(Schema schema, List<Column> columns, Axes axes) {
    PlaneQuantiser[] quantisers = new PlaneQuantiser[Octree.AXES];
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
                ? PlaneQuantiser.scaled(domain, Resolutions.scale(step), 1)
                : PlaneQuantiser.floats(domain);
      }
    }
    return quantisers;
  }

  static long[][] integers(
      PlaneQuantiser[] quantisers, List<Column> columns, Axes axes, int[] rows, int count) {
    long[][] points = new long[Octree.AXES][count];
    for (int axis = 0; axis < points.length && count > 0; axis++) {
      long[] words = columns.get(axes.column(axis)).values();
      Arrays.setAll(points[axis], i -> words[rows[i]]);
      quantisers[axis].reduce(points[axis], points[axis], count);
    }
    return points;
  }
}
