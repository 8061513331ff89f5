package dev.crimp.columnar.internal.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Shape;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.arrow.flatbuf.Date;
import org.apache.arrow.flatbuf.DateUnit;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Duration;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FixedSizeBinary;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Interval;
import org.apache.arrow.flatbuf.IntervalUnit;
import org.apache.arrow.flatbuf.Time;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/**
 * One of Arrow's types.
 *
 * @param code its constant in {@link Type}
 * @param parameter as in {@link Shape}
 */
public record ArrowType(ColumnType column, byte code, int parameter) {
  /** The name of the field that says which member of a union a row has. */
  static final String TAG = "tag";

  static final long MILLIS_PER_DAY = 86_400_000;

  /** A date64 should have whole days. One that has not is held as the timestamp that it is. */
  static final ArrowType DATE64_AS_TIMESTAMP =
      new ArrowType(ColumnType.timestamp(3, ""), Type.Date, Long.BYTES);

  private static final List<ValueType> SIGNED =
      List.of(ValueType.I8, ValueType.I16, ValueType.I32, ValueType.I64);
  private static final List<ValueType> UNSIGNED =
      List.of(ValueType.U8, ValueType.U16, ValueType.U32, ValueType.U64);
  private static final List<ValueType> FLOATS =
      List.of(ValueType.F16, ValueType.F32, ValueType.F64);
  private static final int DIGITS_PER_UNIT = 3;
  private static final int DIGITS_IN_128_BITS = 38;
  private static final int MOST_DIGITS = 76;

  /** Even a null takes the whole of a fixed width. */
  private static final int WIDEST = 1 << 26;

  /** Returns the type that a column is written as. */
  static ArrowType of(ColumnType type, Shape shape) {
    ArrowType usual = usual(Columns.inWholeUnit(type));
    byte code = shape.variant();
    int parameter = shape.parameter();
    if (code == Type.NONE) {
      return usual;
    }
    boolean suits =
        switch (code) {
          case Type.LargeUtf8, Type.Utf8View -> usual.code == Type.Utf8;
          case Type.LargeBinary, Type.BinaryView, Type.FixedSizeBinary ->
              usual.code == Type.Binary && parameter <= WIDEST;
          case Type.Decimal -> usual.code == code && isDecimalWidth(parameter);
          case Type.Date ->
              (usual.code == code || type.equals(DATE64_AS_TIMESTAMP.column))
                  && parameter == Long.BYTES;
          case Type.Duration -> type.valueType() == ValueType.I64 && parameter < 4;
          case Type.Null -> !type.valueType().isNested();
          case Type.LargeList, Type.ListView, Type.LargeListView -> usual.code == Type.List;
          case Type.Map -> usual.code == code && parameter == 1;
          case Type.Interval ->
              parameter <= IntervalUnit.MONTH_DAY_NANO && type.equals(interval(parameter));
          case Type.Union ->
              usual.code == Type.Struct_
                  && parameter <= UnionMode.Dense
                  && shape.nesting().typeIds().size() == type.children().size() - 1
                  && type.children().get(0).valueType() == ValueType.I8;
          default -> false;
        };
    if (!suits) {
      throw new CrimpException("the stored layout does not suit a column of " + type);
    }
    return new ArrowType(usual.column, code, parameter);
  }

  private static boolean isDecimalWidth(int bytes) {
    return bytes == 4 || bytes == 8 || bytes == 16 || bytes == 32;
  }

  private static ArrowType usual(ColumnType type) {
    return switch (type.valueType()) {
      case F16, F32, F64 -> new ArrowType(type, Type.FloatingPoint, 0);
      case BOOL -> new ArrowType(type, Type.Bool, 0);
      case DECIMAL ->
          new ArrowType(type, Type.Decimal, type.precision() > DIGITS_IN_128_BITS ? 32 : 16);
      case DATE -> new ArrowType(type, Type.Date, Integer.BYTES);
      case TIME -> new ArrowType(type, Type.Time, 0);
      case TIMESTAMP -> new ArrowType(type, Type.Timestamp, 0);
      case TEXT -> new ArrowType(type, Type.Utf8, 0);
      case BINARY -> new ArrowType(type, Type.Binary, 0);
      case LIST -> new ArrowType(type, type.size().isPresent() ? Type.FixedSizeList : Type.List, 0);
      case STRUCT -> new ArrowType(type, Type.Struct_, 0);
      case MAP -> new ArrowType(type, Type.Map, 0);
      default -> new ArrowType(type, Type.Int, 0);
    };
  }

