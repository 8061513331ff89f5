package dev.crimp.internal.text;

import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Spelling;
import org.jspecify.annotations.Nullable;

/** The spelling that a column keeps when its values change. */
public final class Respelling {
  private Respelling() {}

  /** Keeps the decimal mark and the usual null word; returns null if there is nothing to keep. */
  public static @Nullable Spelling forNewValues(Column column) {
    Spelling old = column.spelling();
    if (old == null || (column.nulls() == null && !Style.has(old.valueStyle(), Style.COMMA))) {
      return null;
    }
    long plain =
        CellPrinter.spellingOf(Column.of(column.type(), 0, new long[0], null)).valueStyle();
    long style = plain | (old.valueStyle() & (Style.COMMA | Style.QUOTED));
    return new Spelling(style, old.nullStyle(), new int[0], new long[0], old.literals());
  }
}
