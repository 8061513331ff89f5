package dev.crimp.tables.internal.npy;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.table.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** NumPy's type codes, such as {@code <f8}, to and from slots. */
final class Dtypes {
  /** The units of time that a timestamp holds; each has three more fraction digits. */
  private static final List<String> UNITS = List.of("[s]", "[ms]", "[us]", "[ns]");

  static final int DIGITS_PER_UNIT = 3;

  private Dtypes() {}

  /** Returns the slot for a type code, or null if no column type holds it. */
  static @Nullable Slot slot(String name, String code) {
    if (code.length() < 3 || "<>|".indexOf(code.charAt(0)) < 0) {
      return null;
    }
    boolean bigEndian = code.charAt(0) == '>';
    String kind = code.substring(1);
    if (kind.startsWith("M8") || kind.startsWith("m8")) {
      return new Slot(new Field(name, timeType(kind)), ValueType.I64, bigEndian, true);
    }
    for (ValueType type : ValueType.values()) {
      if (kind.equals(numberCode(type))) {
        return new Slot(new Field(name, ColumnType.of(type)), type, bigEndian, false);
      }
    }
    return null;
  }

  /** Durations, and times in other units, are held as counts of their unit. */
  private static ColumnType timeType(String kind) {
    int unit = kind.startsWith("M") ? UNITS.indexOf(kind.substring(2)) : -1;
    if (unit >= 0) {
      return ColumnType.timestamp(unit * DIGITS_PER_UNIT, "");
    }
    return ColumnType.of(kind.equals("M8[D]") ? ValueType.DATE : ValueType.I64);
  }

  /** Returns the type code of a column, or null if NumPy has no such type. */
  static @Nullable String code(ColumnType type, boolean bigEndian) {
    ValueType valueType = type.valueType();
    String unit = UNITS.get(Math.min(type.scale() / DIGITS_PER_UNIT, UNITS.size() - 1));
    String kind =
        switch (valueType) {
          case DATE -> "M8[D]";
          case TIMESTAMP -> "M8" + unit;
          case TIME -> "m8" + unit;
          default -> numberCode(valueType);
        };
    return kind == null ? null : (valueType.bytes() == 1 ? "|" : bigEndian ? ">" : "<") + kind;
  }

  private static @Nullable String numberCode(ValueType type) {
    boolean held = type.isInteger() || type.isFloat() || type == ValueType.BOOL;
    return held ? type.toString().substring(0, 1) + type.bytes() : null;
  }
}
