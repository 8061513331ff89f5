package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import org.jspecify.annotations.Nullable;

/** Prints the cells of one column in their spelling, which is not trusted. One thread only. */
final class CellPrinter {
  private static final int MAX_VALUE_BYTES = NumberStyle.MAX_BYTES + Style.MAX_FRAME_BYTES;

  private final Column column;
  private final ValueType type;
  private final int scale;
  private final Spelling spelling;
  private final Decimal work = new Decimal();

  /** The entries of a text column, already in its usual style. */
  private final Texts spelled;

  /** Whether values are signed integers or decimals that need nothing but places and a frame. */
  private final boolean plain;

  private final @Nullable TimestampWriter timestamps;

  private int exception;

  CellPrinter(Column stored) {
    this.column = LongCells.areIn(stored) ? LongCells.toText(stored) : stored;
    this.type = column.type().valueType();
    this.scale = column.type().scale();
    this.spelling = spellingOf(column);
    long style = spelling.valueStyle();
    this.spelled = style == 0 ? column.texts() : spell(column.texts(), style);

    this.plain =
        (type == ValueType.DECIMAL || (type.isInteger() && type != ValueType.U64))
            && (style & ~(Style.FRAME | Style.COMMA | Style.PLACES)) == 0
            && Math.max(scale, Style.get(style, Style.PLACES)) <= PlainWriter.MAX_PLACES;
    this.timestamps =
        TimestampWriter.writes(type, style) ? new TimestampWriter(scale, style) : null;
    if (Style.has(style, Style.LITERAL)) {
      throw new CrimpException("the usual spelling of a column's values is a literal");
    }
  }

  /** Returns the column's spelling, or the usual one for its type if it came from no text. */
  static Spelling spellingOf(Column column) {
    Spelling spelling = column.spelling();
    return spelling != null ? spelling : uniform(defaultStyle(column.type()));
  }

  static Spelling uniform(long style) {
    return new Spelling(style, 0, new int[0], new long[0], Texts.EMPTY);
  }

  private static long defaultStyle(ColumnType type) {
    if (type.valueType().isFloat()) {
      return NumberStyle.FLOAT;
    }
    int zone = type.zone().isEmpty() ? 0 : TimeStyle.ZONE_Z;
    return Style.of(Style.PLACES, type.scale()) | Style.of(TimeStyle.ZONE, zone);
  }

  private static Texts spell(Texts texts, long style) {
    TextList list = new TextList();
    for (int i = 0; i < texts.count(); i++) {
      TextStyle.write(list.bytes(), texts.bytes(), texts.start(i), texts.start(i + 1), style);
      list.endEntry();
    }
    return list.toTexts();
  }

  /** Returns roughly the most bytes that a text or literal makes one cell take. */
  int longestText() {
    return Math.max(longest(spelled), longest(spelling.literals()));
  }

  private static int longest(Texts texts) {
    int longest = 0;
    for (int i = 0; i < texts.count(); i++) {
      longest = Math.max(longest, texts.length(i));
    }
    return longest;
  }

  /**
   * Appends the cells of rows {@code from} to {@code to}, and stores the end of each row's cell at
   * {@code ends[row + shift]}. Calls must go through the rows in order.
   */
  void print(int from, int to, ByteWriter out, int[] ends, int shift) {
    int[] rows = spelling.rows();
    int row = from;
    while (row < to) {
      int stop = exception < rows.length ? Math.min(to, rows[exception]) : to;
      if (stop < row) {
        throw new CrimpException("the rows with a spelling of their own are out of order");
      }
      if (plain || timestamps != null) {
        printPlain(row, stop, out, ends, shift);
      } else if (type == ValueType.TEXT) {
        printTexts(row, stop, out, ends, shift);
      } else {
        printOthers(row, stop, out, ends, shift);
      }
      if (stop < to) {
        printCell(stop, spelling.styles()[exception++], out);
        ends[stop + shift] = out.size();
      }
      row = stop + 1;
    }
  }

