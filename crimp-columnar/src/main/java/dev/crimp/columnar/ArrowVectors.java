package dev.crimp.columnar;

import dev.crimp.ColumnType;
import dev.crimp.table.Batch;
import dev.crimp.table.Column;
import dev.crimp.table.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.ArrowType.ArrowTypeID;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;

/**
 * Copies batches to and from Arrow Java's vectors. It needs {@code arrow-vector} and one of Arrow's
 * allocators on the class path. Threads may share these methods.
 *
 * <p>A time or timestamp goes out in the first of Arrow's four units that holds its digits. Arrow's
 * date in milliseconds comes in as a local timestamp. A type that Crimp lacks, such as a union,
 * throws {@link IllegalArgumentException}.
 */
public final class ArrowVectors {
  private static final Set<ArrowTypeID> NESTED =
      Set.of(
          ArrowTypeID.List,
          ArrowTypeID.LargeList,
          ArrowTypeID.FixedSizeList,
          ArrowTypeID.Struct,
          ArrowTypeID.Map);

  private ArrowVectors() {}

  /** Returns Arrow's form of a schema, in which all is nullable but the keys of maps. */
  public static org.apache.arrow.vector.types.pojo.Schema toArrow(Schema schema) {
    return new org.apache.arrow.vector.types.pojo.Schema(
        schema.fields().stream()
            .map(field -> VectorTypes.toArrow(field.name(), field.type(), true))
            .toList());
  }

  /** Returns new vectors with a batch's values, which the caller closes. */
  public static VectorSchemaRoot toArrow(Batch batch, BufferAllocator allocator) {
    VectorSchemaRoot root = VectorSchemaRoot.create(toArrow(batch.schema()), allocator);
    try {
      copy(batch, root);
      return root;
    } catch (RuntimeException e) {
      root.close();
      throw e;
    }
  }

  /**
   * Replaces the values of some vectors with a batch's, and uses their memory again.
   *
   * @throws IllegalArgumentException unless they have the types of {@link #toArrow(Schema)}
   */
  public static void copy(Batch batch, VectorSchemaRoot into) {
    List<Field> wanted = toArrow(batch.schema()).getFields();
    List<Field> found = into.getSchema().getFields();
    if (!VectorTypes.match(wanted, found)) {
      throw new IllegalArgumentException(
          "the batch needs " + wanted + " and the vectors are " + found);
    }
    int[] rows = IntStream.range(0, batch.rows()).toArray();
    for (int i = 0; i < wanted.size(); i++) {
      into.getVector(i).reset();
      Filling.fill(into.getVector(i), batch.column(i), rows);
    }
    into.setRowCount(batch.rows());
  }

  /** Returns a copy of vectors that use no dictionary. */
  public static Batch fromArrow(VectorSchemaRoot root) {
    return fromArrow(root, new DictionaryProvider.MapDictionaryProvider());
  }

  /**
   * Returns a copy of vectors, with values in place of the indexes into a dictionary. Vectors with
   * no rows give a batch that still has the {@link Batch#schema}.
   */
  public static Batch fromArrow(VectorSchemaRoot root, DictionaryProvider dictionaries) {
    Schema.Builder schema = Schema.builder();
    List<Column> columns = new ArrayList<>();
    for (FieldVector vector : root.getFieldVectors()) {
      try {
        Column column =
            column(vector, IntStream.range(0, root.getRowCount()).toArray(), dictionaries);
        schema.add(vector.getName(), column.type());
        columns.add(column);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "column '" + vector.getName() + "': " + e.getMessage(), e);
      }
    }
    return Batch.of(schema.build(), columns);
  }

  /** Returns some slots of a vector. */
  private static Column column(FieldVector vector, int[] slots, DictionaryProvider dictionaries) {
    int rows = slots.length;
    int needed = IntStream.of(slots).max().orElse(-1) + 1;
    if (vector.getValueCount() < needed) {
      throw new IllegalArgumentException(
          "it has " + vector.getValueCount() + " of " + needed + " rows");
    }
    DictionaryEncoding encoding = vector.getField().getDictionary();
    FieldVector values = vector;
    if (encoding != null) {
      Dictionary dictionary = dictionaries.lookup(encoding.getId());
      if (dictionary == null) {
        throw new IllegalArgumentException("its dictionary " + encoding.getId() + " was not given");
      }
      values = dictionary.getVector();
    }
    ArrowType stated = values.getField().getType();
    ColumnType flat = NESTED.contains(stated.getTypeID()) ? null : VectorTypes.fromArrow(stated);
    int[] places = new int[rows];
    boolean[] nulls = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      nulls[row] = vector.isNull(slots[row]);
      if (!nulls[row]) {
        long place =
            encoding == null ? slots[row] : ((BaseIntVector) vector).getValueAsLong(slots[row]);
        if (place < 0 || place >= values.getValueCount()) {
          throw new IllegalArgumentException("its dictionary has no entry " + place);
        }
        places[row] = (int) place;
        nulls[row] = values.isNull(places[row]);
      }
    }
    return flat == null
        ? nested(values, places, nulls, dictionaries)
        : Column.of(flat, new Gathering(values, places, nulls).array(flat.valueType()), nulls);
  }

  private static Column nested(
      FieldVector vector, int[] places, boolean[] nulls, DictionaryProvider dictionaries) {
    int[] counts = new int[places.length];
    IntStream.Builder slots = IntStream.builder();
    for (int row = 0; row < places.length; row++) {
      if (!nulls[row]) {
        int[] listed = slotsBelow(vector, places[row]).toArray();
        counts[row] = listed.length;
        IntStream.of(listed).forEach(slots);
      }
    }
    int[] below = slots.build().toArray();
    List<FieldVector> vectors =
        (vector instanceof MapVector map ? map.getDataVector() : vector).getChildrenFromFields();
    List<Column> children = new ArrayList<>();
    for (FieldVector child : vectors) {
      children.add(column(child, below, dictionaries));
    }
    List<ColumnType> types = children.stream().map(Column::type).toList();
    ColumnType type =
        switch (vector.getField().getType().getTypeID()) {
          case Struct ->
              ColumnType.struct(vectors.stream().map(FieldVector::getName).toList(), types);
          case Map -> ColumnType.map(types.get(0), types.get(1));
          case FixedSizeList ->
              ColumnType.list(types.get(0), ((FixedSizeListVector) vector).getListSize());
          default -> ColumnType.list(types.get(0));
        };
    return Column.nested(type, counts, nulls, children);
  }

  private static IntStream slotsBelow(FieldVector vector, int slot) {
    if (vector instanceof ListVector lists) {
      return IntStream.range(lists.getElementStartIndex(slot), lists.getElementEndIndex(slot));
    } else if (vector instanceof FixedSizeListVector lists) {
      return IntStream.range(lists.getElementStartIndex(slot), lists.getElementEndIndex(slot));
    } else if (vector instanceof LargeListVector lists) {
      return IntStream.range(
          Math.toIntExact(lists.getElementStartIndex(slot)),
          Math.toIntExact(lists.getElementEndIndex(slot)));
    }
    return IntStream.of(slot);
  }
}
