package dev.crimp.internal.cloud;

import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The permission to store a cloud's points in another order. A {@code .crimp} file takes the
 * smaller of the {@link #candidates} for each chunk; every other format is {@link #sorted}.
 */
public final class Reordering {
  /** What is known of the order of each batch. */
  enum Order {
    /** It is in {@link MortonOrder}. */
    MORTON,
    /** It is as it came, or in Morton order. */
    EITHER,
    /** It is as it came, and a writer may still sort it. No file says this. */
    OPEN
  }

  static final Fact<Order> ORDER =
      Fact.single(
          "order",
          text -> Order.valueOf(text.toUpperCase(Locale.ROOT)),
          order -> order.name().toLowerCase(Locale.ROOT));

  private Reordering() {}

  public static boolean isRecorded(Schema schema) {
    return schema.facts().get(ORDER) != null;
  }

  /** Returns whether each chunk of a file was either sorted or left as it came. */
  public static boolean isEither(Schema schema) {
    return schema.facts().get(ORDER) == Order.EITHER;
  }

  private static boolean isOpen(Schema schema) {
    return schema.facts().get(ORDER) == Order.OPEN;
  }

  /**
   * Leaves the order to the writer. The cloud loses its origin, and its grid once it is written.
   */
  public static TableSource permitted(TableSource source) {
    Schema open = Thinning.withOtherRows(source.schema()).with(ORDER, Order.OPEN);
    Grid grid = Grid.of(source.schema());
    return Sources.map(
        source,
        grid == null ? open : open.with(Grid.FACT, grid),
        batch ->
            Thinning.pick(batch, IntStream.range(0, batch.rows()).toArray())
                .withFrames(batch.frames()));
  }

  /** Sorts each batch, if the order is open. */
  public static TableSource sorted(TableSource source) {
    Schema schema = source.schema();
    return isOpen(schema)
        ? Sources.map(source, settled(schema, Order.MORTON), batch -> sort(schema, batch))
        : source;
  }

  /** Returns the orders that a batch may be stored in. Any thread may call this. */
  public static List<Batch> candidates(Schema schema, Batch batch) {
    return isOpen(schema) ? List.of(batch, sort(schema, batch)) : List.of(batch);
  }

  /** Returns the schema of a file that holds one of the {@link #candidates} of each batch. */
  public static Schema stored(Schema schema) {
    return isOpen(schema) ? settled(schema, Order.EITHER) : schema;
  }

  private static Schema settled(Schema schema, Order order) {
    return new Schema(
        schema.kind(),
        schema.fields(),
        schema.origin(),
        schema.facts().without(Grid.FACT).with(ORDER, order));
  }

  private static Batch sort(Schema schema, Batch batch) {
    List<Column> columns = batch.columns();
    return Thinning.pick(columns, new MortonOrder(schema, columns, Axes.require(schema)).rows());
  }
}
