package dev.crimp.internal.pack;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.NestedConversions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays the batches of like files end to end as one; {@link Joint} takes it apart again. */
final class Joiner {
  /** Numbers from text with up to this many digits on each side of the point share a column. */
  static final int DIGITS = 9;

  private static final ColumnType FIXED_POINT = ColumnType.decimal(2 * DIGITS, DIGITS);

  /** What the values of a node must agree in: its type, or only that it is a short number. */
  private record Sort(ColumnType type, boolean anyScale) {}

  private final String stream;
  private final Schema first;
  private final List<Batch> batches = new ArrayList<>();

  /** By node; null while it has had no value. */
  private final @Nullable Sort[] sorts;

  private int rows;

  /** Takes the name of the stream, and the schema of the first batch. */
  Joiner(String stream, Schema first) {
    this.stream = stream;
    this.first = first;
    sorts = new Sort[new TypeTree(first.fields()).size()];
  }

  /** Returns what the schemas of batches that may be joined have in common. */
  static Object likeness(String stream, Schema schema) {
    List<Object> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      columns.add(field.type().valueType().isNested() ? field : field.name());
    }
    return List.of(stream, schema.kind(), columns, shared(schema).facts());
  }

  /** Frames differ in facts such as their pose, of which the codec makes no use. */
  private static Schema shared(Schema schema) {
    if (schema.kind() != DataKind.POINTS) {
      return new Schema(schema.kind(), schema.fields(), Origin.NONE, schema.facts());
    }
    Grid grid = Grid.of(schema);
    Facts facts = grid == null ? Facts.NONE : grid.facts();
    for (Field field : schema.fields()) {
      Scaling scaling = schema.facts().get(Scaling.FACT.of(field.name()));
      facts = scaling == null ? facts : facts.with(Scaling.FACT.of(field.name()), scaling);
    }
    return Resolutions.recorded(schema)
        .apply(new Schema(DataKind.POINTS, schema.fields(), Origin.NONE, facts));
  }

  int count() {
    return batches.size();
  }

  boolean hasRoomFor(Batch batch) {
    return rows + batch.rows() <= Batch.MAX_ROWS;
  }

  /** Takes a batch of a like schema, unless some column has values of another sort. */
  boolean add(Batch batch) {
    List<@Nullable Sort> found = new ArrayList<>();
    for (Column node : TypeTree.nodes(batch.columns())) {
      Sort known = sorts[found.size()];
      Sort sort = node.isNested() || isEmpty(node) ? known : sortOf(node);
      if (known != null && !known.equals(sort)) {
        return false;
      }
      found.add(sort);
    }
    found.toArray(sorts);
    batches.add(batch);
    rows += batch.rows();
    return true;
  }

  private static boolean isEmpty(Column column) {
    return column.rows() == 0 || Conversions.isAllNull(column);
  }

  private static Sort sortOf(Column column) {
    boolean isShort = column.spelling() != null && isFixedPoint(column.type());
    long bound = isShort ? tenTo(DIGITS + column.type().scale()) : 0;
    for (int row = 0; isShort && row < column.rows(); row++) {
      long word = column.values()[row];
      isShort = column.isNull(row) || (word > -bound && word < bound);
    }
    return new Sort(isShort ? FIXED_POINT : column.type(), isShort);
  }

  static boolean isFixedPoint(ColumnType type) {
    return (type.valueType().isInteger() || type.valueType() == ValueType.DECIMAL)
        && type.scale() <= DIGITS;
  }

  static long tenTo(int power) {
    long result = 1;
    for (int i = 0; i < power; i++) {
      result *= 10;
    }
    return result;
  }

  /** Returns the one batch as it is, or all of them joined. Call it once. */
  StreamBatch join() {
    if (batches.size() == 1) {
      Batch only = batches.remove(0);
      Schema own = new Schema(first.kind(), first.fields(), Origin.NONE, first.facts());
      return new StreamBatch(stream, own, () -> only);
    }
    List<Column> columns = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    for (Field field : first.fields()) {
      int index = fields.size();
      Column joined = join(batches.stream().map(batch -> batch.columns().get(index)).toList());
      columns.add(joined);
      fields.add(new Field(field.name(), joined.type()));
    }
    ByteWriter slots = new ByteWriter();
    batches.forEach(batch -> Joint.writeSlot(batch, slots));
    List<Integer> frames =
        first.kind() == DataKind.POINTS
            ? batches.stream().map(Batch::rows).filter(size -> size > 0).toList()
            : List.of();
    batches.clear();
    Batch all =
        new Batch(rows, columns, slots.toArray())
            .withFrames(frames.size() > 1 ? frames : List.of());
    Schema schema = new Schema(first.kind(), fields, Origin.NONE, shared(first).facts());
    return new StreamBatch(stream, schema, () -> all);
  }

  private static Column join(List<Column> parts) {
    ColumnType type = commonType(parts);
    int rows = parts.stream().mapToInt(Column::rows).sum();
    long[] words = new long[rows];
    boolean[] nulls = null;
    TextList texts = new TextList();
    int at = 0;
    for (Column part : parts) {
      boolean isText = Texts.holds(type);
      long factor = tenTo(type.scale() - part.type().scale());
      for (int row = 0; row < part.rows(); row++, at++) {
        if (part.isNull(row)) {
          nulls = nulls == null ? new boolean[rows] : nulls;
          nulls[at] = true;
        } else {
          words[at] = isText ? Joint.copyText(part, row, texts) : part.values()[row] * factor;
        }
      }
    }
    if (!type.valueType().isNested()) {
      return new Column(type, type, rows, words, nulls, texts.toTexts(), null);
    }
    List<Column> children = new ArrayList<>();
    for (int i = 0; i < type.children().size(); i++) {
      int index = i;
      children.add(join(parts.stream().map(part -> part.children().get(index)).toList()));
    }
    return Column.nested(around(type, children), rows, words, nulls, children);
  }

  private static ColumnType commonType(List<Column> parts) {
    List<ColumnType> types =
        parts.stream().filter(part -> !isEmpty(part)).map(Column::type).distinct().toList();
    if (types.size() <= 1 || parts.get(0).isNested()) {
      return types.isEmpty() ? parts.get(0).type() : types.get(0);
    }
    int scale = types.stream().mapToInt(ColumnType::scale).max().orElseThrow();
    return scale == 0 ? ColumnType.of(ValueType.I64) : ColumnType.decimal(2 * DIGITS, scale);
  }

  /** Returns a nested type with the types in which its leaves are stored. */
  private static ColumnType around(ColumnType nested, List<Column> children) {
    return NestedConversions.withChildren(nested, children.stream().map(Column::type).toList());
  }
}
