package dev.crimp.columnar.internal.parquet;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.table.Column;
import java.util.List;

/**
 * The repetition and definition levels of a leaf's entries, from which the lengths and nulls of all
 * the nodes above it follow. Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Levels(short[] repetitions, short[] definitions) {
  /** Returns those of a table's rows, before any column has had its say. */
  static Levels ofRows(int rows) {
    short[] zeros = new short[rows];
    return new Levels(zeros, zeros);
  }

  /** Returns the bits of a level that is at most {@code highest}. */
  static int width(int highest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(highest);
  }

  int count() {
    return definitions.length;
  }

  /**
   * Returns the levels of what lies in a node, or the final ones of a leaf. These are the levels of
   * the node's parent, so the entries that reach the node are the rows of {@code column}.
   */
  Levels into(SchemaNode node, Column column) {
    Place place = node.place();
    if (!place.isOptional() && Columns.nullCount(column) > 0) {
      throw new CrimpException("it is required and has a null");
    } else if (node.nested() == ValueType.LIST || node.nested() == ValueType.MAP) {
      return intoLists(node, column);
    } else if (!place.isOptional()) {
      return this;
    }
    short[] deeper = definitions.clone();
    for (int at = 0, row = 0; at < deeper.length; at++) {
      if (deeper[at] == place.exists() && !column.isNull(row++)) {
        deeper[at]++;
      }
    }
    return new Levels(repetitions, deeper);
  }

  private Levels intoLists(SchemaNode node, Column lists) {
    int count = count();
    for (int row = 0; row < lists.rows(); row++) {
      count += (int) Math.max(0, lists.values()[row] - 1);
    }
    Levels deeper = new Levels(new short[count], new short[count]);
    Place place = node.place();
    for (int from = 0, to = 0, row = 0; from < count(); from++) {
      int level = definitions[from];
      int length = 0;
      if (level == place.exists()) {
        length = (int) lists.values()[row];
        level = length > 0 ? node.filled() : lists.isNull(row) ? level : place.defined();
        row++;
      }
      deeper.repetitions[to] = repetitions[from];
      deeper.definitions[to++] = (short) level;
      for (int element = 1; element < length; element++) {
        deeper.repetitions[to] = (short) node.childRepetition();
        deeper.definitions[to++] = (short) level;
      }
    }
    return deeper;
  }

  private boolean startsRow(int at, Place place) {
    return repetitions[at] <= place.repetition() && definitions[at] >= place.exists();
  }

  private int rows(Place place) {
    int rows = 0;
    for (int at = 0; at < definitions.length; at++) {
      rows += startsRow(at, place) ? 1 : 0;
    }
    return rows;
  }

  /** Returns the rows of the leaf itself, given those that are not null. */
  Column toLeaf(Place place, Column present) {
    int rows = rows(place);
    if (rows == present.rows()) {
      return present;
    }
    boolean[] nulls = new boolean[rows];
    for (int at = 0, row = 0; at < definitions.length; at++) {
      if (startsRow(at, place)) {
        nulls[row++] = definitions[at] < place.defined();
      }
    }
    return Columns.spread(present, nulls);
  }

  /** Returns the rows of a node above the leaf. */
  Column toNested(SchemaNode node, ColumnType type, List<Column> children) {
    Place place = node.place();
    long[] counts = new long[rows(place)];
    boolean[] nulls = new boolean[counts.length];
    int repetition = node.childRepetition();
    int filled = node.filled();
    int total = 0;
    boolean open = false;
    for (int at = 0, row = -1; at < definitions.length; at++) {
      boolean hasChild = definitions[at] >= filled;
      if (repetitions[at] <= place.repetition()) {
        open = hasChild;
        if (definitions[at] >= place.exists()) {
          nulls[++row] = definitions[at] < place.defined();
        }
      } else if (!open || !hasChild) {
        throw new CrimpException("its levels go on with a list that is null or empty");
      }
      if (hasChild && repetitions[at] <= repetition) {
        counts[row]++;
        total++;
      }
    }
    for (Column child : children) {
      if (child.rows() != total) {
        throw new CrimpException("its leaves disagree on the lengths and nulls above them");
      }
    }
    int size = type.size().orElse(-1);
    for (int row = 0; size >= 0 && row < counts.length; row++) {
      if (!nulls[row] && counts[row] != size) {
        throw new CrimpException(
            "its Arrow schema says lists of " + size + ", and one has " + counts[row]);
      }
    }
    return Column.nested(type, counts.length, counts, nulls, children);
  }
}
