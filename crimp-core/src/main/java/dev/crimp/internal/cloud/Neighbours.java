package dev.crimp.internal.cloud;

import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.BatchMemory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a chunk in line order, and for each the two earlier rows that lie nearest: along its
 * line, and across in the line before. Where there is no such row the index is {@code rows}, at
 * which every plane holds 0.
 */
final class Neighbours {
  final Lines lines;
  final int rows;

  /** The rows that take part, line by line, and then the others. */
  final int[] order;

  /** How many rows take part. */
  final int count;

  final boolean[] leftOut;

  /** Rows with the same key are in one line, or in one column if the lines are rows. */
  private final int[] keys;

  private final int keyCount;
  private int[] places = new int[0];
  private int[] along = new int[0];
  private int[] across = new int[0];

  Neighbours(Lines lines, Planes planes) {
    this.lines = lines;
    rows = planes.rows;
    count = rows;
    leftOut = new boolean[rows];
    order = BatchMemory.intsToFill(rows);
    keyCount = lines.kind() == Lines.Kind.RINGS ? Lines.MAX_RINGS : Math.max(1, lines.parameter());
    keys =
        lines.kind() == Lines.Kind.RINGS
            ? planes.wholeNumbers(lines.parameter(), keyCount - 1)
            : new int[0];
    int period = lines.kind() == Lines.Kind.TURNS ? keyCount : 1;
    if (keys.length == 0) {
      for (int line = 0, at = 0; line < period; line++) {
        for (int row = line; row < rows; row += period) {
          order[at++] = row;
        }
      }
    } else {
      sortByKey();
    }
  }

  private void sortByKey() {
    int[] starts = new int[keyCount + 1];
    for (int row = 0; row < rows; row++) {
      starts[keys[row] + 1]++;
    }
    for (int key = 0; key < keyCount; key++) {
      starts[key + 1] += starts[key];
    }
    for (int row = 0; row < rows; row++) {
      order[starts[keys[row]]++] = row;
    }
  }

  private Neighbours(Neighbours all, boolean[] leftOut, int count) {
    this.leftOut = leftOut;
    this.count = count;
    lines = all.lines;
    rows = all.rows;
    keys = all.keys;
    keyCount = all.keyCount;
    order = BatchMemory.intsToFill(rows);
    int kept = 0;
    int others = count;
    for (int row : all.order) {
      order[leftOut[row] ? others++ : kept++] = row;
    }
  }

  /** Leaves out the missing rows, of which there are {@code gone}. */
  Neighbours without(boolean[] missing, int gone) {
    return gone == 0 ? this : new Neighbours(this, missing, rows - gone);
  }

  void clearLeftOut(long[] byRow) {
    for (int i = count; i < rows; i++) {
      byRow[order[i]] = 0;
    }
  }

  /** Returns whether line order is row order, with no row left out. */
  boolean isPlain() {
    return count == rows && !lines.interleaved();
  }

  int[] along() {
    if (along.length == 0) {
      link();
    }
    return along;
  }

  int[] across() {
    along();
    return across;
  }

  /** Returns whether two rows, neither of them the absent one, have the same key. */
  boolean sameKey(int row, int other) {
    return row < rows
        && other < rows
        && (keys.length > 0 ? keys[row] == keys[other] : (row - other) % keyCount == 0);
  }

  private void link() {
    int[] before = BatchMemory.ints(rows + 1);
    int[] sameKey = BatchMemory.ints(rows + 1);
    int[] last = new int[keyCount];
    Arrays.fill(last, rows);
    before[rows] = rows;
    sameKey[rows] = rows;
    boolean single = lines.kind() == Lines.Kind.SINGLE;
    for (int row = 0, previous = rows, turn = 0; row < rows; row++) {
      int key = keys.length > 0 ? keys[row] : turn;
      turn = turn + 1 == keyCount ? 0 : turn + 1;
      if (!leftOut[row]) {
        before[row] = previous;
        sameKey[row] = single ? before[previous] : last[key] == rows ? previous : last[key];
        last[key] = row;
        previous = row;
      }
    }
    along = lines.interleaved() ? sameKey : before;
    across = lines.interleaved() ? before : sameKey;
  }

  /** Returns the inverse of {@link #order}. */
  private int[] places() {
    if (places.length == 0) {
      places = BatchMemory.intsToFill(rows);
      for (int i = 0; i < rows; i++) {
        places[order[i]] = i;
      }
    }
    return places;
  }

  /**
   * Returns a value for each row in {@link #order}, in scratch memory. It walks the rows, as its
   * inverses do: a walk along a line would fetch each cache line once for every value in it.
   */
  long[] inOrder(long[] byRow, Scratch scratch) {
    if (isPlain()) {
      return byRow;
    }
    int[] place = places();
    long[] inOrder = scratch.longs(rows);
    for (int row = 0; row < rows; row++) {
      inOrder[place[row]] = byRow[row];
    }
    return inOrder;
  }

  /** Stores {@code length} values in the rows from place {@code from} of the order on. */
  void scatter(long[] src, int from, int length, long[] byRow) {
    for (int i = 0; i < length; i++) {
      byRow[order[from + i]] = src[i];
    }
  }

  /** Undoes {@link #inOrder}. The rows that are left out hold 0 unless they have a sequence. */
  long[] byRow(Sequence taking, @Nullable Sequence others, Scratch scratch) {
    long[] byRow = BatchMemory.longsToFill(rows);
    if (isPlain()) {
      taking.readAll(byRow, 0);
      return byRow;
    }
    int mark = scratch.mark();
    long[] inOrder = scratch.longs(rows);
    taking.readAll(inOrder, 0);
    if (others == null) {
      Arrays.fill(inOrder, count, rows, 0);
    } else {
      others.readAll(inOrder, count);
    }
    int[] place = places();
    for (int row = 0; row < rows; row++) {
      byRow[row] = inOrder[place[row]];
    }
    scratch.release(mark);
    return byRow;
  }

  /** Returns about this many rows that take part, in short stretches of line order. */
  int[] sample(int wanted) {
    int stretch = 8;
    int[] sample = new int[Math.min(count, wanted / stretch * stretch)];
    for (int i = 0; i < sample.length; i++) {
      int start =
          sample.length == count
              ? i / stretch * stretch
              : Scatter.place(i / stretch, count - stretch, sample.length / stretch);
      sample[i] = order[start + i % stretch];
    }
    return sample;
  }
}
