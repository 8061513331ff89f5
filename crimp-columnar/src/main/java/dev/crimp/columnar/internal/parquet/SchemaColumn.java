package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.arrow.ArrowField;
import dev.crimp.columnar.internal.arrow.ArrowType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/**
 * A top-level column of a file's schema.
 *
 * @param chunk the place of its first chunk in a row group
 * @param hint what the file's Arrow schema says of it
 */
record SchemaColumn(SchemaElement element, int chunk, @Nullable ArrowField hint) {
  /** Lists the columns of a schema, whose elements are a tree in the order of a walk. */
  static List<SchemaColumn> all(List<SchemaElement> elements, List<ArrowField> hints) {
    List<SchemaColumn> columns = new ArrayList<>();
    int count = elements.get(0).num_children;
    Limits.check(Limit.COLUMNS, count, "the count of columns");
    int at = 1;
    int chunks = 0;
    while (columns.size() < count) {
      SchemaElement top = elements.get(at);
      Limits.check(Limit.NAME, top.name.length(), "the length of a name");
      ArrowField hint = hints.size() == count ? hints.get(columns.size()) : null;
      columns.add(
          new SchemaColumn(
              top,
              chunks,
              hint != null && hint.name().equals(Thrift.toText(top.name)) ? hint : null));
      for (long open = 1; open > 0; open--) {
        SchemaElement element = elements.get(at++);
        open += Math.max(0, element.num_children);
        chunks += element.num_children <= 0 && element.isSetType() ? 1 : 0;
      }
    }
    if (at != elements.size()) {
      throw new CrimpException("its schema is no tree");
    }
    return columns;
  }

  String name() {
    return Thrift.toText(element.name);
  }

  /** Returns the type, with the zone and the unit of seconds that only Arrow's schema can give. */
  @Nullable ColumnType type() {
    ColumnType type = ElementReader.type(element);
    ArrowType arrow = hint == null ? null : hint.type();
    if (type == null || arrow == null || arrow.column().valueType() != type.valueType()) {
      return type;
    }
    int scale = type.scale() == 3 && arrow.column().scale() == 0 ? 0 : type.scale();
    boolean instant =
        !type.zone().isEmpty() || element.type == org.apache.parquet.format.Type.INT96;
    return instant && !arrow.column().zone().isEmpty()
        ? ColumnType.timestamp(scale, arrow.column().zone())
        : Columns.withScale(type, scale);
  }

  Shape shape(ColumnType type) {
    boolean required = element.repetition_type != FieldRepetitionType.OPTIONAL;
    // The name is in the table's fields.
    byte[] stored = Thrift.toBytes(element.deepCopy().setName(""));
    if (hint != null && hint.type() != null && hint.type().column().equals(type)) {
      Shape arrow = hint.shape();
      return new Shape(
          required,
          arrow.variant(),
          arrow.parameter(),
          arrow.categories(),
          Entry.merge(arrow.metadata(), annotations()),
          stored);
    }
    boolean fixed =
        type.valueType() == ValueType.BINARY
            && element.type == org.apache.parquet.format.Type.FIXED_LEN_BYTE_ARRAY;
    return new Shape(
        required,
        fixed ? Type.FixedSizeBinary : Type.NONE,
        fixed ? element.type_length : 0,
        null,
        annotations(),
        stored);
  }

  private List<Entry> annotations() {
    List<Entry> entries = new ArrayList<>();
    if (element.isSetField_id()) {
      entries.add(new Entry(ElementWriter.FIELD_ID, Integer.toString(element.field_id)));
    }
    if (element.isSetLogicalType()
        && (element.logicalType.isSetJSON() || element.logicalType.isSetUUID())) {
      entries.add(
          new Entry(
              ElementWriter.EXTENSION,
              element.logicalType.isSetJSON() ? ElementWriter.JSON : ElementWriter.UUID));
    }
    return entries;
  }
}
