package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects a column's nulls and the cells with a style of their own, in row order. */
final class SpellingBuilder {
  private final int rowCount;
  private final TextList literals = new TextList();
  private boolean @Nullable [] nulls;
  private long nullStyle;
  private int[] rows = new int[0];
  private long[] styles = new long[0];
  private int count;

  SpellingBuilder(int rowCount) {
    this.rowCount = rowCount;
  }

  /** Returns the style that prints just these bytes. */
  long literal(byte[] bytes, int start, int end) {
    return Style.literal(literals.intern(bytes, start, end));
  }

  void add(int row, long style) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, Math.max(8, 2 * count));
      styles = Arrays.copyOf(styles, rows.length);
    }
    rows[count] = row;
    styles[count++] = style;
  }

  /** Marks a row as null, spelled as the given bytes. The first null sets the usual spelling. */
  void addNull(int row, byte[] bytes, int start, int end) {
    addNull(row, start == end ? 0 : literal(bytes, start, end));
  }

  private void addNull(int row, long style) {
    if (nulls == null) {
      nulls = new boolean[rowCount];
      nullStyle = style;
    }
    nulls[row] = true;
    if (style != nullStyle) {
      add(row, style);
    }
  }

  void addNull(Cells cells, int row, int column) {
    Cells typed = cells.typed();
    int start = cells.start(row, column);
    if (typed != null && typed.end(row, column) != cells.end(row, column)) {
      addNull(row, literal(cells.bytes(), start, typed.end(row, column)) | Style.ALWAYS_NULL);
    } else {
      addNull(row, cells.bytes(), start, cells.end(row, column));
    }
  }

  Spelling toSpelling(long valueStyle) {
    return new Spelling(
        valueStyle,
        nullStyle,
        Arrays.copyOf(rows, count),
        Arrays.copyOf(styles, count),
        literals.toTexts());
  }

  Column toColumn(ColumnType type, ColumnType declared, long[] values, Texts texts, long style) {
    return new Column(type, declared, rowCount, values, nulls, texts, toSpelling(style));
  }
}
