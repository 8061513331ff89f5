package dev.crimp.internal.text;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import java.nio.charset.StandardCharsets;

/** Prints the values that no {@link Style} spells: bytes, long decimals and nested values. */
final class LongCells {
  private static final String HEX = "0123456789abcdef";

  private LongCells() {}

  static boolean areIn(Column column) {
    return column.isNested()
        || column.type().valueType() == ValueType.BINARY
        || column.type().scale() > Digits.MAX_SIGNED;
  }

  /** Returns the column as text: bytes in hexadecimal, and decimals with all their places. */
  static Column toText(Column column) {
    if (column.isNested()) {
      return JsonCells.toText(column);
    }
    TextList printed = new TextList();
    long[] codes = column.values();
    if (column.declared().valueType() == ValueType.BINARY && Texts.holds(column.type())) {
      Texts texts = column.texts();
      for (int i = 0; i < texts.count(); i++) {
        for (int at = texts.start(i); at < texts.start(i + 1); at++) {
          printed.bytes().u8(HEX.charAt((texts.bytes()[at] >> 4) & 15));
          printed.bytes().u8(HEX.charAt(texts.bytes()[at] & 15));
        }
        printed.endEntry();
      }
    } else {
      codes = new long[column.rows()];
      for (int row = 0; row < codes.length; row++) {
        if (!column.isNull(row)) {
          byte[] digits = ascii(WideDecimals.value(column, row).toPlainString());
          codes[row] = printed.intern(digits, 0, digits.length);
        }
      }
    }
    ColumnType text = Conversions.TEXT;
    return new Column(text, text, column.rows(), codes, column.nulls(), printed.toTexts(), null);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
