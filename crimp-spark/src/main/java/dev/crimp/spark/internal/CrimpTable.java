package dev.crimp.spark.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import scala.Option;

/** Files and folders as one table. Spark finds the files and the partition columns. */
@SuppressWarnings("MissingOverride") // Which overload overrides depends on the version of Scala.
public final class CrimpTable extends FileTable {
  private final String name;
  private final SparkSession session;
  private final CaseInsensitiveStringMap options;

  public CrimpTable(
      String name,
      SparkSession session,
      CaseInsensitiveStringMap options,
      scala.collection.immutable.List<String> paths,
      Option<StructType> schema) {
    super(session, options, paths, schema);
    this.name = name;
    this.session = session;
    this.options = options;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String formatName() {
    return CrimpFileFormat.NAME;
  }

  @Override
  public Class<? extends FileFormat> fallbackFileFormat() {
    return CrimpFileFormat.class;
  }

  @Override
  public boolean supportsDataType(DataType type) {
    return Types.isReadable(type);
  }

  /** What Spark calls under Scala 2.13. */
  public Option<StructType> inferSchema(scala.collection.immutable.Seq<FileStatus> files) {
    return inferSchema((scala.collection.Seq<FileStatus>) files);
  }

  /** What Spark calls under Scala 2.12. */
  public Option<StructType> inferSchema(scala.collection.Seq<FileStatus> files) {
    return SchemaInference.infer(session, Settings.of(session, options), Scala.toJava(files));
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap scanOptions) {
    Map<String, String> merged = new HashMap<>(options.asCaseSensitiveMap());
    merged.keySet().removeIf(scanOptions::containsKey);
    merged.putAll(scanOptions.asCaseSensitiveMap());
    return new CrimpScanBuilder(
        session, fileIndex(), dataSchema(), new CaseInsensitiveStringMap(merged));
  }

  @Override
  public Set<TableCapability> capabilities() {
    return Set.of(TableCapability.BATCH_READ);
  }

  @Override
  public WriteBuilder newWriteBuilder(LogicalWriteInfo info) {
    throw new UnsupportedOperationException("Spark writes files through the fallback format");
  }
}
