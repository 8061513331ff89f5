package dev.crimp.points.internal.message;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.Values;
import dev.crimp.points.internal.message.MessageLayout.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes messages apart into the columns of one batch; the mirror of {@link Assembler}. */
public final class Shredder {
  /** A message may have this many values for each of its bytes, beside one for every node. */
  private static final int CELLS_PER_BYTE = 4;

  private final MessageLayout layout;
  private final boolean cdr;
  private final Cells times = new Cells(new Node(MessageLayout.TIME, -1, List.of()));
  private final List<Cells> members;
  private final BitSet unparsed = new BitSet();
  private final ByteWriter notes = new ByteWriter();
  private boolean noted;

  /** How many more values the batch can take, and the message. */
  private long batchRoom;

  private long room;

  private final ByteReader in = new ByteReader(new byte[0]);
  private final ByteWriter padding = new ByteWriter();
  private boolean padded;
  private boolean bigEndian;

  /** The place from which members are aligned. */
  private int origin;

  /** Takes the most messages that will be added. */
  public Shredder(MessageLayout layout, int messages) {
    this.layout = layout;
    cdr = layout.serialisation() == Serialisation.CDR;
    members = layout.members().stream().map(Cells::new).toList();
    batchRoom = Batch.MAX_CELLS - (long) messages * (members.size() + 1);
  }

  /** Adds a row, whose members are null if the message does not fit the layout. */
  public void add(long logTime, byte[] bytes, int offset, int length) {
    int row = times.size;
    times.add(logTime);
    in.reset(bytes, offset, length, 0);
    long granted = Math.min(batchRoom, (long) CELLS_PER_BYTE * length + layout.nodes());
    room = granted;
    try {
      parse();
      batchRoom -= granted - room;
    } catch (CrimpException misfit) {
      for (Cells member : members) {
        member.truncate(row);
        member.add(0);
      }
      unparsed.set(row);
      noted = true;
      notes.u8(Notes.WHOLE);
      notes.varint(length);
      notes.bytes(bytes, offset, length);
    }
  }

  private void parse() {
    int header = cdr ? in.i32() : Notes.USUAL_HEADER;
    if ((header & 0xFFFF & ~Notes.USUAL_HEADER) != 0) {
      throw in.damaged("the message is not in plain CDR");
    }
    bigEndian = Notes.isBigEndian(header);
    origin = in.position();
    padding.resize(0);
    padded = false;
    for (Cells member : members) {
      read(member, 1);
    }
    int flags =
        (header != Notes.USUAL_HEADER ? Notes.HEADER : 0)
            | (padded ? Notes.PADDING : 0)
            | (in.remaining() > 0 ? Notes.TAIL : 0);
    noted |= flags != 0;
    notes.u8(flags);
    if (header != Notes.USUAL_HEADER) {
      notes.i32(header);
    }
    if (padded) {
      notes.sized(padding.toArray());
    }
    if (in.remaining() > 0) {
      notes.sized(in.bytes(in.remaining()));
    }
  }

  private void read(Cells cells, long count) {
    claim(count);
    if (cells.isNumber) {
      align(count == 0 ? 1 : cells.kind.bytes());
      numbers(cells, count);
      return;
    }
    for (long i = 0; i < count; i++) {
      if (cells.kind == ValueType.BINARY) {
        payload(cells);
      } else if (cells.kind == ValueType.TEXT) {
        text(cells);
      } else {
        long rows = cells.kind == ValueType.STRUCT ? 1 : length(cells.node);
        cells.addParent(rows);
        for (Cells child : cells.children) {
          read(child, rows);
        }
      }
    }
  }

  private void claim(long count) {
    room -= count;
    if (room < 0) {
      throw in.damaged("the message has too many values");
    }
  }

