package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Field;
import java.math.BigInteger;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.Float16Type;
import org.apache.parquet.format.IntType;
import org.apache.parquet.format.JsonType;
import org.apache.parquet.format.LogicalType;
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

/** Gives a column the schema element that it had, or else the usual one for its type. */
final class ElementWriter {
  /** The keys and values with which an Arrow field says what a Parquet element does. */
  static final String FIELD_ID = "PARQUET:field_id";

  static final String EXTENSION = "ARROW:extension:name";
  static final String JSON = "arrow.json";
  static final String UUID = "arrow.uuid";

  private static final int UUID_BYTES = 16;
  private static final int DIGITS_IN_32_BITS = 9;
  private static final int DIGITS_IN_64_BITS = 18;

  private ElementWriter() {}

  /** Returns whether a column's metadata entry is one that Parquet's own schema can say. */
  static boolean expresses(Entry entry) {
    return entry.key().equals(FIELD_ID)
        || entry.equals(new Entry(EXTENSION, JSON))
        || entry.equals(new Entry(EXTENSION, UUID));
  }

  static SchemaElement of(Field field, Shape shape) {
    if (shape.element().length > 0) {
      Region stored = Region.of(new ByteReader(shape.element()));
      return Thrift.read(new SchemaElement(), stored, Integer.MAX_VALUE)
          .setName(Thrift.fromText(field.name()));
    }
    SchemaElement element = new SchemaElement(Thrift.fromText(field.name()));
    element.setRepetition_type(
        shape.required() ? FieldRepetitionType.REQUIRED : FieldRepetitionType.OPTIONAL);
    String id = Entry.find(shape.metadata(), FIELD_ID);
    if (id != null && id.matches("[0-9]{1,9}")) {
      element.setField_id(Integer.parseInt(id));
    }
    if (shape.variant() == org.apache.arrow.flatbuf.Type.Null) {
      return element.setType(Type.INT32).setLogicalType(LogicalType.UNKNOWN(new NullType()));
    }
    ColumnType type = field.type();
    return switch (type.valueType()) {
      case LIST, STRUCT, MAP -> throw new CrimpException("a " + type + " is no leaf");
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
