package dev.crimp.spark.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.FileScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.TextBasedFileScan;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Takes the columns and filters of a query. Spark still applies the filters to each row. */
final class CrimpScanBuilder extends FileScanBuilder {
  private final SparkSession session;
  private final PartitioningAwareFileIndex files;
  private final StructType dataSchema;
  private final CaseInsensitiveStringMap options;

  CrimpScanBuilder(
      SparkSession session,
      PartitioningAwareFileIndex files,
      StructType dataSchema,
      CaseInsensitiveStringMap options) {
    super(session, files, dataSchema);
    this.session = session;
    this.files = files;
    this.dataSchema = dataSchema;
    this.options = options;
  }

  @Override
  public Filter[] pushDataFilters(Filter[] filters) {
    FilterTranslator translator = new FilterTranslator(dataSchema);
    return Arrays.stream(filters).filter(translator::canSkip).toArray(Filter[]::new);
  }

  @Override
  public Scan build() {
    return new CrimpScan(this);
  }

  /**
   * The base class prunes folders and cuts splits for any kind of file, whatever its name says. Its
   * constructor asks for the session, which only an inner class can give so early.
   */
  private final class CrimpScan extends TextBasedFileScan {
    private final StructType readDataSchema;
    private final StructType readPartitionSchema;
    private final Seq<Expression> partitionFilters;
    private final Seq<Expression> dataFilters;
    private final List<Filter> pushed;

    CrimpScan(CrimpScanBuilder builder) {
      super(session, options);
      readDataSchema = builder.readDataSchema();
      readPartitionSchema = builder.readPartitionSchema();
      partitionFilters = builder.partitionFilters();
      dataFilters = builder.dataFilters();
      pushed = List.of(builder.pushedDataFilters());
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
      return new ReaderFactory(
          Settings.of(session, options), readDataSchema, readPartitionSchema, pushed);
    }

    @Override
    public ColumnarSupportMode columnarSupportMode() {
      return ColumnarSupportMode.SUPPORTED;
    }

    @Override
    public boolean isSplitable(Path path) {
      return true;
    }

    @Override
    public SparkSession sparkSession() {
      return session;
    }

    @Override
    public PartitioningAwareFileIndex fileIndex() {
      return files;
    }

    @Override
    public StructType dataSchema() {
      return dataSchema;
    }

    @Override
    public StructType readDataSchema() {
      return readDataSchema;
    }

    @Override
    public StructType readPartitionSchema() {
      return readPartitionSchema;
    }

    @Override
    public Seq<Expression> partitionFilters() {
      return partitionFilters;
    }

    @Override
    public Seq<Expression> dataFilters() {
      return dataFilters;
    }

    @Override
    public scala.collection.immutable.Map<String, String> getMetaData() {
      Map<String, String> shown = new HashMap<>(CollectionConverters.asJava(super.getMetaData()));
      shown.put("PushedFilters", pushed.toString());
      return scala.collection.immutable.Map.from(CollectionConverters.asScala(shown));
    }

    /**
     * Spark reuses the output of equal scans. The base class compares files, columns and filters.
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof CrimpScan that
          && super.equals(that)
          && options.equals(that.options());
    }

    private CaseInsensitiveStringMap options() {
      return options;
    }

    @Override
    public int hashCode() {
      return readSchema().hashCode();
    }
  }
}