  private void printPlain(int from, int to, ByteWriter out, int[] ends, int shift) {
    long style = spelling.valueStyle();
    boolean[] nulls = column.nulls();
    int row = from;
    while (row < to) {
      int stop = nulls == null ? to : row;
      while (nulls != null && stop < to && !nulls[stop]) {
        stop++;
      }
      while (row < stop) {
        out.reserve((long) (stop - row) * (plain ? PlainWriter.MAX_BYTES : MAX_VALUE_BYTES));
        if (timestamps == null) {
          row = PlainWriter.write(column.values(), row, stop, scale, style, out, ends, shift);
        } else {
          timestamps.write(column.values(), row, stop, out, ends, shift);
          row = stop;
        }
        if (row < stop) {
          printValue(row, style, out);
          ends[row++ + shift] = out.size();
        }
      }
      if (row < to) {
        printCell(row, spelling.nullStyle(), out);
        ends[row++ + shift] = out.size();
      }
    }
  }

  private void printTexts(int from, int to, ByteWriter out, int[] ends, int shift) {
    long[] values = column.values();
    for (int row = from; row < to; row++) {
      if (column.isNull(row)) {
        printCell(row, spelling.nullStyle(), out);
      } else {
        copy(spelled, values[row], out);
      }
      ends[row + shift] = out.size();
    }
  }

  private void printOthers(int from, int to, ByteWriter out, int[] ends, int shift) {
    for (int row = from; row < to; row++) {
      printUsual(row, out);
      ends[row + shift] = out.size();
    }
  }

  Column column() {
    return column;
  }

  /** Returns whether no row from the last one printed up to this has a style of its own. */
  boolean isUsualUpTo(int row) {
    return exception == spelling.rows().length || spelling.rows()[exception] >= row;
  }

  /** Appends a cell in the column's usual style. */
  void printUsual(int row, ByteWriter out) {
    printCell(row, column.isNull(row) ? spelling.nullStyle() : spelling.valueStyle(), out);
  }

  private void printCell(int row, long style, ByteWriter out) {
    if (Style.has(style, Style.LITERAL)) {
      copy(spelling.literals(), Style.literalIndex(style), out);
    } else if (!column.isNull(row)) {
      printValue(row, style, out);
    }
  }

  private void printValue(int row, long style, ByteWriter out) {
    if (type == ValueType.TEXT) {
      Texts texts = column.texts();
      int index = checkIndex(texts, column.values()[row]);
      TextStyle.write(out, texts.bytes(), texts.start(index), texts.start(index + 1), style);
    } else {
      byte[] bytes = out.reserve(MAX_VALUE_BYTES);
      out.resize(writeValue(bytes, out.size(), column.values()[row], type, scale, style, work));
    }
  }

  /** Writes any value but a text, with its frame, and returns the end. */
  static int writeValue(
      byte[] out, int at, long value, ValueType type, int scale, long style, Decimal work) {
    int end;
    if (type.isFloat()) {
      end = NumberStyle.writeFloat(out, at, value, type, style, work);
    } else if (type == ValueType.U64) {
      work.negative = false;
      work.set(value, 0);
      end = NumberStyle.write(out, at, work, style);
    } else if (type.isInteger() || type == ValueType.DECIMAL) {
      work.setScaled(value, scale);
      end = NumberStyle.write(out, at, work, style);
    } else if (type == ValueType.BOOL) {
      end = TextStyle.writeBoolean(out, at, value, style);
    } else {
      end = TimeStyle.write(out, at, value, type, scale, style);
    }
    return Style.frame(out, at, end, NumberStyle.frameOf(out, at, end, style));
  }

  /** Returns an array that {@link #writeValue} cannot overrun. */
  static byte[] newScratch() {
    return new byte[MAX_VALUE_BYTES];
  }

  private static void copy(Texts texts, long entry, ByteWriter out) {
    int index = checkIndex(texts, entry);
    int length = texts.length(index);
    if (length > Long.BYTES) {
      out.bytes(texts.bytes(), texts.start(index), length);
    } else {
      long word = LittleEndian.getLongPadded(texts.bytes(), texts.start(index));
      LittleEndian.putLong(out.reserve(Long.BYTES), out.size(), word);
      out.resize(out.size() + length);
    }
  }

  static int checkIndex(Texts texts, long index) {
    if (index < 0 || index >= texts.count()) {
      throw new CrimpException("a cell refers to text " + index + " of " + texts.count());
    }
    return (int) index;
  }
}
