package dev.crimp.web;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.Half;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.text.Conversions;
import java.util.Arrays;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int32Array;

/** Columns and their types as JavaScript objects, which index.js gives their final form. */
final class Columns {
  static final ColumnType TEXT = ColumnType.of(ValueType.TEXT);
  private static final int WORD_DIGITS = 18;

  private Columns() {}

  static JSObject field(String name, ColumnType type) {
    JSObject field = Host.object();
    Host.set(field, "name", name);
    Host.set(field, "type", type.valueType().toString());
    Host.set(field, "precision", type.precision());
    Host.set(field, "scale", type.scale());
    Host.set(field, "zone", type.zone());
    JSObject children = Host.list();
    for (int i = 0; i < type.children().size(); i++) {
      Host.add(children, field(type.names().get(i), type.children().get(i)));
    }
    Host.set(field, "children", children);
    return field;
  }

  /** Takes a column that is stored as it is declared. */
  static JSObject values(Column given) {
    Column column =
        given.declared().precision() > WORD_DIGITS ? Conversions.convert(given, TEXT) : given;
    JSObject values = Host.object();
    Host.set(values, "rows", column.rows());
    Host.set(values, "words", words(column));
    if (column.nulls() != null) {
      byte[] nulls = new byte[column.rows()];
      for (int row = 0; row < nulls.length; row++) {
        nulls[row] = (byte) (column.isNull(row) ? 1 : 0);
      }
      Host.set(values, "nulls", Crossing.out(nulls, 0, nulls.length));
    }
    if (Texts.holds(column.type())) {
      Texts texts = column.texts();
      Host.set(values, "bytes", Crossing.out(texts.bytes(), 0, texts.size()));
      Host.set(
          values,
          "starts",
          Int32Array.copyFromJavaArray(Arrays.copyOf(texts.starts(), texts.count() + 1)));
    }
    JSObject children = Host.list();
    for (Column child : column.children()) {
      Host.add(children, values(child));
    }
    Host.set(values, "children", children);
    return values;
  }

  /** Returns the bits of each value, in an array of its size. Codes and lengths have 32 bits. */
  private static JSObject words(Column column) {
    long[] words = column.values();
    int rows = column.rows();
    ValueType type = column.type().valueType();
    if (type == ValueType.F16) {
      long[] floats = new long[rows];
      for (int row = 0; row < rows; row++) {
        floats[row] = Float.floatToRawIntBits(Half.toFloat((int) words[row]));
      }
      return Crossing.out(floats, rows, Float.BYTES);
    }
    boolean counts = type.isNested() || type.bytes() == 0;
    return Crossing.out(words, rows, counts ? Integer.BYTES : type.bytes());
  }
}
