package dev.crimp.columnar.internal.table;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves the rows of columns about: joins them, looks them up, and takes nulls out or puts them in.
 */
public final class Columns {
  private Columns() {}

  /** Returns a text or binary column with a row for each entry. */
  public static Column ofEntries(ColumnType type, Texts texts) {
    long[] codes = new long[texts.count()];
    Arrays.setAll(codes, code -> code);
    return new Column(type, type, codes.length, codes, null, texts, null);
  }

  public static int nullCount(Column column) {
    return count(column.nulls(), column.rows());
  }

  /** Returns how many of the first flags are set. */
  public static int count(boolean @Nullable [] flags, int length) {
    int count = 0;
    for (int i = 0; flags != null && i < length; i++) {
      count += flags[i] ? 1 : 0;
    }
    return count;
  }

  /** Returns a bitmap, from the low bit of each byte up. */
  public static byte[] bits(int count, IntPredicate isSet) {
    byte[] bytes = new byte[(count + 7) / 8];
    for (int i = 0; i < count; i++) {
      bytes[i >> 3] |= (byte) (isSet.test(i) ? 1 << (i & 7) : 0);
    }
    return bytes;
  }

  /** Returns a column of the same type, texts and children with other rows. */
  public static Column with(Column column, int rows, long[] values, boolean @Nullable [] nulls) {
    return new Column(
        column.type(),
        column.declared(),
        rows,
        values,
        nulls,
        column.texts(),
        null,
        column.children());
  }

