package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.columnar.internal.table.ParquetOrigin;
import dev.crimp.table.Field;
import dev.crimp.table.Selection;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of one file under names that Spark can tell apart. */
final class FileColumns {
  /** Scaled columns, such as the coordinates of LAS, are read as their integers. */
  static final Selection AS_STORED = Selection.ALL.unscaled();

  private final Settings settings;
  private final List<Field> fields = new ArrayList<>();
  private final List<ParquetTimes> times = new ArrayList<>();
  private final Names names;

  FileColumns(CrimpReader file, Settings settings) {
    this.settings = settings;
    List<Field> stored = file.schema(AS_STORED).fields();
    if (stored.isEmpty()) {
      throw new CrimpException("the file has no columns: it holds plain bytes, not a table");
    }
    names = new Names(stored.stream().map(Field::name).toList(), settings);
    ParquetOrigin parquet = ParquetOrigin.of(file);
    for (int i = 0; i < stored.size(); i++) {
      ColumnType type = stored.get(i).type();
      fields.add(Field.of(names.get(i), type));
      times.add(parquet == null ? ParquetTimes.PLAIN : ParquetTimes.of(parquet, i, type, settings));
    }
  }

  StructType schema() {
    List<StructField> columns = new ArrayList<>();
    for (Field field : fields) {

      columns.add(
          DataTypes.createStructField(
              field.name(), Types.toSpark(field, times.get(columns.size()), settings), true));
    }
    return DataTypes.createStructType(columns);
  }

  /** Returns null if the file has no column of that name. */
  @Nullable Integer placeOf(String name) {
    return names.placeOf(name);
  }

  /** Returns the way to read the column at a place of the file, and at an index of the scan. */
  BoundColumn bind(int place, int index, DataType wanted) {
    return new BoundColumn(index, fields.get(place), times.get(place), wanted, settings);
  }
}
