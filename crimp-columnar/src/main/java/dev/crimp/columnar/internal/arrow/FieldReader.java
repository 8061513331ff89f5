package dev.crimp.columnar.internal.arrow;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/** Opens the arrays of one field of a record batch; the mirror of {@link FieldWriter}. */
final class FieldReader {
  /** An array that is read whole may have this many cells, and some more for each of its bytes. */
  private static final int FREE_CELLS = 1 << 16;

  private static final int CELLS_PER_BYTE = 64;
  private static final int STEP = 1 << 16;

  private final String name;
  private final RecordReader.Walk arrays;
  private final SchemaReader schema;
  private final Map<Long, Pool> dictionaries;
  private final Omissions omissions;

  FieldReader(
      String name,
      RecordReader.Walk arrays,
      SchemaReader schema,
      Map<Long, Pool> dictionaries,
      Omissions omissions) {
    this.name = name;
    this.arrays = arrays;
    this.schema = schema;
    this.dictionaries = dictionaries;
    this.omissions = omissions;
  }

  /**
   * Returns the size of the buffers so far when they are not compressed, which a file may
   * overstate.
   */
  long bytes() {
    return arrays.bytes();
  }

  ArrayCursor open(ArrowField field) {
    ValueType runEnds = field.shape().nesting().runEnds();
    if (runEnds != null) {
      return runs(field, runEnds);
    }
    return field.shape().categories() == null ? values(field) : indexes(field);
  }

  private ArrayCursor runs(ArrowField field, ValueType runEnds) {
    long rows = arrays.next(Type.RunEndEncoded).rows();
    Column ends = whole(flat(ArrowType.ofIntegers(runEnds)));
    Column values = whole(field.shape().categories() == null ? values(field) : indexes(field));
    return PoolCursor.ofRuns(field.heldType().column(), rows, ends, Pool.of(values));
  }

  private ArrayCursor indexes(ArrowField field) {
    ColumnType type = field.heldType().column();
    ArrowType index =
        ArrowType.ofIntegers(Objects.requireNonNull(field.shape().categories()).index());
    // Rows that are all null need none.
    Pool found = dictionaries.get(field.dictionary());
    Pool dictionary = found == null ? Pool.of(Column.ofNulls(type, 0)) : found;
    if (type.valueType().isNested()) {
      return PoolCursor.ofDictionary(type, whole(flat(index)), dictionary);
    }
    RecordReader.Array array = arrays.next(index.code());
    ArrayReader reader = reader(index, array);
    return ArrayCursor.of(
        name,
        type,
        array.rows(),
        rows -> {
          Column indexes = reader.read(rows);
          return Columns.lookUp(dictionary.column(), indexes.values(), indexes.nulls());
        });
  }

  /**
   * Opens a field's values themselves, as its dictionary has them. It recurses here, with all other
   * work in calls that have returned, so that the deepest lists fit on the stack.
   */
  ArrayCursor values(ArrowField field) {
    Function<List<ArrayCursor>, ArrayCursor> parent = parent(field.heldType());
    if (parent == null) {
      return notParent(field);
    }
    List<ArrayCursor> children = new ArrayList<>();
    for (ArrowField child : field.children()) {
      children.add(open(child));
    }
    return parent.apply(children);
  }

  /** Starts on an array whose children follow in order, or returns null for any other. */
  private @Nullable Function<List<ArrayCursor>, ArrayCursor> parent(ArrowType type) {
    return switch (type.code()) {
      case Type.List, Type.LargeList, Type.Map -> lists(type, arrays.next(type.code()));
      case Type.Struct_, Type.FixedSizeList -> fixed(type.column(), arrays.next(type.code()));
      default -> null;
    };
  }

  private ArrayCursor notParent(ArrowField field) {
    ArrowType type = field.heldType();
    return switch (type.code()) {
      case Type.ListView, Type.LargeListView -> listViews(field, arrays.next(type.code()));
      case Type.Union -> union(field);
      default -> flat(type);
    };
  }

  private Function<List<ArrayCursor>, ArrayCursor> fixed(
      ColumnType type, RecordReader.Array array) {
    return children -> {
      for (ArrayCursor child : children) {
        warnIf((double) child.left() > (double) array.rows() * type.size().orElse(1));
      }
      return new ParentCursor(type, array, null, 0, children);
    };
  }

