package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.SequentialDecoder;
import dev.crimp.internal.table.Column;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads one leaf of a nested column in one row group. Only the levels tell where a row ends, so
 * they are read ahead at once; the values are left to the workers.
 */
final class LevelReader {
  private static final int LEAST_STEP = 1 << 10;
  private static final int MOST_STEP = 1 << 16;

  /** The levels of some rows, and the work of decoding their values that are not null. */
  record Piece(Levels levels, List<Supplier<Column>> values) {}

  /** A page, and how many of its entries have not been taken. */
  private static final class Opened {
    final Page page;
    final SequentialDecoder values;
    int left;

    Opened(String name, Page page) {
      this.page = page;
      this.values = new SequentialDecoder(name, page::present);
      this.left = page.rows();
    }
  }

  private final Leaf leaf;
  private final String name;
  private final ChunkReader chunk;

  /** For each repetition level, the most cells that an entry adds to the column. */
  private final int[] cells;

  private final Deque<Opened> pages = new ArrayDeque<>();
  private int unreadInPage;
  private long rowsLeft;

  /** The levels that are read ahead lie from {@link #start} up to {@link #end}. */
  private short[] repetitions = new short[0];

  private short[] definitions = new short[0];
  private int start;
  private int end;

  /** Takes the leaf, and those nodes above it of which it is the first. */
  LevelReader(Leaf leaf, List<Place> counted, ChunkReader chunk, long rows) {
    this.leaf = leaf;
    this.name = leaf.name();
    this.chunk = chunk;
    this.rowsLeft = rows;
    cells = new int[leaf.place().repetition() + 1];
    counted.forEach(place -> cells[place.repetition()]++);
    for (int level = cells.length - 2; level >= 0; level--) {
      cells[level] += cells[level + 1];
    }
  }

  /** As {@link ColumnarFile.Cursor#cells}. */
  long cells(int rows, long most) {
    if (cells.length == 1) {
      return (long) rows * cells[0];
    }
    long sum = 0;
    for (int entry = 0, started = 0; sum <= most && has(entry); entry++) {
      int level = repetitions[start + entry];
      if (level == 0 && started++ == rows) {
        break;
      }
      sum += cells[level];
    }
    return sum;
  }

  Piece take(int rows) {
    int count = 0;
    int started = 0;
    while (has(count) && (repetitions[start + count] > 0 || started < rows)) {
      started += repetitions[start + count++] == 0 ? 1 : 0;
    }
    rowsLeft -= rows;
    if (started < rows || repetitions[start] > 0 || (rowsLeft == 0 && has(count))) {
      throw new CrimpException(
          "column '" + name + "': its pages do not have the rows of their group");
    }
    Levels levels =
        new Levels(
            Arrays.copyOfRange(repetitions, start, start + count),
            Arrays.copyOfRange(definitions, start, start + count));
    return new Piece(levels, values(start + count));
  }

  private List<Supplier<Column>> values(int until) {
    List<Supplier<Column>> values = new ArrayList<>();
    int defined = leaf.place().defined();
    while (start < until) {
      Opened first = pages.element();
      int count = Math.min(first.left, until - start);
      int present = 0;
      for (int last = start + count; start < last; start++) {
        present += definitions[start] == defined ? 1 : 0;
      }
      values.add(first.values.take(present));
      first.left -= count;
      if (first.left == 0) {
        pages.remove();
      }
    }
    return values;
  }

  /** Returns whether the chunk has an entry this far ahead, and reads on to it. */
  private boolean has(int entry) {
    return start + entry < end || Faults.inColumn(name, this::readAhead);
  }

  private boolean readAhead() throws IOException {
    while (unreadInPage == 0) {
      if (!chunk.hasPages()) {
        return false;
      }
      Opened next = new Opened(name, chunk.nextPage());
      unreadInPage = next.left;
      if (next.left > 0) {
        pages.add(next);
      }
    }
    int held = end - start;
    int count = Math.min(unreadInPage, Math.max(LEAST_STEP, Math.min(MOST_STEP, held)));
    if (end + count > repetitions.length) {
      int room = held + held / 2 + count;
      repetitions = Arrays.copyOfRange(repetitions, start, start + room);
      definitions = Arrays.copyOfRange(definitions, start, start + room);
      start = 0;
      end = held;
    }
    pages.getLast().page.readLevels(count, repetitions, definitions, end);
    end += count;
    unreadInPage -= count;
    return true;
  }
}
