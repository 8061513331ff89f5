package dev.crimp.internal.table;

import dev.crimp.ColumnType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column in one batch. Nobody changes its arrays once it is built.
 *
 * <p>Every value is a {@code long}, so each codec is written once: signed integers and the bits of
 * floats are sign-extended, unsigned integers are zero-extended, and text or binary is an index
 * into {@code texts}. The word of a list, struct or map is the count of its rows in each of the
 * {@code children}: its length, 1 for a struct, and 0 for a null.
 *
 * @param type what {@code values} hold
 * @param declared what a reader should see. It differs from {@code type} where text was held in a
 *     cheaper form: zero-padded codes as integers, short floats as decimals. {@link WideDecimals}
 *     are held as binary
 * @param values one for each row, of no meaning where the row is null; may be longer than needed
 * @param nulls true for each null row, or absent if there is none; may be longer than needed
 * @param texts the entries of a text or binary column, otherwise empty
 * @param spelling present if the column came from a text file
 * @param children one for each child of a nested type, with as many rows as the words add up to
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Column(
    ColumnType type,
    ColumnType declared,
    int rows,
    long[] values,
    boolean @Nullable [] nulls,
    Texts texts,
    @Nullable Spelling spelling,
    List<Column> children) {

  public Column(
      ColumnType type,
      ColumnType declared,
      int rows,
      long[] values,
      boolean @Nullable [] nulls,
      Texts texts,
      @Nullable Spelling spelling) {
    this(type, declared, rows, values, nulls, texts, spelling, List.of());
  }

  /** Returns a column of lists, structs or maps. */
  public static Column nested(
      ColumnType type, int rows, long[] counts, boolean @Nullable [] nulls, List<Column> children) {
    return new Column(type, type, rows, counts, nulls, Texts.EMPTY, null, children);
  }

  /** Returns a column of any type whose rows are all null. */
  public static Column ofNulls(ColumnType type, int rows) {
    boolean[] nulls = new boolean[rows];
    Arrays.fill(nulls, true);
    List<Column> children = new ArrayList<>();
    for (ColumnType child : type.children()) {
      children.add(ofNulls(child, 0));
    }
    return nested(type, rows, new long[rows], rows == 0 ? null : nulls, children);
  }

  /** Returns a column of numbers with no spelling. */
  public static Column of(ColumnType type, int rows, long[] values, boolean @Nullable [] nulls) {
    return new Column(type, type, rows, values, nulls, Texts.EMPTY, null);
  }

  /** Returns the same cells, for a reader to see as another type. */
  public Column declaredAs(ColumnType other) {
    return new Column(type, other, rows, values, nulls, texts, spelling, children);
  }

  public boolean isNested() {
    return type.valueType().isNested();
  }

  /** Returns the same lists, structs or maps around other children. */
  public Column withChildren(ColumnType other, List<Column> others) {
    return nested(other, rows, values, nulls, others);
  }

  /** Returns the count of child rows that these rows of a nested column have. */
  public int childRows(int from, int to) {
    long count = 0;
    for (int row = from; row < to; row++) {
      count += values[row];
    }
    return Math.toIntExact(count);
  }

  /** Returns where each row of a nested column starts in its children, and then their end. */
  public int[] offsets() {
    int[] offsets = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      offsets[row + 1] = offsets[row] + (int) values[row];
    }
    return offsets;
  }

  public boolean isNull(int row) {
    return nulls != null && nulls[row];
  }
}