  /** Returns what a {@link Shape} has to say for {@link #of} to give this type. */
  byte variant() {
    return equals(usual(column)) ? Type.NONE : code;
  }

  /** Returns a field's type, or null if no column holds it. */
  static @Nullable ArrowType read(Field field, List<ArrowField> children) {
    byte code = field.typeType();
    List<ColumnType> types = children.stream().map(child -> child.heldType().column()).toList();
    ArrowType type = read(field, children.stream().map(ArrowField::name).toList(), types);
    if (type != null && type.column.children().size() != types.size()) {
      throw new CrimpException(
          "a field of type " + Type.name(code) + " has " + types.size() + " children");
    }
    return type;
  }

  /** Returns the column that holds intervals of a unit. */
  static ColumnType interval(int unit) {
    ColumnType i32 = ColumnType.of(ValueType.I32);
    return switch (unit) {
      case IntervalUnit.YEAR_MONTH -> i32;
      case IntervalUnit.DAY_TIME ->
          ColumnType.struct(List.of("days", "milliseconds"), List.of(i32, i32));
      case IntervalUnit.MONTH_DAY_NANO ->
          ColumnType.struct(
              List.of("months", "days", "nanoseconds"),
              List.of(i32, i32, ColumnType.of(ValueType.I64)));
      default -> throw new CrimpException("an interval has the unit " + unit);
    };
  }

  private static @Nullable ArrowType read(Field field, List<String> names, List<ColumnType> types) {
    byte code = field.typeType();
    return switch (code) {
      case Type.Null -> plain(ValueType.I32, code, 0);
      case Type.Bool -> plain(ValueType.BOOL, code, 0);
      case Type.Int -> plain(integer((Int) field.type(new Int())), code, 0);
      case Type.FloatingPoint ->
          plain(FLOATS.get(((FloatingPoint) field.type(new FloatingPoint())).precision()), code, 0);
      case Type.Utf8, Type.LargeUtf8, Type.Utf8View -> plain(ValueType.TEXT, code, 0);
      case Type.Binary, Type.LargeBinary, Type.BinaryView -> plain(ValueType.BINARY, code, 0);
      case Type.FixedSizeBinary ->
          plain(
              ValueType.BINARY,
              code,
              ((FixedSizeBinary) field.type(new FixedSizeBinary())).byteWidth());
      case Type.Date ->
          plain(
              ValueType.DATE, code, ((Date) field.type(new Date())).unit() == DateUnit.DAY ? 4 : 8);
      case Type.Duration ->
          plain(
              ValueType.I64,
              code,
              Objects.checkIndex(((Duration) field.type(new Duration())).unit(), 4));
      case Type.Time ->
          usual(ColumnType.time(DIGITS_PER_UNIT * ((Time) field.type(new Time())).unit()));
      case Type.Timestamp -> timestamp((Timestamp) field.type(new Timestamp()));
      case Type.Decimal -> decimal((Decimal) field.type(new Decimal()));
      case Type.Interval -> {
        int unit = ((Interval) field.type(new Interval())).unit();
        yield new ArrowType(interval(unit), code, unit);
      }
      case Type.List, Type.LargeList, Type.ListView, Type.LargeListView ->
          new ArrowType(ColumnType.list(types.get(0)), code, 0);
      case Type.FixedSizeList ->
          usual(
              ColumnType.list(
                  types.get(0), ((FixedSizeList) field.type(new FixedSizeList())).listSize()));
      case Type.Struct_ -> usual(ColumnType.struct(names, types));
      case Type.Union ->
          new ArrowType(
              ColumnType.struct(names, types),
              code,
              Objects.checkIndex(((Union) field.type(new Union())).mode(), 2));
      case Type.Map ->
          new ArrowType(
              ColumnType.map(types.get(0), types.get(1)),
              code,
              ((org.apache.arrow.flatbuf.Map) field.type(new org.apache.arrow.flatbuf.Map()))
                      .keysSorted()
                  ? 1
                  : 0);
      default -> null;
    };
  }

