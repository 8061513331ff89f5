package dev.crimp.internal.convert;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.WideDecimals;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.NestedConversions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the type that holds one column's values in several files. What was read from text widens as
 * it does between the chunks of one file. Stated integers and decimals stay exact. Threads may
 * share it.
 */
final class CommonType {
  private static final int MOST_DIGITS = 76;
  private static final List<ValueType> INTEGERS =
      List.of(
          ValueType.U8,
          ValueType.I8,
          ValueType.U16,
          ValueType.I16,
          ValueType.U32,
          ValueType.I32,
          ValueType.U64,
          ValueType.I64);

  private final Set<ColumnType> types = new LinkedHashSet<>();

  /** What lies inside lists, structs and maps, by its name. */
  private final Map<String, CommonType> children = new ConcurrentHashMap<>();

  /** The type of maps that have no entry, which suit a struct too. */
  private volatile @Nullable ColumnType emptyMaps;

  private boolean fitsDouble = true;
  private boolean fromText;

  /** Whether some rows have nothing but words such as NA, which among text are text. */
  private volatile boolean onlyNullWords;

  /** Takes some of its rows. Nulls suit any type. */
  void add(Column column) {
    if (Conversions.isAllNull(column)) {
      if (!onlyNullWords && hasNullWords(column)) {
        onlyNullWords = true;
      }
    } else if (NestedConversions.hasOnlyEmptyMaps(column)) {
      emptyMaps = column.type();
    } else {
      for (int i = 0; i < column.children().size(); i++) {
        child(column.type().names().get(i)).add(column.children().get(i));
      }
      boolean fits = column.isNested() || Conversions.fitsDouble(column);
      synchronized (this) {
        types.add(column.declared());
        fitsDouble &= fits;
        fromText |= column.spelling() != null;
      }
    }
  }

  private CommonType child(String name) {
    return children.computeIfAbsent(name, any -> new CommonType());
  }

  private static boolean hasNullWords(Column nulls) {
    Spelling spelling = nulls.spelling();
    return spelling != null
        && spelling.literals().count() > 0
        && !Conversions.isAllNull(Conversions.convert(nulls, ColumnType.of(ValueType.TEXT)));
  }

  /** Returns whether words for null are text only because of the text in other rows. */
  boolean keepsNullWords() {
    return onlyNullWords && get().filter(type -> type.valueType() == ValueType.TEXT).isPresent();
  }

  /** Returns whether some values are text only because others are, or no other type holds all. */
  synchronized boolean forcesText() {
    return (types.size() > 1 || emptyMaps != null)
        && get().orElseThrow().valueType() == ValueType.TEXT;
  }

  /** Returns the paths, from this one down, for which {@link #forcesText} holds. */
  Stream<String> forcedToText(String path) {
    if (forcesText()) {
      return Stream.of(path);
    }
    return children.keySet().stream()
        .sorted()
        .flatMap(name -> child(name).forcedToText(path + "." + name));
  }

  static String becameText(String column) {
    return "column '" + column + "' is text, since no other type holds its values in all the files";
  }

  /** Returns the type, unless there was no value. */
  synchronized Optional<ColumnType> get() {
    Stream<ColumnType> all = types.stream();
    if (types.size() > 1
        && !fromText
        && emptyMaps == null
        && types.stream().allMatch(CommonType::isExact)) {
      return Optional.of(exact());
    } else if (types.stream()
            .map(ColumnType::zone)
            .filter(zone -> !zone.isEmpty())
            .distinct()
            .count()
        > 1) {
      // Instants are counted in UTC, whatever zone they are shown in.
      all =
          all.map(type -> type.zone().isEmpty() ? type : ColumnType.timestamp(type.scale(), "UTC"));
    }
    ColumnType joined = all.reduce((a, b) -> Conversions.join(a, b, fitsDouble)).orElse(emptyMaps);
    return Optional.ofNullable(joined).map(this::withCommonChildren);
  }

