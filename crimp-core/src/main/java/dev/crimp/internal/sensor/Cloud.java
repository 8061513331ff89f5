package dev.crimp.internal.sensor;

import dev.crimp.ValueType;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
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
}
