package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.ParquetOrigin;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of one file under names that Spark can tell apart. */
final class FileColumns {
  private final Settings settings;
  private final List<Field> fields = new ArrayList<>();
  private final List<ParquetTimes> times = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();

  /** An empty name becomes {@code _cN} and a repeated one {@code name_N}; N is the position. */
  FileColumns(Schema schema, Settings settings) {
    this.settings = settings;
    List<Field> stored = schema.fields();
    if (stored.isEmpty()) {
      throw new CrimpException("the file has no columns: it holds plain bytes, not a table");
    }
    for (int i = 0; i < stored.size(); i++) {
      indexes.putIfAbsent(settings.key(stored.get(i).name()), i);
    }
    ParquetOrigin parquet = ParquetOrigin.of(schema);
    for (int i = 0; i < stored.size(); i++) {
      String name = stored.get(i).name();
      if (name.isEmpty() || !Objects.equals(indexes.get(settings.key(name)), i)) {
        name = (name.isEmpty() ? "_c" : name + "_") + i;
        while (indexes.putIfAbsent(settings.key(name), i) != null) {
          name += "_";
        }
      }
      fields.add(new Field(name, stored.get(i).type()));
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

  /** Returns the way to read a column, or null if the file has none of that name. */
  @Nullable BoundColumn bind(StructField wanted) {
    Integer index = indexes.get(settings.key(wanted.name()));
    return index == null
        ? null
        : new BoundColumn(index, fields.get(index), times.get(index), wanted.dataType());
  }
}
