package dev.crimp.internal.text;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.Texts;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks at the spelling of a column that was read as numbers for signs that it holds none. */
final class NumberDoubts {
  private static final int JUDGED_ROWS = 1 << 11;

  /** The words for null that are hardly ever meant as text, unlike "none" or "-". */
  private static final Set<String> FIRM_NULLS =
      Set.of("NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "Null", "null", "None", "NaT", "\\N");

  private NumberDoubts() {}

  static @Nullable Doubt of(Column column) {
    Spelling spelling = CellPrinter.spellingOf(column);
    ValueType declared = column.declared().valueType();
    if (declared == ValueType.TEXT) {
      return Conversions.isAllNull(column) && areFirmNulls(spelling.literals())
          ? Doubt.ONLY_NULLS
          : null;
    }
    boolean varying = declared == ValueType.F64 && column.type().valueType() == ValueType.DECIMAL;
    return varying && spelling.rows().length > 0 && mayBeCodes(column, spelling)
        ? Doubt.SAME_VALUE
        : null;
  }

  private static boolean areFirmNulls(Texts words) {
    for (int i = 0; i < words.count(); i++) {
      String word =
          new String(words.bytes(), words.start(i), words.length(i), StandardCharsets.ISO_8859_1);
      if (!FIRM_NULLS.contains(word.strip())) {
        return false;
      }
    }
    return words.count() > 0;
  }

  /** Returns whether two of the first cells differ only in the zeros that end their fractions. */
  private static boolean mayBeCodes(Column column, Spelling spelling) {
    if (spelling.rows()[0] >= JUDGED_ROWS) {
      return false;
    }
    Map<Long, Integer> placesOfValue = new HashMap<>();
    Decimal number = new Decimal();
    int own = 0;
    for (int row = 0; row < Math.min(column.rows(), JUDGED_ROWS); row++) {
      boolean usual = own == spelling.rows().length || spelling.rows()[own] != row;
      long style = usual ? spelling.valueStyle() : spelling.styles()[own++];
      number.setScaled(column.values()[row], column.type().scale());
      if (!column.isNull(row)
          && number.exponent < 0
          && !Style.has(style, Style.LITERAL | NumberStyle.SCIENTIFIC)) {
        int places = Math.max(-number.exponent, Style.get(style, Style.PLACES));
        Integer before = placesOfValue.put(column.values()[row], places);
        if (before != null && before != places) {
          return true;
        }
      }
    }
    return false;
  }
}
