package dev.crimp.internal.pack;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Lookahead;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Walks the entries of a table that {@link Packer} wrote, front to back. One thread only. */
public final class PackReader implements Closeable {
  /** Thrown by the content of an entry that lacks a piece. */
  public static final class IncompleteException extends IOException {
    private static final long serialVersionUID = 1L;

    IncompleteException(String name) {
      super("a part of " + name + " is missing");
    }
  }

  private final TableSource table;
  private final boolean salvaged;
  private final boolean whole;
  private final Lookahead<Decoded> ahead;
  private final Set<String> incomplete = new LinkedHashSet<>();
  private boolean ended;
  private @Nullable Decoded group;
  private int row;
  private @Nullable Head entry;
  private int piecesTaken;

  /**
   * @param salvaged whether groups may be missing, so that entries which lack a piece are named by
   *     {@link #incomplete} and are no fault
   * @param whole whether all contents are read, so that it pays to decode them ahead
   */
  public PackReader(TableSource table, boolean salvaged, boolean whole) {
    this.table = table;
    this.salvaged = salvaged;
    this.whole = whole;
    ahead = new Lookahead<>(Scope.current(), whole ? Packer.workers() : 1);
  }

  /** A batch of the main table, whose chunks are decoded once. */
  private static final class Decoded {
    private final Batch main;
    private final @Nullable Batch[] members;
    private final @Nullable Joint[] joints;

    Decoded(Batch main, boolean whole) {
      Piece.check(main);
      this.main = main;
      members = new Batch[main.streams().size()];
      joints = new Joint[members.length];
      long cells = 0;
      for (int i = 0; whole && i < members.length; i++) {
        cells += TypeTree.nodes(member(i).columns()).stream().mapToLong(Column::rows).sum();
        Allocation.room(cells, Long.BYTES, "the cells of a group");
      }
    }

    private Batch member(int index) {
      Batch batch = members[index];
      if (batch == null) {
        batch = main.streams().get(index).batch().get();
        members[index] = batch;
      }
      return batch;
    }

    Supplier<Batch> batch(Piece piece, List<Field> fields) {
      if (piece.slot() == Piece.NONE) {
        Batch ready = members[piece.member()];
        Supplier<Batch> task =
            ready != null ? () -> ready : main.streams().get(piece.member()).batch();
        return () -> checked(task.get(), fields);
      }
      Joint known = joints[piece.member()];
      Joint joint = known != null ? known : new Joint(member(piece.member()), main.rows());
      joints[piece.member()] = joint;
      return () -> joint.piece(piece.slot(), fields);
    }

    private static Batch checked(Batch batch, List<Field> fields) {
      boolean same = batch.columns().size() == fields.size();
      for (int i = 0; same && i < fields.size(); i++) {
        ColumnType found = batch.columns().get(i).type();
        ColumnType wanted = fields.get(i).type();
        same =
            found.equals(wanted)
                || (!found.valueType().isNested() && !wanted.valueType().isNested());
      }
      if (!same) {
        throw Joint.unlike();
      }
      return batch;
    }
  }

  private @Nullable Piece peek() throws IOException {
    while (group == null || row == group.main.rows()) {
      group = null;
      while (!ended && !ahead.isFull()) {
        Supplier<Batch> task = table.next();
        ended = task == null;
        if (task != null) {
          ahead.add(() -> new Decoded(task.get(), whole));
        }
      }
      if (ahead.isEmpty()) {
        return null;
      }
      group = ahead.take();
      row = 0;
    }
    return Piece.read(group.main, row);
  }

  /** Moves to the next entry, past whatever is left of this one, or returns null at the end. */
  public @Nullable Head next() throws IOException {
    while (entry != null && piecesTaken < entry.pieces()) {
      if (takePiece(entry) == null) {
        break;
      }
    }
    entry = null;
    for (Piece piece = peek(); piece != null; piece = peek()) {
      if (piece.index() == 0) {
        entry = piece.head();
        piecesTaken = 0;
        row += entry.pieces() == 0 ? 1 : 0;
        return entry;
      }
      lacksPiece(piece.head());
      row++;
    }
    return null;
  }

  private @Nullable Piece takePiece(Head head) throws IOException {
    Piece piece = peek();
    if (piece == null
        || piece.index() != piecesTaken
        || piece.head().pieces() != head.pieces()
        || !piece.head().label().equals(head.label())) {
      lacksPiece(head);
      return null;
    }
    row++;
    piecesTaken++;
    return piece;
  }

  private void lacksPiece(Head head) {
    if (!salvaged) {
      throw new CrimpException("the pieces of " + head.label().name() + " are out of order");
    }
    incomplete.add(head.label().name());
  }

  /** Returns the names of the entries so far of which only a part is there. */
  public Set<String> incomplete() {
    return incomplete;
  }

  /** Returns the chunk in which the entry starts, or null. Ask before its content is read. */
  @Nullable StreamBatch firstChunk() throws IOException {
    Piece piece = Objects.requireNonNull(entry).pieces() == 0 ? null : peek();
    return piece == null ? null : Objects.requireNonNull(group).main.streams().get(piece.member());
  }

  /** Returns the batches of the entry that {@link #next} gave, until that is called again. */
  public TableSource content() {
    Head head = Objects.requireNonNull(entry);
    Schema schema = head.schema();
    return new TableSource() {
      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public boolean typesSettled() {
        return head.typesSettled();
      }

      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        if (piecesTaken == head.pieces()) {
          return null;
        }
        Piece piece = takePiece(head);
        if (piece == null) {
          throw new IncompleteException(head.label().name());
        }
        return Objects.requireNonNull(group).batch(piece, schema.fields());
      }
    };
  }

  @Override
  public void close() {
    ahead.close();
  }
}
