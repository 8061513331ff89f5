package dev.crimp.internal.pack;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A row of the main table: one batch of an entry, or an entry that has none.
 *
 * @param index its place among the batches of its entry
 * @param member the place of the chunk that holds it among the streams of its group, or NONE
 * @param slot its place in that chunk if that is a {@link Joint}, or NONE
 */
record Piece(Head head, int index, int member, int slot) {
  static final int NONE = -1;
  private static final List<Label.Type> TYPES = List.of(Label.Type.values());
  private static final List<Cell> CELLS = List.of(Cell.values());

  /** The columns of the main table, in order. */
  private enum Cell {
    NAME(ValueType.TEXT),
    TYPE(ValueType.I32),
    BYTES(ValueType.I64),
    SECONDS(ValueType.I64),
    NANOS(ValueType.I32),
    MODE(ValueType.I32),
    CONTENT(ValueType.BINARY),
    ROWS(ValueType.I64),
    PIECES(ValueType.I32),
    PIECE(ValueType.I32),
    MEMBER(ValueType.I32),
    SLOT(ValueType.I32);

    private final ValueType type;

    Cell(ValueType type) {
      this.type = type;
    }
  }

  static List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (Cell cell : Cell.values()) {
      fields.add(new Field(cell.name().toLowerCase(Locale.ROOT), ColumnType.of(cell.type)));
    }
    return fields;
  }

  static Batch toBatch(List<Piece> pieces) {
    List<Column> columns = new ArrayList<>();
    for (Cell cell : Cell.values()) {
      TextList texts = new TextList();
      long[] words = pieces.stream().mapToLong(piece -> piece.word(cell, texts)).toArray();
      ColumnType type = ColumnType.of(cell.type);
      columns.add(new Column(type, type, words.length, words, null, texts.toTexts(), null));
    }
    return new Batch(pieces.size(), columns);
  }

  private long word(Cell cell, TextList texts) {
    Label label = head.label();
    Instant time = label.time();
    long seconds = time.getEpochSecond();
    int nanos = time.getNano();
    return switch (cell) {
      case NAME -> intern(label.name().getBytes(StandardCharsets.UTF_8), texts);
      case TYPE -> TYPES.indexOf(label.type());
      case BYTES -> label.bytes();
      case SECONDS -> seconds;
      case NANOS -> nanos;
      case MODE -> label.mode();
      case CONTENT ->
          intern(
              label.hasContent() ? head.content() : label.target().getBytes(StandardCharsets.UTF_8),
              texts);
      case ROWS -> head.rows();
      case PIECES -> head.pieces();
      case PIECE -> index;
      case MEMBER -> member;
      case SLOT -> slot;
    };
  }

  private static int intern(byte[] bytes, TextList texts) {
    return texts.intern(bytes, 0, bytes.length);
  }

  /** Refuses a batch that is none of a main table. */
  static void check(Batch batch) {
    Cell[] cells = Cell.values();
    boolean suits = batch.columns().size() == cells.length;
    for (int i = 0; suits && i < cells.length; i++) {
      Column column = batch.columns().get(i);
      suits = column.type().valueType() == cells[i].type && column.nulls() == null;
    }
    if (!suits) {
      throw new CrimpException("the list of its entries does not have the columns of one");
    }
    // No batch is used twice, so a small file cannot unpack to any size.
    int[] used = new int[batch.streams().size()];
    for (int row = 0; row < batch.rows(); row++) {
      Row in = new Row(batch, row);
      int member = in.count(Cell.MEMBER, NONE, used.length - 1);
      if (member != NONE) {
        int slot =
            in.count(
                Cell.SLOT, used[member] == 0 ? NONE : used[member], Math.min(row, used[member]));
        used[member] = slot == NONE ? Integer.MAX_VALUE : slot + 1;
      }
    }
  }

  /** Reads a row of a batch that has passed {@link #check}. */
  static Piece read(Batch batch, int row) {
    Row in = new Row(batch, row);
    Label.Type type = TYPES.get(in.count(Cell.TYPE, 0, TYPES.size() - 1));
    byte[] content = in.bytes(Cell.CONTENT);
    Label label =
        new Label(
            new String(in.bytes(Cell.NAME), StandardCharsets.UTF_8),
            type,
            in.number(Cell.BYTES, 0, Long.MAX_VALUE),
            Instant.ofEpochSecond(
                in.number(Cell.SECONDS, Instant.MIN.getEpochSecond(), Instant.MAX.getEpochSecond()),
                in.count(Cell.NANOS, 0, 999_999_999)),
            in.count(Cell.MODE, Label.NO_MODE, 0xFFF),
            type == Label.Type.LINK ? new String(content, StandardCharsets.UTF_8) : "");
    int pieces = in.count(Cell.PIECES, 0, label.hasContent() ? Integer.MAX_VALUE : 0);
    return new Piece(
        new Head(label, content, in.number(Cell.ROWS, 0, Long.MAX_VALUE), pieces),
        in.count(Cell.PIECE, 0, Math.max(0, pieces - 1)),
        pieces == 0
            ? in.count(Cell.MEMBER, NONE, NONE)
            : in.count(Cell.MEMBER, 0, batch.streams().size() - 1),
        in.count(Cell.SLOT, NONE, Integer.MAX_VALUE));
  }

  private record Row(Batch batch, int row) {
    private Column column(Cell cell) {
      return batch.columns().get(CELLS.indexOf(cell));
    }

    long number(Cell cell, long least, long most) {
      long word = column(cell).values()[row];
      if (word < least || word > most) {
        throw new CrimpException(
            "the list of its entries has %s for '%s', which is damage or needs a later release"
                .formatted(word, cell.name().toLowerCase(Locale.ROOT)));
      }
      return word;
    }

    int count(Cell cell, int least, int most) {
      return (int) number(cell, least, most);
    }

    byte[] bytes(Cell cell) {
      Texts texts = column(cell).texts();
      int entry = count(cell, 0, texts.count() - 1);
      return Arrays.copyOfRange(texts.bytes(), texts.start(entry), texts.start(entry + 1));
    }
  }
}
