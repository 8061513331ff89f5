package dev.crimp.spark;

import dev.crimp.spark.internal.CrimpFileFormat;
import dev.crimp.spark.internal.CrimpTable;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.json.JsonDataSourceV2;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;

/**
 * Reads and writes {@code .crimp} files. Spark finds it by the name {@code crimp}, so a program
 * need not refer to this class.
 *
 * <p>Nothing of JSON is left in it. Spark allows {@code ALTER TABLE ADD COLUMNS} only for its own
 * sources and their subclasses.
 */
public final class CrimpDataSource extends JsonDataSourceV2 {
  /** For Spark's service loader. */
  public CrimpDataSource() {}

  @Override
  public String shortName() {
    return CrimpFileFormat.NAME;
  }

  @Override
  public Class<? extends FileFormat> fallbackFileFormat() {
    return CrimpFileFormat.class;
  }

  @Override
  public Table getTable(CaseInsensitiveStringMap options) {
    return table(options, Option.empty());
  }

  @Override
  public Table getTable(CaseInsensitiveStringMap options, StructType schema) {
    return table(options, Option.apply(schema));
  }

  private Table table(CaseInsensitiveStringMap options, Option<StructType> schema) {
    var paths = getPaths(options).toList();
    return new CrimpTable(
        getTableName(options, paths),
        sparkSession(),
        getOptionsWithoutPaths(options),
        paths,
        schema);
  }
}