  /** Names a type that {@link #read} does not give. */
  static String name(Field field) {
    int code = field.typeType();
    if (code == Type.Decimal) {
      Decimal decimal = (Decimal) field.type(new Decimal());
      return "decimal(" + decimal.precision() + "," + decimal.scale() + ")";
    }
    return code < 0 || code >= Type.names.length
        ? "number " + code
        : Type.name(code)
            .replace("_", "")
            .replaceAll("(?<=.)([A-Z])", " $1")
            .toLowerCase(Locale.ROOT);
  }

  private static ArrowType plain(ValueType type, byte code, int parameter) {
    if (parameter < 0) {
      throw new CrimpException("a type has the width " + parameter);
    }
    return new ArrowType(ColumnType.of(type), code, parameter);
  }

  static ValueType integer(Int type) {
    return (type.isSigned() ? SIGNED : UNSIGNED)
        .get(List.of(8, 16, 32, 64).indexOf(type.bitWidth()));
  }

  private static ArrowType timestamp(Timestamp type) {
    return usual(
        ColumnType.timestamp(
            DIGITS_PER_UNIT * type.unit(), Objects.requireNonNullElse(type.timezone(), "")));
  }

  private static @Nullable ArrowType decimal(Decimal type) {
    int bytes = type.bitWidth() / Byte.SIZE;
    return !isDecimalWidth(bytes)
            || type.scale() < 0
            || Math.max(type.precision(), type.scale()) > MOST_DIGITS
        ? null
        : new ArrowType(ColumnType.decimal(type.precision(), type.scale()), Type.Decimal, bytes);
  }

  /** Returns the offset of this type's table. */
  int write(List<Integer> typeIds, FlatBufferBuilder out) {
    short unit = (short) (column.scale() / DIGITS_PER_UNIT);
    return switch (code) {
      case Type.Int -> writeInteger(column.valueType(), out);
      case Type.FloatingPoint ->
          FloatingPoint.createFloatingPoint(out, (short) FLOATS.indexOf(column.valueType()));
      case Type.FixedSizeBinary -> FixedSizeBinary.createFixedSizeBinary(out, parameter);
      case Type.Date ->
          Date.createDate(out, parameter == Long.BYTES ? DateUnit.MILLISECOND : DateUnit.DAY);
      case Type.Duration -> Duration.createDuration(out, (short) parameter);
      case Type.Time -> Time.createTime(out, unit, Byte.SIZE * word().bytes());
      case Type.Timestamp ->
          Timestamp.createTimestamp(
              out, unit, column.zone().isEmpty() ? 0 : out.createString(column.zone()));
      case Type.Decimal ->
          Decimal.createDecimal(out, column.precision(), column.scale(), Byte.SIZE * parameter);
      case Type.Interval -> Interval.createInterval(out, (short) parameter);
      case Type.FixedSizeList ->
          FixedSizeList.createFixedSizeList(out, column.size().orElseThrow());
      case Type.Map -> org.apache.arrow.flatbuf.Map.createMap(out, parameter == 1);
      case Type.Union ->
          Union.createUnion(
              out,
              (short) parameter,
              Union.createTypeIdsVector(out, typeIds.stream().mapToInt(id -> id).toArray()));
      default -> {
        out.startTable(0);
        yield out.endTable();
      }
    };
  }

  static int writeInteger(ValueType type, FlatBufferBuilder out) {
    return Int.createInt(out, Byte.SIZE * type.bytes(), !type.isUnsigned());
  }

  /** Returns the number that a buffer holds for each row, for the types that have one. */
  ValueType word() {
    return switch (code) {
      case Type.Date -> parameter == Long.BYTES ? ValueType.I64 : ValueType.I32;
      case Type.Time -> column.scale() > DIGITS_PER_UNIT ? ValueType.I64 : ValueType.I32;
      case Type.Utf8, Type.Binary, Type.List, Type.ListView, Type.Map -> ValueType.I32;
      case Type.LargeUtf8, Type.LargeBinary, Type.LargeList, Type.LargeListView -> ValueType.I64;
      default -> column.valueType();
    };
  }

  /** Returns whether a buffer has milliseconds where the column has days. */
  boolean isDate64InDays() {
    return column.valueType() == ValueType.DATE && parameter == Long.BYTES;
  }

  /** Returns whether a column of dates holds a value of a date64. */
  static boolean isWholeDay(long millis) {
    return (int) (millis / MILLIS_PER_DAY) * MILLIS_PER_DAY == millis;
  }

  static ArrowType ofIntegers(ValueType word) {
    return usual(ColumnType.of(word));
  }
}
