package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Prints the cells of one column as JSON. A struct or a map is an object; dates and times are ISO
 * strings, and bytes are hexadecimal. Floats that are not finite are {@code NaN} and {@code
 * Infinity}, as Python and DuckDB write and read them. One thread only.
 */
public final class JsonCells {
  private static final String HEX = "0123456789abcdef";
  private static final byte[] NULL = ascii("null");
  private static final byte[] NAN = ascii("NaN");
  private static final byte[] INFINITY = ascii("Infinity");
  private static final byte[] MINUS_INFINITY = ascii("-Infinity");

  private final Column column;
  private final ValueType type;
  private final boolean quoted;
  private final List<JsonCells> children = new ArrayList<>();

  /** Of a struct: each field's name with its quotes and its colon. */
  private final List<byte[]> keys = new ArrayList<>();

  private final int[] offsets;
  private final @Nullable CellPrinter printer;

  public JsonCells(Column stored) {
    this(stored, "", (path, text) -> false);
  }

  /**
   * Prints some texts as they are.
   *
   * @param path the column's name, to which each struct adds a dot and its field's
   * @param holdsJson tells of the text at a path whether it is JSON already
   */
  public JsonCells(Column stored, String path, BiPredicate<String, Column> holdsJson) {
    type = stored.declared().valueType();
    if (stored.isNested()) {
      column = stored;
      offsets = stored.offsets();
      printer = null;
      for (Column child : stored.children()) {
        String name = stored.type().names().get(children.size());
        boolean isKey = type == ValueType.MAP && children.isEmpty();
        keys.add(key(name));
        children.add(
            new JsonCells(
                child,
                type == ValueType.STRUCT ? path + "." + name : path,
                isKey ? (any, text) -> false : holdsJson));
      }
      quoted = false;
    } else {
      Column real = Conversions.convert(stored, stored.declared());
      column = LongCells.areIn(real) ? LongCells.toText(real) : real;
      offsets = new int[0];
      quoted =
          type == ValueType.TEXT
              ? !holdsJson.test(path, column)
              : !Conversions.isNumber(stored.declared()) && type != ValueType.BOOL;
      printer =
          Texts.holds(column.type())
              ? null
              : new CellPrinter(
                  Column.of(column.type(), column.rows(), column.values(), column.nulls()));
    }
  }

  /** Returns a name as the key of an object, with its colon. */
  public static byte[] key(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    ByteWriter out = new ByteWriter(bytes.length + 3);
    string(bytes, 0, bytes.length, out);
    out.u8(':');
    return out.toArray();
  }

  /** Returns a column of the JSON of each row that is not null. */
  static Column toText(Column nested) {
    JsonCells cells = new JsonCells(nested);
    TextList printed = new TextList();
    long[] codes = new long[nested.rows()];
    for (int row = 0; row < codes.length; row++) {
      if (!nested.isNull(row)) {
        cells.append(row, printed.bytes());
        codes[row] = printed.endEntry();
      }
    }
    ColumnType text = Conversions.TEXT;
    return new Column(text, text, codes.length, codes, nested.nulls(), printed.toTexts(), null);
  }

  /** Appends one cell. Rows may come in any order. */
  public void append(int row, ByteWriter out) {
    if (column.isNull(row)) {
      out.bytes(NULL);
    } else if (type == ValueType.STRUCT) {
      out.u8('{');
      for (int i = 0; i < children.size(); i++) {
        comma(i > 0, out);
        out.bytes(keys.get(i));
        children.get(i).append(offsets[row], out);
      }
      out.u8('}');
    } else if (type.isNested()) {
      out.u8(type == ValueType.LIST ? '[' : '{');
      for (int at = offsets[row]; at < offsets[row + 1]; at++) {
        comma(at > offsets[row], out);
        if (type == ValueType.MAP) {
          children.get(0).appendKey(at, out);
        }
        children.get(children.size() - 1).append(at, out);
      }
      out.u8(type == ValueType.LIST ? ']' : '}');
    } else {
      appendLeaf(row, out);
    }
  }

  private static void comma(boolean wanted, ByteWriter out) {
    if (wanted) {
      out.u8(',');
    }
  }

  private void appendKey(int row, ByteWriter out) {
    int start = out.size();
    append(row, out);
    if (out.array()[start] != '"') {
      byte[] bare = Arrays.copyOfRange(out.array(), start, out.size());
      out.resize(start);
      string(bare, 0, bare.length, out);
    }
    out.u8(':');
  }

  private void appendLeaf(int row, ByteWriter out) {
    long word = column.values()[row];
    double real = type.isFloat() ? Floats.widen(word, type) : 0;
    if (!Double.isFinite(real)) {
      out.bytes(Double.isNaN(real) ? NAN : real > 0 ? INFINITY : MINUS_INFINITY);
    } else if (printer == null) {
      Texts texts = column.texts();
      int entry = CellPrinter.checkIndex(texts, word);
      if (quoted) {
        string(texts.bytes(), texts.start(entry), texts.start(entry + 1), out);
      } else {
        for (int at = texts.start(entry); at < texts.start(entry + 1); at++) {
          // In JSON a carriage return is a blank, but some readers end a line there.
          out.u8(texts.bytes()[at] == '\r' ? ' ' : texts.bytes()[at] & 0xFF);
        }
      }
    } else if (quoted) {
      out.u8('"');
      printer.printUsual(row, out);
      out.u8('"');
    } else {
      printer.printUsual(row, out);
    }
  }

  /** Appends a string. No control character stays, and a malformed byte becomes U+FFFD. */
  public static void string(byte[] text, int start, int end, ByteWriter out) {
    out.u8('"');
    int plain = start;
    for (int at = start; at < end; ) {
      byte next = text[at];
      if (next >= ' ' && next != '"' && next != '\\' && next != 0x7F) {
        at++;
        continue;
      }
      int point = Utf8.read(text, at, end);
      int length = point < 0 ? 1 : Utf8.length(point);
      if (point < 0xA0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        out.bytes(text, plain, at - plain);
        escape(point < 0 ? 0xFFFD : point, out);
        plain = at + length;
      }
      at += length;
    }
    out.bytes(text, plain, end - plain);
    out.u8('"');
  }

  private static void escape(int point, ByteWriter out) {
    out.u8('\\');
    int known = "\"\\\b\f\n\r\t".indexOf(point);
    out.u8(known < 0 ? 'u' : "\"\\bfnrt".charAt(known));
    for (int shift = 12; known < 0 && shift >= 0; shift -= 4) {
      out.u8(HEX.charAt((point >> shift) & 15));
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
