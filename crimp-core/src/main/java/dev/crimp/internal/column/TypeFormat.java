package dev.crimp.internal.column;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;

/** A column type as bytes: a code, then the parameters of the types that have any. */
public final class TypeFormat {
  /** A type's place here is its code in files, so add only at the end. */
  private static final List<ValueType> BY_CODE =
      List.of(
          ValueType.I8,
          ValueType.I16,
          ValueType.I32,
          ValueType.I64,
          ValueType.U8,
          ValueType.U16,
          ValueType.U32,
          ValueType.U64,
          ValueType.F16,
          ValueType.F32,
          ValueType.F64,
          ValueType.BOOL,
          ValueType.DECIMAL,
          ValueType.DATE,
          ValueType.TIME,
          ValueType.TIMESTAMP,
          ValueType.TEXT,
          ValueType.BINARY);

  private TypeFormat() {}

  public static void write(ColumnType type, ByteWriter out) {
    out.u8(BY_CODE.indexOf(type.valueType()));
    switch (type.valueType()) {
      case DECIMAL -> {
        out.u8(type.precision());
        out.u8(type.scale());
      }
      case TIME -> out.u8(type.scale());
      case TIMESTAMP -> {
        out.u8(type.scale());
        out.string(type.zone());
      }
      default -> {}
    }
  }

  public static ColumnType read(ByteReader in) {
    int code = in.u8();
    if (code >= BY_CODE.size()) {
      throw in.damaged("column type " + code + " is unknown; a later release may read it");
    }
    ValueType type = BY_CODE.get(code);
    try {
      return switch (type) {
        case DECIMAL -> ColumnType.decimal(in.u8(), in.u8());
        case TIME -> ColumnType.time(in.u8());
        case TIMESTAMP -> ColumnType.timestamp(in.u8(), in.string());
        default -> ColumnType.of(type);
      };
    } catch (IllegalArgumentException e) {
      throw in.damaged("in a " + type + " type, " + e.getMessage());
    }
  }
}
