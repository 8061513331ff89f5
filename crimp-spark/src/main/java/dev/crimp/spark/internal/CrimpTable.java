package dev.crimp.spark.internal;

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
import scala.collection.immutable.Seq;

/** Files and folders as one table. Spark finds the files and the partition columns. */
public final class CrimpTable extends FileTable {
  private final String name;
  private final SparkSession session;
  private final CaseInsensitiveStringMap options;

  public CrimpTable(
      String name,
      SparkSession session,
      CaseInsensitiveStringMap options,
      Seq<String> paths,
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

  @Override
  public Option<StructType> inferSchema(Seq<FileStatus> files) {
    return SchemaInference.infer(session, Settings.of(session, options), files);
  }

  @Override
  public ScanBuilder newScanBuilder(CaseInsensitiveStringMap scanOptions) {
    return new CrimpScanBuilder(session, fileIndex(), dataSchema(), mergedOptions(scanOptions));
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