  private void numbers(Cells cells, long count) {
    int width = cells.kind.bytes();
    int at = in.take(count * width);
    byte[] bytes = in.array();
    if (bigEndian && width > 1) {
      bytes = Arrays.copyOfRange(bytes, at, in.position());
      at = 0;
      Assembler.reverseEach(bytes, 0, bytes.length, width);
    }
    for (int i = 0; cells.kind == ValueType.BOOL && i < count; i++) {
      if ((bytes[at + i] & ~1) != 0) {
        throw in.damaged("a bool is neither 0 nor 1");
      }
    }
    Values.fromBytes(cells.kind, bytes, at, width, cells.reserve(count), cells.size, (int) count);
    cells.size += (int) count;
  }

  private void payload(Cells cells) {
    long length =
        layout.serialisation() == Serialisation.OPAQUE ? in.remaining() : length(cells.node);
    int at = in.take(length);
    TextList texts = Objects.requireNonNull(cells.texts);
    texts.bytes().bytes(in.array(), at, (int) length);
    cells.add(texts.endEntry());
  }

  private void text(Cells cells) {
    long length = u32();
    int at = in.take(length);
    if (cdr && (length == 0 || in.array()[in.position() - 1] != 0)) {
      throw in.damaged("a string does not end with a zero");
    }
    TextList texts = Objects.requireNonNull(cells.texts);
    cells.add(texts.intern(in.array(), at, in.position() - (cdr ? 1 : 0)));
  }

  private long length(Node array) {
    return array.size() >= 0 ? array.size() : u32();
  }

  private long u32() {
    align(Integer.BYTES);
    int value = in.i32();
    return Integer.toUnsignedLong(bigEndian ? Integer.reverseBytes(value) : value);
  }

  private void align(int width) {
    for (int left = cdr ? (origin - in.position()) & (width - 1) : 0; left > 0; left--) {
      int value = in.u8();
      padding.u8(value);
      padded |= value != 0;
    }
  }

  /** Returns how many of the messages did not fit the layout. */
  public int unparsed() {
    return unparsed.cardinality();
  }

  /** Returns the rows, with their {@link Notes} as side data. */
  public Batch toBatch() {
    boolean[] nulls = unparsed.isEmpty() ? null : new boolean[times.size];
    for (int row = 0; nulls != null && row < nulls.length; row++) {
      nulls[row] = unparsed.get(row);
    }
    List<Column> columns = new ArrayList<>(List.of(times.toColumn(null)));
    for (Cells member : members) {
      columns.add(member.toColumn(nulls));
    }
    return new Batch(times.size, columns, noted ? notes.toArray() : new byte[0]);
  }

  /** The values of one node so far. */
  private static final class Cells {
    final Node node;
    final ValueType kind;
    final boolean isNumber;
    final Cells[] children;
    final @Nullable TextList texts;
    int size;
    private long[] words = new long[16];
    private long childRows;

    Cells(Node node) {
      this.node = node;
      kind = node.type().valueType();
      isNumber = MessageLayout.isNumber(kind);
      children = node.children().stream().map(Cells::new).toArray(Cells[]::new);
      texts = Texts.holds(node.type()) ? new TextList() : null;
    }

    long[] reserve(long count) {
      if (size + count > words.length) {
        words = Arrays.copyOf(words, (int) Math.max(size + count, 2L * words.length));
      }
      return words;
    }

    void add(long word) {
      reserve(1)[size++] = word;
    }

    void addParent(long rows) {
      add(rows);
      childRows += rows;
    }

    void truncate(int rows) {
      for (; size > rows; size--) {
        childRows -= kind.isNested() ? words[size - 1] : 0;
      }
      for (Cells child : children) {
        child.truncate((int) childRows);
      }
    }

    Column toColumn(boolean @Nullable [] nulls) {
      ColumnType type = node.type();
      List<Column> below = Arrays.stream(children).map(child -> child.toColumn(null)).toList();
      Texts entries = texts == null ? Texts.EMPTY : texts.toTexts();
      return new Column(type, type, size, words, nulls, entries, null, below);
    }
  }
}
