package dev.crimp.tables.internal.jsonl;

import dev.crimp.ColumnType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.Texts;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the values at one path of some checked lines into a column; the mirror of {@link
 * Printer}.
 */
abstract class Shredder {
  /** What the shredders of one batch share. */
  static final class Shared {
    final byte[] text;
    final Replay replay;

    /** The cells that have been filled, null or not. */
    long cells;

    /** Whether the text has a value that no column holds as it is. */
    boolean hidesValues;

    Shared(byte[] text) {
      this.text = text;
      replay = new Replay(text);
    }
  }

  /** How many rows the children of one node have, without those of the value being read. */
  static final class Rows {
    int count;
  }

  final Shared shared;
  final byte[] text;
  final ColumnType type;

  /** A word for each row. */
  long[] words;

  /** What a container needs to {@link #take} its last value again: a count of gaps or elements. */
  int size;

  private final Rows before;
  private boolean[] present;
  private int presentCount;

  Shredder(Node node, Shared shared, Rows before, int rows) {
    this.shared = shared;
    this.before = before;
    text = shared.text;
    type = node.type();
    words = BatchMemory.longsAtLeast(rows);
    present = new boolean[words.length];
  }

  /** Takes the count of rows to make room for. */
  static Shredder of(Node node, Shared shared, Rows before, int rows) {
    return switch (node.type().valueType()) {
      case STRUCT -> new Structs.Reading(node, shared, before, rows);
      case LIST, MAP -> new Lists.Reading(node, shared, before, rows);
      case TEXT -> new Strings.Reading(node, shared, before, rows);
      case BOOL, I64 -> new Scalars.Words(node, shared, before, rows);
      default -> new Scalars.Spelled(node, shared, before, rows);
    };
  }

  /**
   * Reads a value and returns its end. The index is its place in its list, or else 0. Rows rise,
   * and those that are left out are null.
   */
  final int read(int at, int index) {
    if (text[at] == 'n') {
      return at + "null".length();
    }
    int end = readValue(at, fill(index));
    shared.replay.note(this, index, at, end);
    return end;
  }

  /** Returns the row of a value that is not null. */
  final int fill(int index) {
    int row = before.count + index;
    if (row >= present.length) {
      grow(Math.max(row + 16, 2 * present.length));
    }
    present[row] = true;
    presentCount++;
    return row;
  }

  private void grow(int rows) {
    words = Arrays.copyOf(words, rows);
    present = Arrays.copyOf(present, rows);
  }

  /** Reads a value that is not null, sets its row's word, and returns its end. */
  abstract int readValue(int at, int row);

  /**
   * Does the same for a value whose bounds are known. If it is a container, its children have been
   * taken, and its gaps are as expected.
   */
  abstract void take(int start, int end, int size, int row);

  /** Returns the column, and appends what its {@link Printer} needs beside it. */
  final Column finish(int rows, ByteWriter sideData) {
    if (rows > present.length) {
      grow(rows);
    }
    for (int row = 0; presentCount < rows && row < rows; row++) {
      present[row] = !present[row];
    }
    return column(rows, presentCount < rows ? present : null, sideData);
  }

  abstract Column column(int rows, boolean @Nullable [] nulls, ByteWriter sideData);

  /** Returns the column whose words, until now, are rows of {@code parsed}. */
  final Column gather(Column parsed, int rows, boolean @Nullable [] nulls) {
    Spelling spelling = Objects.requireNonNull(parsed.spelling());
    int[] odd = new int[0];
    long[] styles = new long[0];
    int count = 0;
    long[] own = new long[spelling.rows().length == 0 ? 0 : parsed.rows()];
    Arrays.fill(own, spelling.valueStyle());
    for (int i = 0; i < spelling.rows().length; i++) {
      own[spelling.rows()[i]] = spelling.styles()[i];
    }
    for (int row = 0; row < rows; row++) {
      if (nulls == null || !nulls[row]) {
        int cell = (int) words[row];
        words[row] = parsed.values()[cell];
        if (own.length > 0 && own[cell] != spelling.valueStyle()) {
          if (count == odd.length) {
            odd = Arrays.copyOf(odd, 2 * count + 8);
            styles = Arrays.copyOf(styles, odd.length);
          }
          odd[count] = row;
          styles[count++] = own[cell];
        }
      }
    }
    odd = Arrays.copyOf(odd, count);
    styles = Arrays.copyOf(styles, count);
    Spelling gathered = new Spelling(spelling.valueStyle(), 0, odd, styles, spelling.literals());
    return new Column(parsed.type(), type, rows, words, nulls, Texts.EMPTY, gathered);
  }
}
