package dev.crimp.internal.role;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.text.Conversions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table's colour.
 *
 * @param columns that of red, green and blue, then that of alpha if there is one
 * @param packed whether they are all one column
 */
public record Colour(List<Integer> columns, boolean packed) {
  public static final List<Role> CHANNELS = List.of(Role.RED, Role.GREEN, Role.BLUE, Role.ALPHA);

  /** The place of alpha among the channels. */
  public static final int ALPHA = 3;

  private static final ColumnType F64 = ColumnType.of(ValueType.F64);

  /** Returns null if a table has no colour. Channels of their own win over a packed field. */
  public static @Nullable Colour of(List<Field> fields) {
    List<Integer> columns = new ArrayList<>();
    for (Role channel : CHANNELS) {
      int column = channel.in(fields);
      if (column == Role.ABSENT || !Conversions.isNumber(fields.get(column).type())) {
        break;
      }
      columns.add(column);
    }
    int packed = Role.PACKED_COLOUR.in(fields);
    if (columns.size() >= ALPHA || packed == Role.ABSENT) {
      return columns.size() >= ALPHA ? new Colour(columns, false) : null;
    }
    boolean alpha = fields.get(packed).name().equalsIgnoreCase("rgba");
    return new Colour(Collections.nCopies(alpha ? ALPHA + 1 : ALPHA, packed), true);
  }

  public boolean hasAlpha() {
    return columns.size() > ALPHA;
  }

  /** Returns whether the types alone say that every channel has 8 bits. */
  public boolean isBytes(List<Field> fields) {
    return packed
        || columns.stream().allMatch(i -> fields.get(i).type().valueType() == ValueType.U8);
  }

  /** Returns where a channel lies in a packed colour. */
  static int shift(int channel) {
    return Byte.SIZE * (channel == ALPHA ? ALPHA : 2 - channel);
  }

  /** Returns one channel of a batch, with NaN for a null. */
  double[] values(Batch batch, int channel) {
    Column column = batch.columns().get(columns.get(channel));
    long[] words = Conversions.convert(column, packed ? column.declared() : F64).values();
    double[] values = new double[batch.rows()];
    for (int row = 0; row < values.length; row++) {
      double value =
          packed
              ? (double) ((words[row] >> shift(channel)) & 0xFF)
              : Double.longBitsToDouble(words[row]);
      values[row] = column.isNull(row) ? Double.NaN : value;
    }
    return values;
  }
}
