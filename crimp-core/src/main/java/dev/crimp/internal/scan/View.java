package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.text.Conversions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Shows the batches of one table as a caller sees them. Immutable. */
final class View {
  private final List<Field> stored;
  private final boolean settled;
  private final @Nullable Scaling[] scalings;
  private final @Nullable Scaling[] grids;
  private final dev.crimp.table.Schema shown;

  /** A batch whose columns are asked of a function. */
  record Shown(dev.crimp.table.Schema schema, int rows, IntFunction<dev.crimp.table.Column> columns)
      implements dev.crimp.table.Batch {
    @Override
    public dev.crimp.table.Column column(int index) {
      return columns.apply(index);
    }
  }

  /**
   * @param settled whether the schema's types hold every batch; if not, each shows its own
   * @param unscaled whether scaled integers stay integers
   */
  View(Schema schema, boolean settled, boolean unscaled) {
    this.stored = schema.fields();
    this.settled = settled;
    scalings = new Scaling[stored.size()];
    grids = new Scaling[stored.size()];
    List<dev.crimp.table.Field> fields = new ArrayList<>();
    for (Field field : stored) {
      Scaling scaling = Scaling.of(schema, field);
      scalings[fields.size()] = unscaled ? null : scaling;
      boolean real = scaling != null && !unscaled;
      grids[fields.size()] = real ? scaling : schema.facts().get(Scaling.APPLIED.of(field.name()));
      dev.crimp.table.Field plain =
          dev.crimp.table.Field.of(field.name(), real ? WordColumn.F64 : field.type());
      fields.add(
          scaling == null || real ? plain : plain.withScaling(scaling.scale(), scaling.offset()));
    }
    shown =
        dev.crimp.table.Schema.of(
            dev.crimp.table.Schema.Kind.valueOf(schema.kind().name()), fields);
  }

  dev.crimp.table.Schema schema() {
    return shown;
  }

  @Nullable Scaling scaling(int index) {
    return scalings[index];
  }

  WordColumn show(int index, Column column) {
    boolean asField = settled || scalings[index] != null;
    ColumnType type = asField ? stored.get(index).type() : column.declared();
    return new WordColumn(Conversions.convert(column, type), scalings[index], grids[index]);
  }

  List<WordColumn> columns(Batch batch) {
    List<WordColumn> columns = new ArrayList<>();
    for (Column column : batch.columns()) {
      columns.add(show(columns.size(), column));
    }
    return columns;
  }

  dev.crimp.table.Batch show(Batch batch) {
    List<WordColumn> columns = columns(batch);
    return new Shown(settled ? shown : schemaOf(columns), batch.rows(), columns::get);
  }

  private dev.crimp.table.Schema schemaOf(List<WordColumn> columns) {
    List<dev.crimp.table.Field> fields = new ArrayList<>(shown.fields());
    for (int i = 0; i < fields.size(); i++) {
      if (!fields.get(i).type().equals(columns.get(i).type())) {
        fields.set(i, dev.crimp.table.Field.of(fields.get(i).name(), columns.get(i).type()));
      }
    }
    return dev.crimp.table.Schema.of(shown.kind(), fields);
  }
}
