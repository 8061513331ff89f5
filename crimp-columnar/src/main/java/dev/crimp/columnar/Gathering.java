package dev.crimp.columnar;

import dev.crimp.ValueType;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.util.Text;

/** The values at some places of a vector, as the array that makes a column of them. */
final class Gathering {
  private final FieldVector values;
  private final int[] places;
  private final boolean[] nulls;

  Gathering(FieldVector values, int[] places, boolean[] nulls) {
    this.values = values;
    this.places = places;
    this.nulls = nulls;
  }

  Object array(ValueType type) {
    int rows = places.length;
    return switch (type) {
      case TEXT, BINARY, DECIMAL -> {
        Object[] objects = new Object[rows];
        yield fill(objects, row -> objects[row] = object(row));
      }
      case BOOL -> {
        boolean[] truths = new boolean[rows];
        yield fill(truths, row -> truths[row] = ((BitVector) values).get(places[row]) != 0);
      }
      case F32 -> {
        float[] floats = new float[rows];
        yield fill(floats, row -> floats[row] = values.getDataBuffer().getFloat(at(row)));
      }
      case F64 -> {
        double[] doubles = new double[rows];
        yield fill(doubles, row -> doubles[row] = values.getDataBuffer().getDouble(at(row)));
      }
      default -> bits(rows);
    };
  }

  private Object bits(int rows) {
    return switch (width()) {
      case Byte.BYTES -> {
        byte[] bytes = new byte[rows];
        yield fill(bytes, row -> bytes[row] = values.getDataBuffer().getByte(at(row)));
      }
      case Short.BYTES -> {
        short[] shorts = new short[rows];
        yield fill(shorts, row -> shorts[row] = values.getDataBuffer().getShort(at(row)));
      }
      case Integer.BYTES -> {
        int[] ints = new int[rows];
        yield fill(ints, row -> ints[row] = values.getDataBuffer().getInt(at(row)));
      }
      default -> {
        long[] longs = new long[rows];
        yield fill(longs, row -> longs[row] = values.getDataBuffer().getLong(at(row)));
      }
    };
  }

  private Object object(int row) {
    Object value = values.getObject(places[row]);
    return value instanceof Text text ? text.copyBytes() : value;
  }

  private int width() {
    return ((BaseFixedWidthVector) values).getTypeWidth();
  }

  private long at(int row) {
    return (long) width() * places[row];
  }

  private Object fill(Object array, IntConsumer set) {
    IntStream.range(0, places.length).filter(row -> !nulls[row]).forEach(set);
    return array;
  }
}
