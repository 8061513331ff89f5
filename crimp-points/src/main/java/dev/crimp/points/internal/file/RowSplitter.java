package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.text.Cells;
import dev.crimp.internal.text.DeclaredParser;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits lines of numbers into columns and {@link Gaps}. Threads may share it. */
final class RowSplitter {
  private static final byte CELL = 0;
  private static final byte GAP = 1;
  private static final byte END = 2;

  /** Blanks before a number join its cell, whose spelling knows about aligned columns. */
  private static final int MOST_BLANKS = 24;

  /** {@link Cells} asks for spare bytes after the last one. */
  private static final int SPARE_BYTES = 16;

  private final List<ValueType> types;
  private final @Nullable GuessedTypes guessed;
  private final BitSet padding;
  private final int values;
  private final boolean decimalComma;
  private final byte[] classes = new byte[256];

  RowSplitter(List<ValueType> types, @Nullable GuessedTypes guessed, BitSet padding, Comma comma) {
    this.guessed = guessed;
    this.types = types;
    this.padding = padding;
    this.values = types.size() + padding.cardinality();
    this.decimalComma = comma == Comma.DECIMAL_MARK;
    for (int next = 0; next < classes.length; next++) {
      boolean ends = next == '\n' || next == '\r' || next == '#';
      classes[next] = ends ? END : comma.separates(next) ? GAP : CELL;
    }
  }

  Batch parse(LineReader.Block block) {
    byte[] text = block.bytes();
    int columns = types.size();
    byte[] cells =
        Allocation.room((long) text.length + SPARE_BYTES, 1, "a block of lines", byte[]::new);
    int[] bounds = new int[block.rows() * (columns + 1)];
    Gaps.Recorder gaps = new Gaps.Recorder(decimalComma);
    int bound = 0;
    int size = 0;
    int gap = 0;
    for (int row = 0; row < block.rows(); row++) {
      int at = block.starts()[row];
      int end = block.ends()[row];
      for (int value = 0; value < values; value++) {
        int floor = value == 0 ? at : at + 1;
        int first = skip(GAP, text, at, end);
        at = skip(CELL, text, first, end);
        if (at == first) {
          throw wrongCount(block, row, Integer.toString(value));
        } else if (padding.get(value)) {
          continue;
        }
        floor = Math.max(floor, first - MOST_BLANKS);
        while (first > floor && text[first - 1] == ' ') {
          first--;
        }
        gaps.add(text, gap, first);
        bounds[bound++] = size;
        System.arraycopy(text, first, cells, size, at - first);
        size += at - first;
        cells[size++] = '\n';
        gap = at;
      }
      at = skip(GAP, text, at, end);
      if (skip(CELL, text, at, end) > at) {
        throw wrongCount(block, row, "more");
      }
      bounds[bound++] = size;
      gaps.add(text, gap, end);
      gaps.endRow();
      gap = end;
    }
    for (int i = 0; decimalComma && i < size; i++) {
      cells[i] = Comma.exchange(cells[i]);
    }
    List<Column> parsed =
        DeclaredParser.parse(
            new Cells(cells, bounds, block.rows(), columns),
            guessed == null ? types : guessed.ofBatch(cells, bounds),
            row -> line(block, row));
    return new Batch(block.rows(), parsed, gaps.sideData());
  }

  private int skip(byte kind, byte[] text, int from, int end) {
    int at = from;
    while (at < end && classes[text[at] & 0xFF] == kind) {
      at++;
    }
    return at;
  }

  private static long line(LineReader.Block block, int row) {
    return block.firstLine() + block.lines()[row];
  }

  private CrimpException wrongCount(LineReader.Block block, int row, String found) {
    return new CrimpException(
        "line " + line(block, row) + ": a point has " + values + " values, and this has " + found);
  }
}
