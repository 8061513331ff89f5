package dev.crimp.internal.pack;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.SpellingFormat;
import dev.crimp.internal.column.TypeFormat;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A chunk that holds the batches of several files. Its side data has a slot for each, with all that
 * is that file's own: its count of rows, the types and spelling of its columns, and its side data.
 * Threads may share it.
 */
final class Joint {
  private record Slot(int from, int to, ByteReader forms, ByteReader sideData) {}

  private final Batch batch;
  private final List<Slot> slots = new ArrayList<>();
  private final IdentityHashMap<Column, int[]> offsets = new IdentityHashMap<>();

  static void writeSlot(Batch batch, ByteWriter out) {
    out.varint(batch.rows());
    int start = out.size();
    batch.columns().forEach(column -> writeForm(column, out));
    out.prefixLength(start);
    out.sized(batch.sideData());
  }

  private static void writeForm(Column column, ByteWriter out) {
    if (column.isNested()) {
      column.children().forEach(child -> writeForm(child, out));
      return;
    }
    TypeFormat.write(column.type(), out);
    TypeFormat.write(column.declared(), out);
    Spelling spelling = column.spelling();
    out.u8(spelling == null ? 0 : 1);
    if (spelling != null) {
      SpellingFormat.write(spelling, Mode.FAST, out);
    }
  }

  /** Takes the chunk and the count of rows in its group, which bounds that of its slots. */
  Joint(Batch batch, int mostSlots) {
    this.batch = batch;
    ByteReader in = new ByteReader(batch.sideData());
    int from = 0;
    while (in.remaining() > 0 && slots.size() < mostSlots) {
      int to = from + in.count("the count of a file's rows in a shared chunk", batch.rows() - from);
      slots.add(new Slot(from, to, in.slice(in.varint()), in.slice(in.varint())));
      from = to;
    }
    in.expectEnd("the files of a shared chunk");
    for (Column node : TypeTree.nodes(batch.columns())) {
      if (node.isNested()) {
        offsets.put(node, node.offsets());
      }
    }
  }

  /** Returns the batch that was in a slot, whose file has these columns. */
  Batch piece(int index, List<Field> fields) {
    if (index >= slots.size() || fields.size() != batch.columns().size()) {
      throw unlike();
    }
    Slot slot = slots.get(index);
    ByteReader forms = slot.forms.duplicate();
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      columns.add(
          cut(batch.columns().get(columns.size()), field.type(), slot.from, slot.to, forms));
    }
    forms.expectEnd("the types of a file in a shared chunk");
    byte[] sideData = slot.sideData.duplicate().bytes(slot.sideData.remaining());
    return new Batch(slot.to - slot.from, columns, sideData);
  }

  private Column cut(Column all, ColumnType wanted, int from, int to, ByteReader forms) {
    if (all.isNested() != wanted.valueType().isNested()) {
      throw unlike();
    }
    long[] words = Arrays.copyOfRange(all.values(), from, to);
    boolean[] nulls = null;
    for (int row = from; row < to; row++) {
      if (all.isNull(row)) {
        nulls = nulls == null ? new boolean[to - from] : nulls;
        nulls[row - from] = true;
      }
    }
    if (!all.isNested()) {
      return leaf(all, from, words, nulls, forms);
    } else if (all.type().valueType() != wanted.valueType()
        || !all.type().size().equals(wanted.size())
        || all.children().size() != wanted.children().size()) {
      throw unlike();
    }
    int[] starts = Objects.requireNonNull(offsets.get(all));
    List<Column> children = new ArrayList<>();
    for (Column child : all.children()) {
      ColumnType type = wanted.children().get(children.size());
      children.add(cut(child, type, starts[from], starts[to], forms));
    }
    return Column.nested(wanted, to - from, words, nulls, children);
  }

  private static Column leaf(
      Column all, int from, long[] words, boolean @Nullable [] nulls, ByteReader forms) {
    ColumnType type = TypeFormat.readFlat(forms);
    ColumnType declared = TypeFormat.readDeclared(forms, type);
    Spelling spelling =
        forms.count("the mark of a spelling", 1) == 0
            ? null
            : SpellingFormat.read(forms, words.length);
    boolean same = type.equals(all.type());
    boolean rescaled =
        Joiner.isFixedPoint(type)
            && Joiner.isFixedPoint(all.type())
            && type.scale() <= all.type().scale();
    long factor = rescaled ? Joiner.tenTo(all.type().scale() - type.scale()) : 1;
    boolean isText = Texts.holds(type);
    TextList texts = new TextList();
    for (int row = 0; row < words.length; row++) {
      if (nulls != null && nulls[row]) {
        words[row] = 0;
      } else if (!same && !rescaled) {
        throw unlike();
      } else if (isText) {
        words[row] = copyText(all, from + row, texts);
      } else if (factor > 1) {
        words[row] /= factor;
      }
    }
    return new Column(type, declared, words.length, words, nulls, texts.toTexts(), spelling);
  }

  /** Returns the code that a row's text has in another dictionary. */
  static int copyText(Column column, int row, TextList into) {
    Texts texts = column.texts();
    int entry = (int) column.values()[row];
    return into.intern(texts.bytes(), texts.start(entry), texts.start(entry + 1));
  }

  static CrimpException unlike() {
    return new CrimpException("a chunk does not have the columns of a file that is stored in it");
  }
}
