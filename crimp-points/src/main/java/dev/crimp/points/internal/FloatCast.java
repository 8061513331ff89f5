package dev.crimp.points.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.text.Conversions;
import dev.crimp.points.PointField;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Rounds columns to the float type that a sink's schema gives them, and warns of what that changed.
 *
 * @param <P> what that sink prepares
 */
public final class FloatCast<P> implements TableSink<P> {
  private static final MathContext SHOWN = new MathContext(2);

  private final List<Field> fields;
  private final TableSink<P> sink;
  private final double[] largestErrors;

  public FloatCast(List<Field> fields, TableSink<P> sink) {
    this.fields = fields;
    this.sink = sink;
    this.largestErrors = new double[fields.size()];
  }

  /** Returns the schema in which all numbers with fractions, but packed colours, have one type. */
  public static Schema schema(Schema schema, ValueType type) {
    List<Field> fields = new ArrayList<>();
    for (PointField point : PointRecords.packed(schema).fields()) {
      Field field = new Field(point.name(), ColumnType.of(point.type()));
      boolean cast = point.type().isFloat() && !Role.PACKED_COLOUR.isOf(field);
      fields.add(cast ? new Field(field.name(), ColumnType.of(type)) : field);
    }
    return new Schema(schema.kind(), fields, Origin.NONE, schema.facts());
  }

  /** Returns the nearest double to each number of a column. */
  public static double[] doubles(Column column) {
    long[] bits = Conversions.convert(column, ColumnType.of(ValueType.F64)).values();
    double[] values = new double[column.rows()];
    Values.toArray(bits, 0, values, 0, values.length);
    return values;
  }

  /** Returns the warning that names the largest error of each rounded field, if there is one. */
  public static List<String> warning(String cause, List<String> names, double[] largestErrors) {
    StringJoiner errors = new StringJoiner(", ");
    for (int i = 0; i < largestErrors.length; i++) {
      if (largestErrors[i] > 0) {
        BigDecimal error = new BigDecimal(largestErrors[i], SHOWN).stripTrailingZeros();
        errors.add(names.get(i) + " " + error.toPlainString());
      }
    }
    return errors.length() == 0 ? List.of() : List.of(cause + "; the largest errors are " + errors);
  }

  @Override
  public P prepare(Batch batch) {
    List<Column> columns = new ArrayList<>(batch.columns());
    for (int i = 0; i < fields.size(); i++) {
      ColumnType type = fields.get(i).type();
      Column column = columns.get(i);
      if (type.valueType().isFloat() && !column.type().equals(type)) {
        columns.set(i, Conversions.convert(column, type));
        measure(i, doubles(column), doubles(columns.get(i)));
      }
    }
    return sink.prepare(new Batch(batch.rows(), columns));
  }

  private synchronized void measure(int column, double[] before, double[] after) {
    for (int row = 0; row < before.length; row++) {
      double error = Math.abs(after[row] - before[row]);
      if (error == Double.POSITIVE_INFINITY) {
        throw new CrimpException(
            "column '"
                + fields.get(column).name()
                + "' has "
                + before[row]
                + ", too large for f32");
      } else if (error > largestErrors[column]) {
        largestErrors[column] = error;
      }
    }
  }

  @Override
  public void write(P prepared) throws IOException {
    sink.write(prepared);
  }

  @Override
  public void finish() throws IOException {
    sink.finish();
  }

  @Override
  public void close() throws IOException {
    sink.close();
  }

  @Override
  public synchronized List<String> warnings() {
    List<String> names = fields.stream().map(Field::name).toList();
    return warning("values are rounded to f32", names, largestErrors);
  }
}
