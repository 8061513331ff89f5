package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.columnar.internal.table.ParquetOrigin;
import dev.crimp.table.Field;
import dev.crimp.table.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final Map<String, Integer> indexes = new HashMap<>();

  /** An empty name becomes {@code _cN} and a repeated one {@code name_N}; N is the position. */
  FileColumns(CrimpReader file, Settings settings) {
    this.settings = settings;
    List<Field> stored = file.schema(AS_STORED).fields();
    if (stored.isEmpty()) {
      throw new CrimpException("the file has no columns: it holds plain bytes, not a table");
    }
    for (int i = 0; i < stored.size(); i++) {
      indexes.putIfAbsent(settings.key(stored.get(i).name()), i);
    }
    ParquetOrigin parquet = ParquetOrigin.of(file);
    for (int i = 0; i < stored.size(); i++) {
      String name = stored.get(i).name();
      if (name.isEmpty() || !Objects.equals(indexes.get(settings.key(name)), i)) {
        name = (name.isEmpty() ? "_c" : name + "_") + i;
        while (indexes.putIfAbsent(settings.key(name), i) != null) {
          name += "_";
        }
      }
      fields.add(Field.of(name, stored.get(i).type()));
      times.add(parquet == null ? ParquetTimes.PLAIN : ParquetTimes.of(parquet, i, settings));
    }
  }

  StructType schema() {
    List<StructField> columns = new ArrayList<>();
    for (Field field : fields) {
      boolean instant = times.get(columns.size()).int96();
      columns.add(
          DataTypes.createStructField(
              field.name(),
              instant ? DataTypes.TimestampType : Types.toSpark(field, settings.hasTimeType()),
              true));
    }
    return DataTypes.createStructType(columns);
  }

  /** Returns null if the file has no column of that name. */
  @Nullable Integer placeOf(String name) {
    return indexes.get(settings.key(name));
  }

  /** Returns the way to read the column at a place of the file, and at an index of the scan. */
  BoundColumn bind(int place, int index, DataType wanted) {
    return new BoundColumn(index, fields.get(place), times.get(place), wanted);
  }
}
