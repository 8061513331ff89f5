package dev.crimp.tables.internal.npy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.shape.ArrayShape;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.tables.internal.raw.RawWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes any table of numbers as an npy file: one column as a vector, columns of a matrix as a
 * matrix again, one column of lists with an axis for each level, and others as records with named
 * fields.
 */
public final class NpyWriter implements TableSink<byte[]> {
  private final OutputStream out;
  private final RecordLayout layout;
  private final boolean records;

  /** That of an array which the library wrote: one column with no name. */
  private final @Nullable ArrayShape stated;

  private final @Nullable ListAxes lists;

  /** The header counts the rows, so the values wait here until the last is known. */
  private final Spool spool = new Spool();

  /** Writes every column as {@code type}, or in its own type if that is null. */
  public NpyWriter(Schema schema, @Nullable ValueType type, OutputStream out) {
    this.out = out;
    this.records = schema.fields().size() > 1 && !isMatrix(schema.fields());
    boolean nameless = schema.fields().size() == 1 && schema.fields().get(0).name().isEmpty();
    this.stated = nameless ? schema.facts().get(ArrayShape.FACT) : null;
    List<Slot> slots = new ArrayList<>();
    Set<String> names = new HashSet<>();
    this.lists = ListAxes.of(schema.fields());
    Schema numbers =
        lists == null ? schema : new Schema(schema.kind(), List.of(lists.element()), Origin.NONE);
    for (Slot slot : RawWriter.layout(numbers, type).slots()) {
      String name = slot.field().name().isEmpty() ? "f" + slots.size() : slot.field().name();
      if (records && !names.add(name)) {
        throw new CrimpException("two columns are named '" + name + "', which NumPy cannot read");
      }
      Field field = new Field(name, inNumpyUnit(slot.field().type()));
      slots.add(new Slot(field, slot.stored(), false, slot.leastIsNull()));
    }
    this.layout = new RecordLayout(slots);
  }

  /** Returns whether the columns have one type, and the names that those of a matrix are given. */
  static boolean isMatrix(List<Field> fields) {
    return fields.stream()
        .allMatch(
            field -> field.type().equals(fields.get(0).type()) && field.name().matches("c[0-9]+"));
  }

  /** NumPy's times have 0, 3, 6 or 9 fraction digits, and no zone: instants count in UTC. */
  private static ColumnType inNumpyUnit(ColumnType type) {
    int scale = type.scale() + Math.floorMod(-type.scale(), Dtypes.DIGITS_PER_UNIT);
    return switch (type.valueType()) {
      case TIME -> ColumnType.time(scale);
      case TIMESTAMP -> ColumnType.timestamp(scale, type.zone());
      default -> type;
    };
  }

  @Override
  public byte[] prepare(Batch batch) {
    List<Column> given =
        lists == null ? batch.columns() : List.of(lists.elements(batch.columns().get(0)));
    List<Column> columns = new ArrayList<>();
    for (Slot slot : layout.slots()) {
      Column column = given.get(columns.size());
      boolean finer = slot.field().type().scale() > column.type().scale();
      columns.add(finer ? rescale(column, slot.field()) : column);
    }
    return layout.encode(columns, lists == null ? batch.rows() : given.get(0).rows());
  }

  private static Column rescale(Column column, Field field) {
    int factor = field.type().scale() - column.type().scale() == 1 ? 10 : 100;
    long[] values = new long[column.rows()];
    for (int row = 0; row < values.length; row++) {
      long value = column.isNull(row) ? 0 : column.values()[row];
      values[row] = value * factor;
      if (values[row] / factor != value) {
        throw new CrimpException("column '" + field.name() + "' has a time out of NumPy's range");
      }
    }
    return Column.of(field.type(), column.rows(), values, column.nulls());
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    spool.write(bytes);
  }

  int recordSize() {
    return layout.size();
  }

  byte[] header(long rows) {
    int width = layout.slots().size();
    long[] shape = records || width == 1 ? new long[] {rows} : new long[] {rows, width};
    if (lists != null) {
      shape = lists.shape();
    } else if (stated != null
        && stated.cells() == rows
        && stated.extents().size() <= NpyHeader.MAX_AXES) {
      shape = stated.toArray();
    }
    return NpyHeader.standard(layout.fields(), records, false, false, shape);
  }

  @Override
  public void finish() throws IOException {
    out.write(header(spool.size() / layout.size()));
    spool.seal();
    spool.copyTo(out);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
