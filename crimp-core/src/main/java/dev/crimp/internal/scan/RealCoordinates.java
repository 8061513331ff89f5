package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table whose scaled integers, such as the coordinates of LAS, are shown as real values. */
public final class RealCoordinates implements TableSource {
  private static final ColumnType REAL = ColumnType.of(ValueType.F64);

  private final TableSource source;
  private final Schema schema;
  private final Map<Integer, Scaling> scalings;

  private RealCoordinates(TableSource source, Schema schema, Map<Integer, Scaling> scalings) {
    this.source = source;
    this.schema = schema;
    this.scalings = scalings;
  }

  /** Returns the source itself if it has no such column. */
  public static TableSource of(TableSource source) {
    Schema stored = source.schema();
    Map<Integer, Scaling> scalings = new HashMap<>();
    List<Field> fields = new ArrayList<>();
    for (Field field : stored.fields()) {
      Scaling scaling = Scaling.of(stored, field);
      if (scaling == null) {
        fields.add(field);
      } else {
        scalings.put(fields.size(), scaling);
        fields.add(new Field(field.name(), REAL));
      }
    }
    if (scalings.isEmpty()) {
      return source;
    }
    Schema real =
        new Schema(stored.kind(), fields, Origin.NONE, stored.facts().withoutAny(Scaling.FACT));
    return new RealCoordinates(source, real, scalings);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean typesSettled() {
    return source.typesSettled();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    Supplier<Batch> task = source.next();
    return task == null ? null : () -> scaled(task.get());
  }

  /** Returns the real values of one column. */
  public static Column apply(Column stored, Scaling scaling) {
    long[] values = Conversions.convert(stored, REAL).values();
    long[] bits = new long[stored.rows()];
    for (int row = 0; row < bits.length; row++) {
      bits[row] = Double.doubleToRawLongBits(scaling.real(Double.longBitsToDouble(values[row])));
    }
    return Column.of(REAL, bits.length, bits, stored.nulls());
  }

  private Batch scaled(Batch batch) {
    List<Column> columns = new ArrayList<>(batch.columns());
    for (Map.Entry<Integer, Scaling> entry : scalings.entrySet()) {
      columns.set(entry.getKey(), apply(columns.get(entry.getKey()), entry.getValue()));
    }
    return new Batch(batch.rows(), columns);
  }
}
