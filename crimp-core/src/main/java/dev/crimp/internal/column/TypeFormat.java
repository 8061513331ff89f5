package dev.crimp.internal.column;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.ArrayList;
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
          ValueType.BINARY,
          ValueType.LIST,
          ValueType.STRUCT,
          ValueType.MAP);

  /** The most types that a type may lie in. */
  public static final int MAX_DEPTH = 1000;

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
      case LIST -> out.varint(type.size().orElse(-1) + 1L);
      case STRUCT -> {
        out.varint(type.names().size());
        type.names().forEach(out::string);
      }
      default -> {}
    }
    for (ColumnType child : type.children()) {
      write(child, out);
    }
  }

  /** Reads the type of a part, which is never nested. */
  public static ColumnType readFlat(ByteReader in) {
    ColumnType type = read(in);
    if (type.valueType().isNested()) {
      throw in.damaged("a part has a nested type");
    }
    return type;
  }

  /** Reads the type that a reader sees of a part that is stored as another. */
  public static ColumnType readDeclared(ByteReader in, ColumnType stored) {
    ColumnType declared = readFlat(in);
    if (stored.valueType() == ValueType.BINARY
        && !declared.equals(stored)
        && declared.valueType() != ValueType.DECIMAL) {
      throw in.damaged("bytes are declared as " + declared);
    }
    return declared;
  }

  public static ColumnType read(ByteReader in) {
    return read(in, 0);
  }

  private static ColumnType read(ByteReader in, int depth) {
    if (depth > MAX_DEPTH) {
      throw in.damaged("types are nested more than " + MAX_DEPTH + " deep");
    }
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
        case LIST -> {
          int size = in.count("the size of a list", Integer.MAX_VALUE) - 1;
          ColumnType element = read(in, depth + 1);
          yield size < 0 ? ColumnType.list(element) : ColumnType.list(element, size);
        }
        case STRUCT -> readStruct(in, depth);
        case MAP -> ColumnType.map(read(in, depth + 1), read(in, depth + 1));
        default -> ColumnType.of(type);
      };
    } catch (IllegalArgumentException e) {
      throw in.damaged("in a " + type + " type, " + e.getMessage());
    }
  }

  private static ColumnType readStruct(ByteReader in, int depth) {
    List<String> names = new ArrayList<>();
    for (int left = in.count("the count of fields", in.remaining()); left > 0; left--) {
      names.add(in.string());
    }
    List<ColumnType> types = new ArrayList<>();
    while (types.size() < names.size()) {
      types.add(read(in, depth + 1));
    }
    return ColumnType.struct(names, types);
  }
}
