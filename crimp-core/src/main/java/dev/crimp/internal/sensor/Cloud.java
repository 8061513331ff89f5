package dev.crimp.internal.sensor;

import dev.crimp.ValueType;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;
import java.util.function.IntToDoubleFunction;

/**
 * One chunk of a cloud that a model is sought for. Its coordinates are numbers without nulls.
 *
 * @param steps what each column was rounded to, or 0
 */
public record Cloud(Schema schema, Batch batch, Axes axes, IntToDoubleFunction steps) {
  public int rows() {
    return batch.rows();
  }

  public ValueType type(int column) {
    return batch.columns().get(column).type().valueType();
  }

  public long[] words(int column) {
    return batch.columns().get(column).values();
  }

  /** Returns a column's words as they were before rounding, if those are known. */
  public long[] unrounded(int column) {
    Column before = (batch.unrounded().isEmpty() ? batch.columns() : batch.unrounded()).get(column);
    return before.type().valueType() == type(column) ? before.values() : words(column);
  }

  public boolean isNumbers(int column) {
    return isNumbers(batch.columns().get(column));
  }

  /** Returns whether a column can take part in a cloud's predictions. */
  public static boolean isNumbers(Column column) {
    ValueType type = column.type().valueType();
    return column.nulls() == null && !Texts.holds(column.type()) && type != ValueType.F16;
  }
}