  /** Returns the rows that are not null. */
  public static Column present(Column column) {
    boolean[] nulls = column.nulls();
    if (nulls == null) {
      return column;
    }
    long[] values = new long[column.rows()];
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      values[count] = column.values()[row];
      count += nulls[row] ? 0 : 1;
    }
    return with(column, count, values, null);
  }

  /** Returns structs, none of them null. */
  public static Column struct(ColumnType type, int rows, List<Column> fields) {
    long[] ones = new long[rows];
    Arrays.fill(ones, 1);
    return Column.nested(type, rows, ones, null, fields);
  }

  /** Makes rows of a nested column null, and drops what they held. It takes over the counts. */
  public static Column hide(Column column, boolean @Nullable [] nulls) {
    if (nulls == null) {
      return column;
    }
    long[] counts = column.values();
    int[] kept = new int[column.childRows(0, column.rows())];
    int count = 0;
    for (int row = 0, at = 0; row < column.rows(); row++) {
      int end = at + (int) counts[row];
      while (!nulls[row] && at < end) {
        kept[count++] = at++;
      }
      at = end;
      counts[row] = nulls[row] ? 0 : counts[row];
    }
    int[] rows = Arrays.copyOf(kept, count);
    List<Column> children = new ArrayList<>();
    for (Column child : column.children()) {
      children.add(Slices.pick(child, rows));
    }
    return Column.nested(column.type(), column.rows(), counts, nulls, children);
  }

  /**
   * Undoes {@link #present}: the rows of a column go where {@code gaps} has none, and nulls go
   * there.
   */
  public static Column spread(Column present, boolean[] gaps) {
    long[] values = new long[gaps.length];
    boolean[] nulls = present.nulls() == null ? gaps : gaps.clone();
    for (int row = 0, next = 0; row < values.length; row++) {
      if (!gaps[row]) {
        if (present.isNull(next)) {
          nulls[row] = true;
        }
        values[row] = present.values()[next++];
      }
    }
    return with(present, values.length, values, nulls);
  }

  /** Returns the rows of a dictionary that {@code indexes} name. It takes over both arrays. */
  public static Column lookUp(Column dictionary, long[] indexes, boolean @Nullable [] nulls) {
    boolean[] all =
        nulls == null && dictionary.nulls() != null ? new boolean[indexes.length] : nulls;
    long[] values = dictionary.values();
    for (int row = 0; row < indexes.length; row++) {
      long index = indexes[row];
      if (all != null && all[row]) {
        indexes[row] = 0;
      } else if (index < 0 || index >= dictionary.rows()) {
        throw new CrimpException(
            "a row names entry " + index + " of a dictionary of " + dictionary.rows());
      } else {
        indexes[row] = values[(int) index];
        if (all != null) {
          all[row] = dictionary.isNull((int) index);
        }
      }
    }
    return with(dictionary, indexes.length, indexes, all);
  }

  /**
   * Returns pieces laid end to end. The result depends on the values alone: texts are listed once,
   * in the order of first use, and there is an array of nulls only if there is a null.
   */
  public static Column join(ColumnType type, List<Column> pieces) {
    int rows = pieces.stream().mapToInt(Column::rows).sum();
    boolean[] nulls = null;
    int at = 0;
    for (Column piece : pieces) {
      if (piece.nulls() != null && nullCount(piece) > 0) {
        nulls = nulls == null ? new boolean[rows] : nulls;
        System.arraycopy(piece.nulls(), 0, nulls, at, piece.rows());
      }
      at += piece.rows();
    }
    if (Texts.holds(type)) {
      long[] codes = new long[rows];
      return new Column(type, type, rows, codes, nulls, joinTexts(pieces, codes), null);
    } else if (pieces.stream().anyMatch(WideDecimals::isWide)) {
      return joinDecimals(pieces, new WideDecimals.Builder(type, rows)).build(nulls);
    }
    List<Column> children = new ArrayList<>();
    for (ColumnType child : type.children()) {
      List<Column> own = new ArrayList<>();
      for (Column piece : pieces) {
        own.add(piece.children().get(children.size()));
      }
      children.add(join(child, own));
    }
    if (pieces.size() == 1) {
      return Column.nested(type, rows, pieces.get(0).values(), nulls, children);
    }
    long[] values = new long[rows];
    at = 0;
    for (Column piece : pieces) {
      System.arraycopy(piece.values(), 0, values, at, piece.rows());
      at += piece.rows();
    }
    return Column.nested(type, rows, values, nulls, children);
  }

  /** Does the work of some pieces, and joins them unless there is only one. */
  public static Column decode(ColumnType type, List<Supplier<Column>> pieces) {
    return pieces.size() == 1
        ? pieces.get(0).get()
        : join(type, pieces.stream().map(Supplier::get).toList());
  }

  @SuppressWarnings("ReferenceEquality") // Pieces of one dictionary share its very texts.
  private static Texts joinTexts(List<Column> pieces, long[] codes) {
    TextList joined = new TextList();
    Texts texts = Texts.EMPTY;
    int[] codesPlusOne = new int[0];
    int at = 0;
    for (Column piece : pieces) {
      if (piece.texts() != texts) {
        texts = piece.texts();
        codesPlusOne = new int[texts.count()];
      }
      for (int row = 0; row < piece.rows(); row++, at++) {
        if (!piece.isNull(row)) {
          int entry = (int) piece.values()[row];
          if (codesPlusOne[entry] == 0) {
            codesPlusOne[entry] =
                1 + joined.intern(texts.bytes(), texts.start(entry), texts.start(entry + 1));
          }
          codes[at] = codesPlusOne[entry] - 1L;
        }
      }
    }
    return joined.toTexts();
  }

  private static WideDecimals.Builder joinDecimals(List<Column> pieces, WideDecimals.Builder into) {
    int at = 0;
    for (Column piece : pieces) {
      Texts texts = piece.texts();
      for (int row = 0; row < piece.rows(); row++, at++) {
        long word = piece.values()[row];
        if (!WideDecimals.isWide(piece)) {
          into.set(at, word);
        } else if (!piece.isNull(row)) {
          into.set(at, texts.bytes(), texts.start((int) word), texts.start((int) word + 1));
        }
      }
    }
    return into;
  }

  /** Returns the bytes of a column's texts if each row had its own copy; 0 for numbers. */
  public static long textBytes(Column column) {
    int rows = Texts.holds(column.type()) ? column.rows() : 0;
    int[] starts = column.texts().starts();
    long[] codes = column.values();
    boolean[] nulls = column.nulls();
    long bytes = 0;
    for (int row = 0; row < rows; row++) {
      if (nulls == null || !nulls[row]) {
        bytes += starts[(int) codes[row] + 1] - starts[(int) codes[row]];
      }
    }
    return bytes;
  }

  /** Returns binary values that lie end to end, {@code width} bytes each. */
  public static Column ofFixed(ColumnType type, ByteReader in, int width, int count) {
    byte[] bytes = in.bytes((long) width * count);
    int[] starts = new int[count + 1];
    Arrays.setAll(starts, entry -> entry * width);
    return ofEntries(type, new Texts(bytes, starts, count));
  }

  /** Undoes {@link #ofFixed}; a null is all zeros. */
  public static byte[] toFixed(Column column, int width) {
    Texts texts = column.texts();
    for (int entry = 0; entry < texts.count(); entry++) {
      if (texts.length(entry) != width) {
        throw new CrimpException("a value has " + texts.length(entry) + " bytes, not " + width);
      }
    }
    byte[] bytes = new ByteWriter(0).reserve((long) width * column.rows());
    for (int row = 0; row < column.rows(); row++) {
      if (!column.isNull(row)) {
        System.arraycopy(
            texts.bytes(), texts.start((int) column.values()[row]), bytes, row * width, width);
      }
    }
    return bytes;
  }

  /**
   * Returns the type in seconds, or thousandths of them, or thousandths of those, that holds this.
   */
  public static ColumnType inWholeUnit(ColumnType type) {
    return withScale(type, type.scale() + Math.floorMod(-type.scale(), 3));
  }

  /** Returns a time or timestamp with another scale, and any other type as it is. */
  public static ColumnType withScale(ColumnType type, int scale) {
    return switch (type.valueType()) {
      case TIME -> ColumnType.time(scale);
      case TIMESTAMP -> ColumnType.timestamp(scale, type.zone());
      default -> type;
    };
  }
}