  private ArrayCursor flat(ArrowType type) {
    RecordReader.Array array = arrays.next(type.code());
    return ArrayCursor.of(name, type.column(), array.rows(), reader(type, array));
  }

  private ArrayReader reader(ArrowType type, RecordReader.Array array) {
    ArrayReader reader =
        new ArrayReader(type, array.hasNulls(), array.buffers(), schema.isBigEndian());
    // Writers do not trim what lies in an empty list.
    warnIf((array.rows() > 0 || array.isFirst()) && reader.holdsMoreThan(array.rows()));
    return reader;
  }

  private void warnIf(boolean hasMore) {
    if (hasMore) {
      omissions.add(
          "column '" + name + "' has values after a batch's last row, which are not kept");
    }
  }

  /** Returns a reader of the integers in one buffer of an array. */
  private ArrayReader integers(
      ValueType word, RecordReader.Array array, int buffer, boolean withNulls) {
    return new ArrayReader(
        ArrowType.ofIntegers(word),
        withNulls && array.hasNulls(),
        List.of(array.buffers().get(0), array.buffers().get(buffer)),
        schema.isBigEndian());
  }

  private Column wholeIntegers(
      ValueType word, RecordReader.Array array, int buffer, boolean withNulls) {
    return whole(
        ArrayCursor.of(
            name, ColumnType.of(word), array.rows(), integers(word, array, buffer, withNulls)));
  }

  private Function<List<ArrayCursor>, ArrayCursor> lists(ArrowType type, RecordReader.Array array) {
    if (type.code() == Type.Map && arrays.next(Type.Struct_).hasNulls()) {
      throw new CrimpException("an entry of a map is null");
    }
    ArrayReader offsets = integers(type.word(), array, 1, false);
    warnIf(array.rows() > 0 && offsets.holdsMoreThan(array.rows() + 1));
    long first = array.rows() == 0 ? 0 : offsets.numbers(1)[0];
    return children -> {
      for (int i = 0; first != 0 && i < children.size(); i++) {
        first(children.get(i), first);
      }
      return new ParentCursor(type.column(), array, offsets, first, children);
    };
  }

  private ArrayCursor listViews(ArrowField field, RecordReader.Array array) {
    ArrowType type = field.heldType();
    return PoolCursor.ofListViews(
        type.column(),
        wholeIntegers(type.word(), array, 1, false),
        wholeIntegers(type.word(), array, 2, true),
        Pool.of(whole(open(field.children().get(0)))));
  }

  private ArrayCursor union(ArrowField field) {
    boolean dense = field.heldType().parameter() == UnionMode.Dense;
    int first = schema.hasOldUnions() ? 1 : 0;
    RecordReader.Array array = arrays.next(new ArrowField.Span(1, first + (dense ? 2 : 1), 0));
    if (schema.hasOldUnions() && array.hasNulls()) {
      throw new CrimpException("its union has nulls of its own, as none has since Arrow 1.0");
    }
    Column tags = wholeIntegers(ValueType.I8, array, first, false);
    Column offsets = dense ? wholeIntegers(ValueType.I32, array, first + 1, false) : null;
    List<Pool> members = new ArrayList<>();
    for (ArrowField member : field.children().subList(1, field.children().size())) {
      members.add(Pool.of(whole(open(member))));
    }
    return PoolCursor.ofUnion(
        field.heldType().column(), tags, offsets, field.shape().nesting().typeIds(), members);
  }

  /** Decodes all the rows that a cursor has left. */
  Column whole(ArrayCursor cursor) {
    return first(cursor, cursor.left());
  }

  private Column first(ArrayCursor cursor, long rows) {
    // Entries that take no bytes could be claimed in any number.
    long most =
        (long)
            Math.min(
                Allocation.MAX_LENGTH, FREE_CELLS + (double) CELLS_PER_BYTE * (double) bytes());
    long cells =
        Allocation.room(
            rows, Long.BYTES, "an array that is read whole", count -> cursor.cells(count, most));
    if (cells > most) {
      throw new CrimpException("an array claims " + cells + " values in " + bytes() + " bytes");
    }
    return Allocation.room(
        cells,
        2 * Long.BYTES,
        "an array that is read whole",
        count -> {
          List<Column> pieces = new ArrayList<>();
          for (long left = rows; left > 0; left -= STEP) {
            pieces.add(cursor.take((int) Math.min(left, STEP)).get());
          }
          return Columns.join(cursor.type, pieces);
        });
  }
}
