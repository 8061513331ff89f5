package dev.crimp.spark;

import dev.crimp.spark.internal.CrimpFileFormat;
import dev.crimp.spark.internal.CrimpTable;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileDataSourceV2;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.Seq;

/**
 * Reads and writes {@code .crimp} files. Spark finds it by the name {@code crimp}, so a program
 * need not refer to this class.
 */
public final class CrimpDataSource implements FileDataSourceV2 {
  private @Nullable Table inferred;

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
    Seq<String> paths = getPaths(options);
    return new CrimpTable(
        getTableName(options, paths),
        sparkSession(),
        getOptionsWithoutPaths(options),
        paths,
        schema);
  }

  // The Scala trait has a private field, whose accessors a Java class must supply.

  @Override
  public @Nullable Table org$apache$spark$sql$execution$datasources$v2$FileDataSourceV2$$t() {
    return inferred;
  }

  @Override
  public void org$apache$spark$sql$execution$datasources$v2$FileDataSourceV2$$t_$eq(Table table) {
    inferred = table;
  }
}
