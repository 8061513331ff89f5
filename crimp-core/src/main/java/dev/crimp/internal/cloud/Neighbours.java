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
  /** How many values each of some {@linkplain #crowdedPeriod crowded} lines gets at a time. */
  private static final int TILE_TURNS = 32;

  final Lines lines;
  final int rows;

  /** How many rows take part. */
  final int count;

  /** Rows with the same key are in one line, or in one column if the lines are rows. */
  private final int[] keys;

  private final int keyCount;

  /** Each of these is made when it is first needed. */
  private int[] places = new int[0];

  private int[] order = new int[0];
  private boolean[] leftOut = new boolean[0];
  private int[] along = new int[0];
  private int[] across = new int[0];

  Neighbours(Lines lines, Planes planes) {
    this.lines = lines;
    rows = planes.rows;
    count = rows;
    keyCount = lines.kind() == Lines.Kind.RINGS ? Lines.MAX_RINGS : Math.max(1, lines.parameter());
    keys =
        lines.kind() == Lines.Kind.RINGS
            ? planes.wholeNumbers(lines.parameter(), keyCount - 1)
            : new int[0];
  }

  /** Every row in one line, with these neighbours. */
  Neighbours(Planes planes, int[] along, int[] across) {
    this(Lines.SINGLE, planes);
    this.along = along;
    this.across = across;
  }

  private Neighbours(Neighbours all, int[] missing, int count) {
    this.count = count;
    lines = all.lines;
    rows = all.rows;
    keys = all.keys;
    keyCount = all.keyCount;
    places = BatchMemory.roomForInts(rows);
    int[] ranks = all.isPlain() ? places : missing;
    for (int i = 0, gone = 0; i < rows; i++) {
      // No branch, since the holes of a scan are hard to predict.
      int flag = missing[i];
      ranks[i] = i - gone + (-flag & (count + 2 * gone - i));
      gone += flag;
    }
    if (!all.isPlain()) {
      int[] place = all.places();
      for (int row = 0; row < rows; row++) {
        places[row] = ranks[place[row]];
      }
    }
  }

  /**
   * Leaves out the {@code gone} rows that have a 1 in a list in line order, and spoils that list.
   */
  Neighbours without(int[] missing, int gone) {
    return gone == 0 ? this : new Neighbours(this, missing, rows - gone);
  }

  /** Returns the place of each row in {@link #order}. The array may be longer. */
  int[] places() {
    if (places.length == 0) {
      places = BatchMemory.roomForInts(rows);
      if (keys.length > 0) {
        placeByKey();
      } else {
        placeInTurns(lines.interleaved() ? keyCount : 1);
      }
    }
    return places;
  }

  private void placeByKey() {
    int[] starts = new int[keyCount + 1];
    for (int row = 0; row < rows; row++) {
      starts[keys[row] + 1]++;
    }
    for (int key = 0; key < keyCount; key++) {
      starts[key + 1] += starts[key];
    }
    for (int row = 0; row < rows; row++) {
      places[row] = starts[keys[row]]++;
    }
  }

  private void placeInTurns(int period) {
    int[] place = places;
    for (int line = 0; line < Math.min(period, rows); line++) {
      place[line] = line * (rows / period) + Math.min(line, rows % period);
    }
    for (int row = period; row < rows; row++) {
      place[row] = place[row - period] + 1;
    }
  }

  /**
   * Returns the rows that take part, line by line, and then the others. The array may be longer.
   */
  int[] order() {
    if (order.length == 0) {
      int[] place = places();
      order = BatchMemory.roomForInts(rows);
      for (int row = 0; row < rows; row++) {
        order[place[row]] = row;
      }
    }
    return order;
  }

  boolean[] leftOut() {
    if (leftOut.length == 0) {
      leftOut = new boolean[rows];
      for (int row = 0; count < rows && row < rows; row++) {
        leftOut[row] = places[row] >= count;
      }
    }
    return leftOut;
  }

  void clearLeftOut(long[] byRow) {
    for (int i = count; i < rows; i++) {
      byRow[order()[i]] = 0;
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
    boolean[] absent = leftOut();
    for (int row = 0, previous = rows, turn = 0; row < rows; row++) {
      int key = keys.length > 0 ? keys[row] : turn;
      turn = turn + 1 == keyCount ? 0 : turn + 1;
      if (!absent[row]) {
        before[row] = previous;
        sameKey[row] = single ? before[previous] : last[key] == rows ? previous : last[key];
        last[key] = row;
        previous = row;
      }
    }
    along = lines.interleaved() ? sameKey : before;
    across = lines.interleaved() ? before : sameKey;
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
    int period = crowdedPeriod();
    if (period == 1) {
      for (int row = 0; row < rows; row++) {
        inOrder[place[row]] = byRow[row];
      }
      return inOrder;
    }
    for (int first = 0, tile = period * TILE_TURNS; first < rows; first += tile) {
      for (int line = 0; line < period; line++) {
        scatter(byRow, first + line, Math.min(rows, first + tile), period, place, inOrder);
      }
    }
    return inOrder;
  }

  private static void scatter(
      long[] byRow, int from, int to, int step, int[] place, long[] inOrder) {
    for (int row = from; row < to; row += step) {
      inOrder[place[row]] = byRow[row];
    }
  }

  /**
   * Returns the count of lines that take turns if they start a large power of two apart, and else
   * 1. Such lines evict each other from the cache when each gets only one value at a time.
   */
  int crowdedPeriod() {
    return lines.kind() == Lines.Kind.TURNS && count == rows && rows % (128L * keyCount) == 0
        ? keyCount
        : 1;
  }

  /** Stores {@code length} values in the rows from place {@code from} of the order on. */
  void scatter(long[] src, int from, int length, long[] byRow) {
    int[] row = order();
    for (int i = 0; i < length; i++) {
      byRow[row[from + i]] = src[i];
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
      sample[i] = order()[start + i % stretch];
    }
    return sample;
  }
}
