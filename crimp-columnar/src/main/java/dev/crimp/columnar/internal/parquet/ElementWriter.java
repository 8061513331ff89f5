package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Nesting;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.TypeTree;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.Float16Type;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.JsonType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MapType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.NullType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.UUIDType;
import org.jspecify.annotations.Nullable;

/**
 * Gives each node of a table the schema elements that it had, or else the usual ones for its type.
 */
final class ElementWriter {
  /** The keys and values with which an Arrow field says what a Parquet element does. */
  static final String FIELD_ID = "PARQUET:field_id";

  static final String EXTENSION = "ARROW:extension:name";
  static final String JSON = "arrow.json";
  static final String UUID = "arrow.uuid";

  private static final int UUID_BYTES = 16;
  private static final int DIGITS_IN_32_BITS = 9;
  private static final int DIGITS_IN_64_BITS = 18;

  private final TypeTree tree;
  private final List<Shape> shapes;
  private final List<SchemaElement> elements = new ArrayList<>();

  private ElementWriter(TypeTree tree, List<Shape> shapes) {
    this.tree = tree;
    this.shapes = shapes;
  }

  /** Returns the schema of a file, in the order of a walk. */
  static List<SchemaElement> schema(TypeTree tree, Layout layout) {
    ElementWriter writer = new ElementWriter(tree, layout.shapes());
    writer.elements.add(new SchemaElement(layout.root()).setNum_children(tree.columns().size()));
    for (int i = 0; i < tree.columns().size(); i++) {
      int column = i;
      String name = tree.columns().get(i).name();
      Faults.inColumn(name, () -> writer.add(column, name, layout.shapes().get(column).required()));
    }
    return writer.elements;
  }

  /** Returns a shape less what Arrow's readers do not look for in a Parquet file. */
  static Shape expressible(Shape shape, ColumnType type) {
    boolean usual =
        shape.variant() == org.apache.arrow.flatbuf.Type.Union
            || shape.variant() == org.apache.arrow.flatbuf.Type.Interval
            || shape.variant() == org.apache.arrow.flatbuf.Type.ListView
            || shape.variant() == org.apache.arrow.flatbuf.Type.LargeListView
            || (shape.variant() == org.apache.arrow.flatbuf.Type.Date
                && type.valueType() == ValueType.TIMESTAMP);
    return new Shape(
        shape.required(),
        usual ? 0 : shape.variant(),
        usual ? 0 : shape.parameter(),
        type.valueType().isNested() ? null : shape.categories(),
        shape.metadata(),
        shape.element(),
        new Nesting(shape.nesting().names(), List.of(), null));
  }

  /**
   * Adds the elements of a node and of those in it, and returns the first.
   *
   * @param name null where the stored name and repetition hold, in a list or map of the stored form
   */
  private SchemaElement add(int node, @Nullable String name, boolean required) {
    ColumnType type = tree.type(node);
    Shape shape = shapes.get(node);
    List<SchemaElement> own = new ArrayList<>();
    for (Region stored = Region.of(new ByteReader(shape.element())); stored.remaining() > 0; ) {
      own.add(LaterAnnotation.readElement(stored));
    }
    boolean usual = own.isEmpty();
    if (usual) {
      own.add(usual(type, shape));
      own.addAll(repeatedGroup(type));
    }
    SchemaElement first = own.get(0);
    if (type.valueType() == ValueType.LIST
        && !SchemaNode.isList(first)
        && !SchemaNode.isMap(first)) {
      // The list is a repeated field, with no element of its own.
      return add(tree.child(node, 0), name, true).setRepetition_type(FieldRepetitionType.REPEATED);
    }
    if (name != null) {
      first.setName(Thrift.fromText(name));
      if (usual || first.isSetRepetition_type()) {
        first.setRepetition_type(
            required ? FieldRepetitionType.REQUIRED : FieldRepetitionType.OPTIONAL);
      }
    }
    elements.addAll(own);
    for (int i = 0; i < type.children().size(); i++) {
      int child = tree.child(node, i);
      boolean named = usual || type.valueType() == ValueType.STRUCT;
      boolean key = type.valueType() == ValueType.MAP && i == 0;
      add(child, named ? type.names().get(i) : null, key || shapes.get(child).required());
    }
    return first;
  }

  private static List<SchemaElement> repeatedGroup(ColumnType type) {
    return type.valueType() == ValueType.LIST || type.valueType() == ValueType.MAP
        ? List.of(
            new SchemaElement(type.valueType() == ValueType.LIST ? "list" : "key_value")
                .setRepetition_type(FieldRepetitionType.REPEATED)
                .setNum_children(type.children().size()))
        : List.of();
  }

  private static SchemaElement struct(SchemaElement element, int fields) {
    if (fields == 0) {
      throw new CrimpException(
          "it has a struct of no fields, which Parquet does not hold; "
              + Scope.option("columns")
              + " picks the others");
    }
    return element.setNum_children(fields);
  }

  /** Returns whether a column's metadata entry is one that Parquet's own schema can say. */
  static boolean expresses(Entry entry) {
    return entry.key().equals(FIELD_ID)
        || entry.equals(new Entry(EXTENSION, JSON))
        || entry.equals(new Entry(EXTENSION, UUID));
  }

