package dev.crimp.internal.column;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.Spelling;

/** A column's spelling: its two styles, the rows that differ with their styles, and literals. */
public final class SpellingFormat {
  private static final long LITERAL = 1;

  private SpellingFormat() {}

  /**
   * Returns whether a style has bit 62 or 63, which the first release would pass over. The style
   * for values is then stored as a literal, which that release refuses to print.
   */
  private static boolean hasLateBits(long valueStyle, long[] styles) {
    long all = valueStyle;
    for (long style : styles) {
      all |= (style & LITERAL) == 0 ? style : 0;
    }
    return all >>> 62 != 0;
  }

  public static void write(Spelling spelling, Mode mode, ByteWriter out) {
    out.varint(
        spelling.valueStyle()
            | (hasLateBits(spelling.valueStyle(), spelling.styles()) ? LITERAL : 0));
    out.varint(spelling.nullStyle());
    int[] rows = spelling.rows();
    out.varint(rows.length);
    if (rows.length > 0) {
      long[] gaps = new long[rows.length];
      for (int i = 0; i < rows.length; i++) {
        gaps[i] = rows[i] - (i == 0 ? 0L : rows[i - 1] + 1L);
      }
      Sequence.write(gaps, rows.length, Domain.INTEGER, mode, out);
      Sequence.write(spelling.styles(), rows.length, Domain.INTEGER, mode, out);
    }
    TextsFormat.write(spelling.literals(), mode, out);
  }

  public static Spelling read(ByteReader in, int columnRows) {
    long valueStyle = in.varint();
    long nullStyle = in.varint();
    int[] rows = new int[in.count("the count of cells with their own spelling", columnRows)];
    long[] styles = new long[0];
    if (rows.length > 0) {
      long[] gaps = Sequence.parse(in, rows.length).toArray();
      int next = 0;
      for (int i = 0; i < rows.length; i++) {
        if (gaps[i] < 0 || gaps[i] >= columnRows - next) {
          throw in.damaged("a spelling names a row outside its chunk");
        }
        rows[i] = next + (int) gaps[i];
        next = rows[i] + 1;
      }
      styles = Sequence.parse(in, rows.length).toArray();
    }
    valueStyle &= hasLateBits(valueStyle, styles) ? ~LITERAL : -1L;
    return new Spelling(valueStyle, nullStyle, rows, styles, TextsFormat.read(in));
  }
}