  private ColumnType withCommonChildren(ColumnType joined) {
    ValueType kind = joined.valueType();
    if (emptyMaps != null && kind != ValueType.STRUCT && kind != ValueType.MAP) {
      return ColumnType.of(ValueType.TEXT);
    }
    List<ColumnType> inner = new ArrayList<>();
    for (ColumnType own : joined.children()) {
      inner.add(child(joined.names().get(inner.size())).get().orElse(own));
    }
    return kind.isNested() ? NestedConversions.withChildren(joined, inner) : joined;
  }

  private static boolean isExact(ColumnType type) {
    return type.valueType().isInteger() || type.valueType() == ValueType.DECIMAL;
  }

  private ColumnType exact() {
    for (ValueType wide : INTEGERS) {
      if (types.stream().allMatch(type -> holds(wide, type.valueType()))) {
        return ColumnType.of(wide);
      }
    }
    int scale = types.stream().mapToInt(ColumnType::scale).max().orElseThrow();
    int digits = types.stream().mapToInt(CommonType::wholeDigits).max().orElseThrow();
    return ColumnType.decimal(Math.min(MOST_DIGITS, digits + scale), scale);
  }

  private static boolean holds(ValueType wide, ValueType type) {
    return wide == type
        || (wide.isInteger()
            && type.isInteger()
            && wide.bytes() > type.bytes()
            && (type.isUnsigned() || !wide.isUnsigned()));
  }

  private static int wholeDigits(ColumnType type) {
    ValueType kind = type.valueType();
    return kind.isInteger()
        ? BigInteger.TWO
            .pow(Byte.SIZE * kind.bytes() - (kind.isUnsigned() ? 0 : 1))
            .toString()
            .length()
        : Math.max(0, type.precision() - type.scale());
  }

  /** Returns a table with settled types as one with wider ones. */
  static TableSource widened(TableSource source, List<ColumnType> types) {
    Schema own = source.schema();
    List<Field> fields = new ArrayList<>();
    own.fields().forEach(field -> fields.add(new Field(field.name(), types.get(fields.size()))));
    // What an origin records of a column is about the type that it had.
    Schema schema =
        fields.equals(own.fields())
            ? own
            : new Schema(own.kind(), fields, Origin.NONE, own.facts());
    return Sources.map(
        source,
        schema,
        batch -> {
          List<Column> columns = new ArrayList<>();
          fields.forEach(field -> columns.add(convert(batch.columns().get(columns.size()), field)));
          return batch.withColumns(columns);
        });
  }

  /** Returns a column as a type that was found for it. */
  static Column convert(Column column, Field field) {
    ColumnType target = field.type();
    ColumnType type = column.declared();
    if (type.equals(target)) {
      return Conversions.convert(column, target);
    } else if (column.isNested()) {
      return NestedConversions.convert(
          column, target, (child, wanted) -> convert(child, new Field(field.name(), wanted)));
    } else if (holds(target.valueType(), column.type().valueType())
        && target.valueType().isInteger()) {
      return Column.of(target, column.rows(), column.values(), column.nulls());
    } else if (target.valueType() == ValueType.DECIMAL && isExact(type)) {
      return toDecimal(column, target);
    } else if (column.type().valueType() == ValueType.BINARY
        && target.valueType() == ValueType.TEXT) {
      if (Conversions.isAllNull(column)) {
        return Column.of(target, column.rows(), new long[column.rows()], column.nulls());
      }
      throw new CrimpException(
          "column '"
              + field.name()
              + "' is "
              + type
              + ", which does not go with its type in the other files");
    }
    return Conversions.convert(column, target);
  }

  private static Column toDecimal(Column column, ColumnType target) {
    @Nullable BigInteger[] unscaled = new BigInteger[column.rows()];
    for (int row = 0; row < unscaled.length; row++) {
      if (!column.isNull(row)) {
        BigDecimal value =
            column.type().valueType() == ValueType.U64
                ? new BigDecimal(Long.toUnsignedString(column.values()[row]))
                : WideDecimals.value(column, row);
        BigDecimal scaled = value.setScale(target.scale(), RoundingMode.DOWN);
        if (scaled.compareTo(value) != 0 || scaled.precision() > target.precision()) {
          throw new CrimpException(value + " does not fit in " + target);
        }
        unscaled[row] = scaled.unscaledValue();
      }
    }
    return WideDecimals.of(target, unscaled.length, unscaled);
  }
}
