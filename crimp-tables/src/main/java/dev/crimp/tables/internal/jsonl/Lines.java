package dev.crimp.tables.internal.jsonl;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one batch. Line ends, blank lines and lines that are no rows are the {@link
 * Punctuation} between the rows' values.
 */
final class Lines {
  /** A batch ends with the row that fills this many cells. */
  static final int MAX_CELLS = 1 << 21;

  /** What a gap comes before. */
  private static final int OBJECT = 0;

  private static final int OTHER = 1;
  private static final int END = 2;
  private static final int SLOTS = 6;

  private Lines() {}

  private static String usualGap(int slot) {
    return (slot & 1) == 0 ? "\n" : "";
  }

  /** Returns whether side data have a line or a value that the columns lack. */
  static boolean holdValues(byte[] sideData) {
    return sideData.length > 0 && sideData[0] != 0;
  }

  /** Shreds lines that the first pass has seen. */
  static final class Reading {
    private final Shredder.Shared shared;
    private final @Nullable Shredder objects;
    private final @Nullable Shredder others;
    private final Punctuation.Writer gaps;
    private final Shredder.Rows rows = new Shredder.Rows();

    /** Takes the count of rows to make room for. */
    Reading(Structure structure, byte[] text, int room) {
      shared = new Shredder.Shared(text);
      gaps = new Punctuation.Writer(SLOTS, Lines::usualGap, shared.replay);
      objects =
          structure.objects == null ? null : Shredder.of(structure.objects, shared, rows, room);
      others = structure.others == null ? null : Shredder.of(structure.others, shared, rows, room);
    }

    /** Reads lines of a piece until the batch is full, and returns where it stopped. */
    int read(Piece piece, int from) {
      byte[] text = shared.text;
      int gap = from;
      int at = from;
      while (at < piece.length() && shared.cells < MAX_CELLS) {
        at = Syntax.valueStart(text, at);
        if (text[at] != '\n' && (piece.clean() || Syntax.isRow(text, at))) {
          gap = row(text, gap, at);
          at = gap;
        } else {
          shared.hidesValues |= text[at] != '\n';
        }
        at = Math.min(piece.length(), Syntax.lineEnd(text, at) + 1);
      }
      int slot = Punctuation.slot(END, rows.count == 0);
      gaps.add(slot, slot, text, gap, at);
      return at;
    }

    private int row(byte[] text, int gap, int at) {
      boolean object = text[at] == '{';
      int expected = objects != null && (object || text[at] == 'n') ? OBJECT : OTHER;
      int slot = Punctuation.slot(object ? OBJECT : OTHER, rows.count == 0);
      gaps.add(Punctuation.slot(expected, rows.count == 0), slot, text, gap, at);
      if (!object && objects instanceof Structs.Reading keys) {
        keys.skip();
      }
      shared.cells += objects instanceof Structs.Reading && others == null ? 0 : 2;
      int end = shared.replay.read(Objects.requireNonNull(object ? objects : others), at);
      rows.count++;
      return end;
    }

    Batch finish() {
      ByteWriter sideData = new ByteWriter();
      sideData.u8(0);
      gaps.writeTo(sideData);
      List<Column> columns = new ArrayList<>();
      if (objects != null) {
        Column column = objects.finish(rows.count, sideData);
        columns.addAll(objects instanceof Structs.Reading ? column.children() : List.of(column));
      }
      if (others != null) {
        columns.add(others.finish(rows.count, sideData));
      }
      sideData.array()[0] = (byte) (shared.hidesValues ? 1 : 0);
      return new Batch(rows.count, columns, sideData.toArray());
    }
  }

  /** Appends the lines of a batch. */
  static void print(Batch batch, List<Field> fields, Layout layout, ByteWriter out) {
    ByteReader sideData = new ByteReader(batch.sideData());
    sideData.u8();
    Punctuation.Reader gaps = new Punctuation.Reader(SLOTS, Lines::usualGap, sideData);
    List<Column> columns = batch.columns();
    int keys = fields.size() - (layout.others() ? 1 : 0);
    Printer objects = null;
    if (layout.objects()) {
      Column all = layout.asMap() ? columns.get(0) : asStructs(batch, fields.subList(0, keys));
      objects = Printer.of(all, layout.asMap() ? fields.get(0).type() : all.type(), sideData);
    }
    Printer others =
        layout.others() ? Printer.of(columns.get(keys), fields.get(keys).type(), sideData) : null;
    sideData.expectEnd("the punctuation of a chunk");
    for (int row = 0; row < batch.rows(); row++) {
      boolean object = objects != null && (others == null || others.column.isNull(row));
      int sort = gaps.print(Punctuation.slot(object ? OBJECT : OTHER, row == 0), out) / 2;
      Printer printer = sort == OBJECT ? objects : others;
      if (printer == null || sort == END) {
        throw new CrimpException("a line is in no column");
      }
      printer.print(row, out);
    }
    gaps.print(Punctuation.slot(END, batch.rows() == 0), out);
  }

  private static Column asStructs(Batch batch, List<Field> keys) {
    ColumnType type =
        ColumnType.struct(
            keys.stream().map(Field::name).toList(), keys.stream().map(Field::type).toList());
    long[] ones = new long[batch.rows()];
    Arrays.fill(ones, 1);
    return Column.nested(type, batch.rows(), ones, null, batch.columns().subList(0, keys.size()));
  }
}
