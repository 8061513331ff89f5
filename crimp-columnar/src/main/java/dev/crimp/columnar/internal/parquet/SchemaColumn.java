package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.arrow.ArrowField;
import dev.crimp.columnar.internal.arrow.ArrowType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Trees;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** A column of a file, or a node nested in one, with what the file's Arrow schema adds to it. */
record SchemaColumn(SchemaNode node, ColumnType type, Shape shape, List<SchemaColumn> children) {
  /** Returns the name of a type in a column that no table holds, or null if there is none. */
  static @Nullable String unheldType(SchemaNode column) {
    for (SchemaNode node : Trees.nodes(List.of(column), SchemaNode::children)) {
      if (node.children().isEmpty() && ElementReader.type(node.element()) == null) {
        return ElementReader.typeName(node.element());
      }
    }
    return null;
  }

  /** Returns the field of an Arrow schema that speaks of one of some nodes, if it has one. */
  static @Nullable ArrowField hint(List<ArrowField> hints, List<SchemaNode> nodes, int index) {
    return hints.size() == nodes.size() && hints.get(index).name().equals(nodes.get(index).name())
        ? hints.get(index)
        : null;
  }

  /**
   * Reads a node whose types are all held.
   *
   * @param leaves gives a leaf what only its pages can tell
   */
  static SchemaColumn of(
      SchemaNode node,
      @Nullable ArrowField hint,
      BiFunction<SchemaNode, @Nullable ArrowField, SchemaColumn> leaves) {
    ValueType kind = node.nested();
    if (kind == null) {
      return leaves.apply(node, hint);
    }
    ArrowType arrow = hint == null ? null : hint.type();
    boolean alike = arrow != null && arrow.column().valueType() == kind;
    List<ArrowField> hints = hint != null && alike ? hint.children() : List.of();
    List<SchemaColumn> children = new ArrayList<>();
    for (SchemaNode child : node.children()) {
      ArrowField own =
          alike && kind != ValueType.STRUCT
              ? hints.get(children.size())
              : hint(hints, node.children(), children.size());
      children.add(of(child, own, leaves));
    }
    List<ColumnType> types = children.stream().map(SchemaColumn::type).toList();
    int size = arrow != null && alike ? arrow.column().size().orElse(-1) : -1;
    ColumnType type =
        switch (kind) {
          case LIST ->
              size < 0 ? ColumnType.list(types.get(0)) : ColumnType.list(types.get(0), size);
          case MAP -> ColumnType.map(types.get(0), types.get(1));
          default ->
              ColumnType.struct(node.children().stream().map(SchemaNode::name).toList(), types);
        };
    Shape said =
        hint != null && alike ? ElementWriter.expressible(hint.shape(), type) : Shape.PLAIN;
    return new SchemaColumn(node, type, shape(node, said), children);
  }

  /**
   * Returns a leaf's type, with the zone and the unit of seconds that only Arrow's schema can give.
   */
  static ColumnType leafType(SchemaElement element, @Nullable ArrowField hint) {
    ColumnType type = Objects.requireNonNull(ElementReader.type(element));
    ArrowType arrow = hint == null ? null : hint.type();
    if (arrow == null || arrow.column().valueType() != type.valueType()) {
      return type;
    }
    int scale = type.scale() == 3 && arrow.column().scale() == 0 ? 0 : type.scale();
    boolean instant =
        !type.zone().isEmpty() || element.type == org.apache.parquet.format.Type.INT96;
    return instant && !arrow.column().zone().isEmpty()
        ? ColumnType.timestamp(scale, arrow.column().zone())
        : Columns.withScale(type, scale);
  }

  static Shape leafShape(SchemaNode node, ColumnType type, @Nullable ArrowField hint) {
    if (hint != null && hint.type() != null && hint.type().column().equals(type)) {
      return shape(node, ElementWriter.expressible(hint.shape(), type));
    }
    SchemaElement element = node.element();
    boolean fixed =
        type.valueType() == ValueType.BINARY
            && element.type == org.apache.parquet.format.Type.FIXED_LEN_BYTE_ARRAY;
    return shape(
        node,
        fixed
            ? new Shape(
                false, Type.FixedSizeBinary, element.type_length, null, List.of(), new byte[0])
            : Shape.PLAIN);
  }

  private static Shape shape(SchemaNode node, Shape arrow) {
    return new Shape(
        !node.place().isOptional(),
        arrow.variant(),
        arrow.parameter(),
        arrow.categories(),
        Entry.merge(arrow.metadata(), annotations(node.element())),
        stored(node),
        arrow.nesting());
  }

  /** The name of a column or of a struct's field is in the table's types, and is left out. */
  private static byte[] stored(SchemaNode node) {
    ByteWriter out = new ByteWriter();
    String name = node.element().name;
    node.element().setName(node.isField() ? "" : name);
    node.elements().forEach(element -> out.bytes(Thrift.toBytes(element)));
    node.element().setName(name);
    return out.toArray();
  }

  private static List<Entry> annotations(SchemaElement element) {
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

  Leaf leaf() {
    return new Leaf(node.element(), type, node.place());
  }
}
