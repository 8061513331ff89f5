package dev.crimp.internal.cloud;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Values;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a prediction may refer to, by number: two distances from the sensor, each column, and each
 * byte of a column. A plane has a real value for each row and, once it has been predicted itself,
 * the size of each residual.
 */
final class Planes {
  /** The distance from the z axis. */
  static final int RADIUS = 0;

  /** The distance from the origin. */
  static final int RANGE = 1;

  static final int WHOLE = -1;

  private static final int DERIVED = 2;
  private static final int PER_COLUMN = 5;
  private static final int LARGEST_SIZED = (1 << 21) - 1;

  /** The levels of the residuals nearest to 0. */
  private static final int TABLED = 1 << 12;

  private static final byte[] LEVELS = new byte[TABLED];

  static {
    for (int i = 0; i < TABLED; i++) {
      LEVELS[i] = (byte) level((long) i - TABLED / 2);
    }
  }

  final int rows;
  private final IntFunction<Column> columns;

  /** These can be made again, and a small heap has no room for those of every column. */
  private final Map<Integer, SoftReference<double[]>> reals = new HashMap<>();

  private final Map<Integer, long[]> early = new HashMap<>();
  private final Map<Integer, byte[]> levels = new HashMap<>();

  Planes(int rows, IntFunction<Column> columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the number of a whole column, or of its byte 0 to 3. */
  static int id(int column, int byteIndex) {
    return DERIVED + column * PER_COLUMN + 1 + byteIndex;
  }

  /** Returns the column of a plane, or -1 for a distance. */
  static int column(int id) {
    return Math.floorDiv(id - DERIVED, PER_COLUMN);
  }

  static int read(ByteReader in, int columns) {
    return in.count("the number of a plane", id(columns, WHOLE) - 1);
  }

  /** Returns what a word stands for, and 0 for a float that is not finite. */
  static double real(ValueType type, long word) {
    if (type != ValueType.F32 && type != ValueType.F64) {
      return (double) word;
    }
    double value = Values.toDouble(word, type == ValueType.F32);
    return Double.isFinite(value) ? value : 0;
  }

  double[] reals(int id, Axes axes) {
    SoftReference<double[]> held = reals.get(id);
    double[] values = held == null ? null : held.get();
    if (values == null) {
      values = id < DERIVED ? distances(id, axes) : ofColumn(id);
      reals.put(id, new SoftReference<>(values));
    }
    return values;
  }

  List<Column> coordinates(Axes axes) {
    return List.of(columns.apply(axes.x()), columns.apply(axes.y()), columns.apply(axes.z()));
  }

  /** Makes a byte of a column known before the column is whole. */
  void put(int id, long[] values) {
    early.put(id, values);
  }

  private double[] ofColumn(int id) {
    int byteIndex = id - id(column(id), 0);
    long[] bytes = early.get(id);
    double[] values = BatchMemory.doubles(rows + 1);
    if (byteIndex == WHOLE) {
      Column column = columns.apply(column(id));
      ValueType type = column.type().valueType();
      long[] words = column.values();
      for (int row = 0; row < rows; row++) {
        values[row] = real(type, words[row]);
      }
    } else if (bytes != null) {
      for (int row = 0; row < rows; row++) {
        values[row] = (int) bytes[row] & 0xFF;
      }
    } else {
      // Only a decoded plane of bytes counts, so that no result depends on what was read first.
      Objects.requireNonNull(columns.apply(column(id)));
      if (!early.containsKey(id)) {
        throw new CrimpException(
            "a plane refers to a byte of a column that is not stored as bytes");
      }
      return ofColumn(id);
    }
    return values;
  }

  private double[] distances(int id, Axes axes) {
    double[] x = reals(id(axes.x(), WHOLE), axes);
    double[] y = reals(id(axes.y(), WHOLE), axes);
    double[] z = id == RANGE ? reals(id(axes.z(), WHOLE), axes) : BatchMemory.doubles(rows + 1);
    double[] values = BatchMemory.doubles(rows + 1);
    for (int row = 0; row < rows; row++) {
      values[row] = Math.sqrt(x[row] * x[row] + y[row] * y[row] + z[row] * z[row]);
    }
    return values;
  }

  /** Returns the low bits of a column's values, each cut to a whole number. */
  int[] wholeNumbers(int column, int mask) {
    Column values = columns.apply(column);
    ValueType type = values.type().valueType();
    int[] numbers = BatchMemory.roomForInts(rows);
    long[] words = values.values();
    boolean narrow = type.bytes() < Integer.BYTES;
    for (int row = 0; row < rows; row++) {
      numbers[row] = (narrow ? (int) words[row] : (int) real(type, words[row])) & mask;
    }
    return numbers;
  }

  /** Returns about three times the bit length of a residual, from 0 to 62. */
  static int level(long residual) {
    long size = Math.min(LARGEST_SIZED, (Math.abs(residual) & (Long.MAX_VALUE >>> 1)) + 1);
    return Log2.bitLength(size * size * size) - 1;
  }

  /** Records residuals by row, which are 0 where a row is left out. */
  void putResiduals(int id, long[] residuals) {
    byte[] sizes = new byte[rows];
    for (int row = 0; row < rows; row++) {
      long index = residuals[row] + TABLED / 2;
      sizes[row] = (index & -TABLED) == 0 ? LEVELS[(int) index] : (byte) level(residuals[row]);
    }
    levels.put(id, sizes);
  }

  /** Returns the size of each row's residual, or null if the plane has none. */
  byte @Nullable [] levels(int id) {
    if (!levels.containsKey(id) && id >= DERIVED) {
      Objects.requireNonNull(columns.apply(column(id))); // Decodes it, if need be.
    }
    return levels.get(id);
  }

  /** Returns, in line order, the mean level of one or two planes; or no side contexts for none. */
  byte[] sideContexts(int[] ids, Neighbours neighbours) {
    if (ids.length == 0) {
      return Sequence.NO_SIDE_CONTEXT;
    }
    byte[] first = levels(ids[0]);
    byte[] second = levels(ids[ids.length - 1]);
    if (first == null || second == null) {
      throw new CrimpException("a plane takes hints from one that has no residuals");
    }
    byte[] sideContexts = new byte[neighbours.count];
    for (int i = 0; i < sideContexts.length; i++) {
      int row = neighbours.order()[i];
      sideContexts[i] = (byte) ((first[row] + second[row] + 1) >> 1);
    }
    return sideContexts;
  }
}
