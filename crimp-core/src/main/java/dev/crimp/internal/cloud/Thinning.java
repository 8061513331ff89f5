package dev.crimp.internal.cloud;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.text.Conversions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Drops points that add nothing to a picture: those with a coordinate that is not finite, and those
 * at the same place as an earlier one. It takes the batches of one cloud in order, and remembers
 * every place if it drops duplicates, for which the types of the coordinates must be settled.
 */
public final class Thinning {
  /** Which points to drop. */
  public record Rules(boolean nan, boolean duplicates) {
    private static final Fact<Rules> DROPPED =
        Fact.single(
            "dropped",
            text -> new Rules(text.contains("nan"), text.contains("duplicates")),
            rules -> ((rules.nan ? "nan " : "") + (rules.duplicates ? "duplicates" : "")).strip());

    public static Rules recorded(Schema schema) {
      return schema.facts().get(DROPPED, new Rules(false, false));
    }

    public boolean dropAny() {
      return nan || duplicates;
    }
  }

  /** The types whose values differ in their low 32 bits. */
  private static final List<ValueType> NARROW = List.of(ValueType.I32, ValueType.F32);

  private final Schema source;
  private final Axes axes;
  private final Rules rules;
  private final PlaceSet seen;

  public Thinning(Schema source, Rules rules) {
    this.source = source;
    this.axes = Axes.require(source);
    this.rules = rules;
    this.seen =
        new PlaceSet(
            IntStream.range(0, Octree.AXES)
                .mapToObj(axis -> source.fields().get(axes.column(axis)).type().valueType())
                .anyMatch(type -> !NARROW.contains(type)));
  }

  /** Returns the schema of the thinned cloud. */
  public Schema schema() {
    return withOtherRows(source).with(Rules.DROPPED, rules);
  }

  /**
   * Returns the schema of some fields of a cloud, which has no origin. It keeps the grid if it has
   * all the rows, and the kind of file that it came from if it has x, y and z.
   */
  public static Schema partOf(Schema cloud, List<Field> fields, boolean allRows) {
    Facts facts = allRows ? cloud.facts() : cloud.facts().without(Grid.FACT);
    if (Axes.of(fields) == null) {
      facts = facts.without(Origin.FORMER_KIND).without(Rules.DROPPED).without(Reordering.ORDER);
    } else if (!cloud.origin().kind().isEmpty()) {
      facts = facts.with(Origin.FORMER_KIND, cloud.origin().kind());
    }
    return new Schema(cloud.kind(), fields, Origin.NONE, facts);
  }

  /** Returns the schema of a cloud whose rows have changed: it has no grid, order or origin. */
  static Schema withOtherRows(Schema schema) {
    Axes.require(schema);
    for (Field field : schema.fields()) {
      ValueType type = field.type().valueType();
      if (type.isNested()) {
        throw new CrimpException(
            "column '" + field.name() + "' is " + type + ", which a point cannot hold");
      }
    }
    Facts facts = partOf(schema, schema.fields(), false).facts().without(Reordering.ORDER);
    return new Schema(schema.kind(), schema.fields(), Origin.NONE, facts);
  }

  public Batch apply(Batch batch) {
    List<Column> columns = declared(batch);
    IntStream.Builder kept = IntStream.builder();
    long[] words = new long[Octree.AXES];
    for (int row = 0; row < batch.rows(); row++) {
      boolean finite = true;
      for (int axis = 0; axis < words.length; axis++) {
        Column column = columns.get(axes.column(axis));
        ValueType type = column.type().valueType();
        long word = column.values()[row];
        double value =
            type == ValueType.F32 || type == ValueType.F64
                ? Values.toDouble(word, type == ValueType.F32)
                : (double) word;
        finite &= Double.isFinite(value) && !column.isNull(row);
        words[axis] = value == 0 ? 0 : word;
      }
      if (finite ? !rules.duplicates || seen.add(words) : !rules.nan) {
        kept.add(row);
      }
    }
    return pick(batch, kept.build().toArray());
  }

  /** Returns these rows in their declared types, with what they were before rounding. */
  static Batch pick(Batch batch, int[] rows) {
    Batch picked = pick(declared(batch), rows);
    return batch.unrounded().isEmpty()
        ? picked
        : pick(batch.unrounded(), rows).roundedTo(picked.columns());
  }

  static List<Column> declared(Batch batch) {
    return batch.columns().stream()
        .map(column -> Conversions.convert(column, column.declared()))
        .toList();
  }

  /** Returns these rows, in this order, without their spelling. */
  static Batch pick(List<Column> columns, int[] rows) {
    List<Column> picked = new ArrayList<>();
    for (Column column : columns) {
      long[] values = new long[rows.length];
      boolean[] nulls = new boolean[rows.length];
      for (int i = 0; i < rows.length; i++) {
        values[i] = column.values()[rows[i]];
        nulls[i] = column.isNull(rows[i]);
      }
      picked.add(
          new Column(
              column.type(),
              column.declared(),
              rows.length,
              values,
              column.nulls() == null ? null : nulls,
              column.texts(),
              null));
    }
    return new Batch(rows.length, picked);
  }
}
