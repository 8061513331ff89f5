package dev.crimp.columnar;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.table.Batch;
import dev.crimp.table.Column;
import dev.crimp.table.Schema;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;

/**
 * Copies batches to and from Arrow Java's vectors. It needs {@code arrow-vector} and one of Arrow's
 * allocators on the class path. Threads may share these methods.
 *
 * <p>A time or timestamp goes out in the first of Arrow's four units that holds its digits. Arrow's
 * date in milliseconds comes in as a local timestamp. A type that Crimp lacks, such as a list,
 * throws {@link IllegalArgumentException}.
 */
public final class ArrowVectors {
  private ArrowVectors() {}

  /** Returns Arrow's form of a schema, in which every field is nullable. */
  public static org.apache.arrow.vector.types.pojo.Schema toArrow(Schema schema) {
    return new org.apache.arrow.vector.types.pojo.Schema(
        schema.fields().stream()
            .map(field -> Field.nullable(field.name(), VectorTypes.toArrow(field.type())))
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
    if (!wanted.stream()
            .map(Field::getType)
            .toList()
            .equals(found.stream().map(Field::getType).toList())
        || found.stream().anyMatch(field -> field.getDictionary() != null)) {
      throw new IllegalArgumentException(
          "the batch needs " + wanted + " and the vectors are " + found);
    }
    for (int i = 0; i < wanted.size(); i++) {
      FieldVector vector = into.getVector(i);
      vector.reset();
      if (vector instanceof BaseFixedWidthVector fixed) {
        fixed.setValueCount(batch.rows());
      }
      Column column = batch.column(i);
      if (column.type().valueType() == ValueType.F16) {
        copyHalves(column, vector.getDataBuffer());
      }
      long units = VectorTypes.units(column.type());
      for (int row = 0; row < batch.rows(); row++) {
        if (!column.isNull(row)) {
          set(vector, row, column, units);
        }
      }
    }
    into.setRowCount(batch.rows());
  }

  private static void copyHalves(Column column, ArrowBuf data) {
    short[] bits = new short[column.rows()];
    column.copyTo(0, bits.length, bits, 0);
    for (int row = 0; row < bits.length; row++) {
      data.setShort((long) Short.BYTES * row, bits[row]);
    }
  }

  private static void set(FieldVector vector, int row, Column column, long units) {
    if (vector instanceof VariableWidthFieldVector strings) {
      strings.setSafe(row, column.getBytes(row));
    } else if (vector instanceof DecimalVector decimals) {
      decimals.set(row, column.getDecimal(row));
    } else if (vector instanceof Decimal256Vector decimals) {
      decimals.set(row, column.getDecimal(row));
    } else if (vector instanceof BitVector bits) {
      bits.set(row, (int) column.getLong(row));
    } else {
      BaseFixedWidthVector fixed = (BaseFixedWidthVector) vector;
      fixed.setIndexDefined(row);
      ArrowBuf data = fixed.getDataBuffer();
      long at = (long) fixed.getTypeWidth() * row;
      switch (column.type().valueType()) {
        case F16 -> {}
        case F32 -> data.setFloat(at, column.getFloat(row));
        case F64 -> data.setDouble(at, column.getDouble(row));
        default -> setCount(data, at, fixed.getTypeWidth(), count(column, row, units));
      }
    }
  }

  private static long count(Column column, int row, long units) {
    try {
      return Math.multiplyExact(column.getLong(row), units);
    } catch (ArithmeticException e) {
      throw new CrimpException(
          "Arrow cannot hold the " + column.type() + " " + column.getLong(row));
    }
  }

  private static void setCount(ArrowBuf data, long at, int bytes, long count) {
    switch (bytes) {
      case Byte.BYTES -> data.setByte(at, (byte) count);
      case Short.BYTES -> data.setShort(at, (short) count);
      case Integer.BYTES -> data.setInt(at, (int) count);
      default -> data.setLong(at, count);
    }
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
        Column column = column(vector, root.getRowCount(), dictionaries);
        schema.add(vector.getName(), column.type());
        columns.add(column);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "column '" + vector.getName() + "': " + e.getMessage(), e);
      }
    }
    return Batch.of(schema.build(), columns);
  }

  private static Column column(FieldVector vector, int rows, DictionaryProvider dictionaries) {
    if (vector.getValueCount() < rows) {
      throw new IllegalArgumentException(
          "it has " + vector.getValueCount() + " of " + rows + " rows");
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
    ColumnType type = VectorTypes.fromArrow(values.getField().getType());
    int[] places = new int[rows];
    boolean[] nulls = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      nulls[row] = vector.isNull(row);
      if (!nulls[row]) {
        long place = encoding == null ? row : ((BaseIntVector) vector).getValueAsLong(row);
        if (place < 0 || place >= values.getValueCount()) {
          throw new IllegalArgumentException("its dictionary has no entry " + place);
        }
        places[row] = (int) place;
        nulls[row] = values.isNull(places[row]);
      }
    }
    return Column.of(type, new Gathering(values, places, nulls).array(type.valueType()), nulls);
  }
}
