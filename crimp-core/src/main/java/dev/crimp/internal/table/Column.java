package dev.crimp.internal.table;

import dev.crimp.ColumnType;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column in one batch. Nobody changes its arrays once it is built.
 *
 * <p>Every value is a {@code long}, so each codec is written once: signed integers and the bits of
 * floats are sign-extended, unsigned integers are zero-extended, and text or binary is an index
 * into {@code texts}.
 *
 * @param type what {@code values} hold
 * @param declared what a reader should see. It differs from {@code type} where text was held in a
 *     cheaper form: zero-padded codes as integers, short floats as decimals. {@link WideDecimals}
 *     are held as binary
 * @param values one for each row, of no meaning where the row is null; may be longer than needed
 * @param nulls true for each null row, or absent if there is none; may be longer than needed
 * @param texts the entries of a text or binary column, otherwise empty
 * @param spelling present if the column came from a text file
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Column(
    ColumnType type,
    ColumnType declared,
    int rows,
    long[] values,
    boolean @Nullable [] nulls,
    Texts texts,
    @Nullable Spelling spelling) {

  /** Returns a column of numbers with no spelling. */
  public static Column of(ColumnType type, int rows, long[] values, boolean @Nullable [] nulls) {
    return new Column(type, type, rows, values, nulls, Texts.EMPTY, null);
  }

  /** Returns the same cells, for a reader to see as another type. */
  public Column declaredAs(ColumnType other) {
    return new Column(type, other, rows, values, nulls, texts, spelling);
  }

  public boolean isNull(int row) {
    return nulls != null && nulls[row];
  }
}
