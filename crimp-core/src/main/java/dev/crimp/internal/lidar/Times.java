package dev.crimp.internal.lidar;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.sensor.StoredCloud;
import dev.crimp.internal.table.Values;
import java.util.Arrays;

/**
 * The column of a chunk that may serve as the clock of a {@link Motion}.
 *
 * @param column -1 if there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Times(int column, ValueType type, long[] words) {
  static final Times NONE = new Times(-1, ValueType.I64, new long[0]);

  /** Returns the time of each row of a sweep, or nothing if the clock does not go by rows. */
  double[] of(Motion.Clock clock, Layout layout, int first) {
    if (clock == Motion.Clock.FIRING) {
      int[] firings = layout.firings();
      double[] times = new double[layout.rows];
      Arrays.setAll(times, row -> firings[row]);
      return times;
    } else if (clock != Motion.Clock.COLUMN) {
      return new double[0];
    } else if (column < 0) {
      throw new CrimpException("a sweep goes by the clock of a column, and names none");
    }
    int start = 0;
    while (start < layout.rows - 1 && layout.blank[start]) {
      start++;
    }
    double[] times = new double[layout.rows];
    for (int row = 0; row < times.length; row++) {
      times[row] = between(first + start, first + row);
    }
    return times;
  }

  /** Returns the time from one row of the chunk to another. */
  double between(int from, int to) {
    if (type != ValueType.F32 && type != ValueType.F64) {
      return (double) (words[to] - words[from]);
    }
    double time =
        Values.toDouble(words[to], type == ValueType.F32)
            - Values.toDouble(words[from], type == ValueType.F32);
    return Double.isFinite(time) ? time : 0;
  }

  void write(ByteWriter out, int rows) {
    out.varint(column + 1L);
    if (column >= 0) {
      Sequence.write(words, rows, Domain.of(type), Mode.SMALL, out);
    }
  }

  static Times read(ByteReader in, StoredCloud cloud) {
    int column = in.count("the column of times", cloud.columns()) - 1;
    return column < 0
        ? NONE
        : new Times(
            column, cloud.types().apply(column), Sequence.parse(in, cloud.rows()).toArray());
  }
}