  private static SchemaElement usual(ColumnType type, Shape shape) {
    SchemaElement element = new SchemaElement("");
    String id = Entry.find(shape.metadata(), FIELD_ID);
    if (id != null && id.matches("[0-9]{1,9}")) {
      element.setField_id(Integer.parseInt(id));
    }
    if (shape.variant() == org.apache.arrow.flatbuf.Type.Null) {
      return element.setType(Type.INT32).setLogicalType(LogicalType.UNKNOWN(new NullType()));
    }

    return switch (type.valueType()) {
      case BOOL -> element.setType(Type.BOOLEAN);
      case I32 -> element.setType(Type.INT32);
      case I64 -> element.setType(Type.INT64);
      case F16 -> fixed(element, 2).setLogicalType(LogicalType.FLOAT16(new Float16Type()));
      case F32 -> element.setType(Type.FLOAT);
      case F64 -> element.setType(Type.DOUBLE);
      case DATE ->
          element
              .setType(Type.INT32)
              .setConverted_type(ConvertedType.DATE)
              .setLogicalType(LogicalType.DATE(new DateType()));
      case DECIMAL -> decimal(element, Math.max(type.precision(), type.scale()), type.scale());
      case TIME -> time(element, unit(type));
      case TIMESTAMP -> timestamp(element, type);
      case TEXT -> text(element, shape);
      case BINARY -> binary(element, shape);
      case I8, I16, U8, U16, U32, U64 -> integer(element, type.valueType());
      case LIST ->
          element
              .setNum_children(1)
              .setConverted_type(ConvertedType.LIST)
              .setLogicalType(LogicalType.LIST(new ListType()));
      case MAP ->
          element
              .setNum_children(1)
              .setConverted_type(ConvertedType.MAP)
              .setLogicalType(LogicalType.MAP(new MapType()));
      case STRUCT -> struct(element, type.children().size());
    };
  }

  private static SchemaElement fixed(SchemaElement element, int bytes) {
    return element.setType(Type.FIXED_LEN_BYTE_ARRAY).setType_length(bytes);
  }

  private static SchemaElement integer(SchemaElement element, ValueType type) {
    int bits = Byte.SIZE * type.bytes();
    return element
        .setType(bits == Long.SIZE ? Type.INT64 : Type.INT32)
        .setConverted_type(ConvertedType.valueOf((type.isUnsigned() ? "UINT_" : "INT_") + bits))
        .setLogicalType(LogicalType.INTEGER(new IntType((byte) bits, !type.isUnsigned())));
  }

  private static SchemaElement decimal(SchemaElement element, int precision, int scale) {
    if (precision > DIGITS_IN_64_BITS) {
      fixed(element, BigInteger.TEN.pow(precision).toByteArray().length);
    } else {
      element.setType(precision > DIGITS_IN_32_BITS ? Type.INT64 : Type.INT32);
    }
    return element
        .setConverted_type(ConvertedType.DECIMAL)
        .setPrecision(precision)
        .setScale(scale)
        .setLogicalType(LogicalType.DECIMAL(new DecimalType(scale, precision)));
  }

  /** Parquet asks for the legacy annotation on local times too, though it stands for UTC. */
  private static SchemaElement time(SchemaElement element, TimeUnit unit) {
    if (!unit.isSetNANOS()) {
      element.setConverted_type(
          unit.isSetMILLIS() ? ConvertedType.TIME_MILLIS : ConvertedType.TIME_MICROS);
    }
    return element
        .setType(unit.isSetMILLIS() ? Type.INT32 : Type.INT64)
        .setLogicalType(LogicalType.TIME(new TimeType(false, unit)));
  }

  private static SchemaElement timestamp(SchemaElement element, ColumnType type) {
    boolean instant = !type.zone().isEmpty();
    TimeUnit unit = unit(type);
    if (!unit.isSetNANOS()) {
      element.setConverted_type(
          unit.isSetMILLIS() ? ConvertedType.TIMESTAMP_MILLIS : ConvertedType.TIMESTAMP_MICROS);
    }
    return element
        .setType(Type.INT64)
        .setLogicalType(LogicalType.TIMESTAMP(new TimestampType(instant, unit)));
  }

  private static TimeUnit unit(ColumnType type) {
    if (type.scale() <= 3) {
      return TimeUnit.MILLIS(new MilliSeconds());
    }
    return type.scale() <= 6
        ? TimeUnit.MICROS(new MicroSeconds())
        : TimeUnit.NANOS(new NanoSeconds());
  }

  private static SchemaElement text(SchemaElement element, Shape shape) {
    element.setType(Type.BYTE_ARRAY);
    return JSON.equals(Entry.find(shape.metadata(), EXTENSION))
        ? element
            .setConverted_type(ConvertedType.JSON)
            .setLogicalType(LogicalType.JSON(new JsonType()))
        : element
            .setConverted_type(ConvertedType.UTF8)
            .setLogicalType(LogicalType.STRING(new StringType()));
  }

  private static SchemaElement binary(SchemaElement element, Shape shape) {
    if (shape.variant() != org.apache.arrow.flatbuf.Type.FixedSizeBinary
        || shape.parameter() == 0) {
      return element.setType(Type.BYTE_ARRAY);
    }
    if (shape.parameter() == UUID_BYTES && UUID.equals(Entry.find(shape.metadata(), EXTENSION))) {
      element.setLogicalType(LogicalType.UUID(new UUIDType()));
    }
    return fixed(element, shape.parameter());
  }
}
