package dev.crimp.internal.template;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.Conversions;
import java.util.Arrays;

/** What another node holds beside each of a column's texts, in the first row that has that text. */
final class SourceCells {
  /** Longer cells are not copied from. */
  static final int MAX_LENGTH = 2048;

  private final Column texts;
  private final int[] rows;

  /** Takes the source's rows for the target's texts. */
  private SourceCells(Column texts, int[] rows) {
    this.texts = texts;
    this.rows = rows;
  }

  /** Returns for each text of a column the first row that has it, or -1. */
  static int[] firstRows(Column column) {
    int[] first = new int[column.texts().count()];
    Arrays.fill(first, -1);
    for (int row = column.rows() - 1; row >= 0; row--) {
      if (!column.isNull(row)) {
        first[(int) column.values()[row]] = row;
      }
    }
    return first;
  }

  /** Returns whether a leaf has as many rows as another, or as a node that this one lies in. */
  static boolean areBeside(Nodes nodes, int source, int target) {
    int node = target;
    while (node != TypeTree.NO_PARENT && nodes.rows(node) != nodes.rows(source)) {
      node = nodes.tree().parent(node);
    }
    return node != TypeTree.NO_PARENT && !nodes.tree().isNested(source);
  }

  /** Returns whether a column's cells have one text each, on which all readers agree. */
  static boolean haveText(Column column) {
    ValueType type = column.type().valueType();
    return type == ValueType.TEXT
        || type.isInteger()
        || (column.spelling() != null && !type.isFloat() && type != ValueType.BINARY);
  }

  /** Takes rows of the target, or -1, and a source that is {@link #areBeside beside} it. */
  static SourceCells of(Nodes nodes, int source, int target, int[] targetRows) {
    int[] rows = targetRows.clone();
    for (int node = target; nodes.rows(node) != nodes.rows(source); ) {
      node = nodes.tree().parent(node);
      int[] offsets = nodes.offsets(node);
      for (int i = 0; i < rows.length; i++) {
        rows[i] = rows[i] < 0 ? -1 : enclosing(offsets, rows[i]);
      }
    }
    Column column = nodes.leaf(source);
    if (!haveText(column)) {
      throw new CrimpException("a text is copied from a column of " + column.type());
    } else if (column.type().valueType() == ValueType.TEXT) {
      return new SourceCells(column, rows);
    }
    int[] picked = Arrays.stream(rows).filter(row -> row >= 0).sorted().distinct().toArray();
    Arrays.setAll(rows, i -> rows[i] < 0 ? -1 : Arrays.binarySearch(picked, rows[i]));
    ColumnType text = ColumnType.of(ValueType.TEXT);
    return new SourceCells(Conversions.convert(Slices.pick(column, picked), text), rows);
  }

  private static int enclosing(int[] offsets, int child) {
    int low = 0;
    for (int high = offsets.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (offsets[middle] <= child) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  byte[] bytes() {
    return texts.texts().bytes();
  }

  /** Returns where the cell for a text starts in {@link #bytes}. */
  int start(int text) {
    return isAbsent(text) ? 0 : texts.texts().start((int) texts.values()[rows[text]]);
  }

  /** Returns its length, which is 0 if it is null or too long. */
  int length(int text) {
    int length = isAbsent(text) ? 0 : texts.texts().length((int) texts.values()[rows[text]]);
    return length > MAX_LENGTH ? 0 : length;
  }

  private boolean isAbsent(int text) {
    return rows[text] < 0 || texts.isNull(rows[text]);
  }
}
