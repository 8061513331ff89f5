package dev.crimp.points.internal.message;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.points.internal.message.MessageLayout.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Puts the messages of a batch together again, in order; the mirror of {@link Shredder}. */
public final class Assembler {
  private static final ByteReader NO_PADDING = new ByteReader(new byte[0]);

  private final Serialisation serialisation;
  private final boolean cdr;
  private final List<Cells> members = new ArrayList<>();
  private final ByteReader notes;
  private final boolean noted;
  private int left;

  private byte[] message = new byte[0];
  private int at;
  private ByteReader padding = NO_PADDING;
  private boolean bigEndian;

  public Assembler(MessageLayout layout, Batch batch) {
    serialisation = layout.serialisation();
    cdr = serialisation == Serialisation.CDR;
    for (Node member : layout.members()) {
      members.add(new Cells(member, batch.columns().get(members.size() + 1)));
    }
    notes = new ByteReader(batch.sideData());
    noted = notes.remaining() > 0;
    left = batch.rows();
  }

  public boolean hasNext() {
    return left > 0;
  }

  /** Returns the next message, or refuses one that does not have this size. */
  public byte[] next(int size) {
    left--;
    int flags = noted ? notes.u8() : 0;
    if (flags == Notes.WHOLE) {
      members.forEach(member -> member.row++);
      message = notes.sized();
      at = message.length;
    } else if ((flags & ~(Notes.HEADER | Notes.PADDING | Notes.TAIL)) == 0) {
      message = new byte[size];
      at = 0;
      assemble(flags);
    } else {
      throw MessageLayout.damaged();
    }
    if (at != size) {
      throw MessageLayout.damaged();
    }
    return message;
  }

  private void assemble(int flags) {
    int header = (flags & Notes.HEADER) != 0 ? notes.i32() : Notes.USUAL_HEADER;
    bigEndian = Notes.isBigEndian(header);
    if (cdr) {
      LittleEndian.putInt(message, take(Integer.BYTES), header);
    }
    padding = (flags & Notes.PADDING) != 0 ? notes.slice(notes.varint()) : NO_PADDING;
    for (Cells member : members) {
      write(member, 1);
    }
    if ((flags & Notes.TAIL) != 0) {
      byte[] tail = notes.sized();
      System.arraycopy(tail, 0, message, take(tail.length), tail.length);
    }
  }

  private void write(Cells cells, int count) {
    if (cells.isNumber) {
      align(count == 0 ? 1 : cells.kind.bytes());
      numbers(cells, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      int word = cells.next();
      if (cells.kind == ValueType.BINARY) {
        length(cells.node, cells.column.texts().length(word));
        entry(cells.column.texts(), word);
      } else if (cells.kind == ValueType.TEXT) {
        u32(cells.column.texts().length(word) + (cdr ? 1 : 0));
        entry(cells.column.texts(), word);
        take(cdr ? 1 : 0);
      } else {
        if (cells.kind == ValueType.LIST) {
          length(cells.node, word);
        }
        for (Cells child : cells.children) {
          write(child, word);
        }
      }
    }
  }

  private void numbers(Cells cells, int count) {
    int width = cells.kind.bytes();
    int start = take((long) count * width);
    Values.toBytes(cells.kind, cells.column.values(), cells.row, message, start, width, count);
    cells.row += count;
    if (bigEndian) {
      reverseEach(message, start, at, width);
    }
  }

  /** Changes the byte order of some numbers. */
  static void reverseEach(byte[] bytes, int from, int to, int width) {
    for (int start = from; start < to; start += width) {
      for (int low = start, high = start + width - 1; low < high; low++, high--) {
        byte kept = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = kept;
      }
    }
  }

  private void entry(Texts texts, int index) {
    int length = texts.length(index);
    System.arraycopy(texts.bytes(), texts.start(index), message, take(length), length);
  }

  private void length(Node array, int length) {
    if (array.size() < 0 && serialisation != Serialisation.OPAQUE) {
      u32(length);
    }
  }

  private void u32(int value) {
    align(Integer.BYTES);
    int word = bigEndian ? Integer.reverseBytes(value) : value;
    LittleEndian.putInt(message, take(Integer.BYTES), word);
  }

  /** Members are aligned from the end of the header. */
  private void align(int width) {
    for (int i = take(cdr ? (Integer.BYTES - at) & (width - 1) : 0); i < at; i++) {
      message[i] = (byte) (padding.remaining() > 0 ? padding.u8() : 0);
    }
  }

  private int take(long length) {
    if (length > message.length - at) {
      throw MessageLayout.damaged();
    }
    at += (int) length;
    return at - (int) length;
  }

  /** The values of one node, and the next to be taken. */
  private static final class Cells {
    final Node node;
    final ValueType kind;
    final boolean isNumber;
    final Column column;
    final Cells[] children;
    int row;

    Cells(Node node, Column column) {
      if (column.type().valueType() != node.type().valueType()) {
        throw MessageLayout.damaged();
      }
      this.node = node;
      this.column = column;
      kind = node.type().valueType();
      isNumber = MessageLayout.isNumber(kind);
      children = new Cells[node.children().size()];
      Arrays.setAll(children, i -> new Cells(node.children().get(i), column.children().get(i)));
    }

    int next() {
      if (column.isNull(row)) {
        throw MessageLayout.damaged();
      }
      return (int) column.values()[row++];
    }
  }
}
