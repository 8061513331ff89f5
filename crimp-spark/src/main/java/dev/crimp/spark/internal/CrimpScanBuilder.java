package dev.crimp.spark.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.PartitioningAwareFileIndex;
import org.apache.spark.sql.execution.datasources.v2.FileScanBuilder;
import org.apache.spark.sql.execution.datasources.v2.TextBasedFileScan;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * Takes the columns, filters, aggregates and limit of a query. Spark still applies the filters to
 * each row, and combines the splits.
 */
final class CrimpScanBuilder extends FileScanBuilder
    implements SupportsPushDownAggregates, SupportsPushDownLimit {
  private final SparkSession session;
  private final PartitioningAwareFileIndex files;
  private final StructType dataSchema;
  private final CaseInsensitiveStringMap options;
  private @Nullable Summary pushedSummary;
  private long pushedLimit = Long.MAX_VALUE;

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
  public boolean supportsNestedSchemaPruning() {
    return true;
  }

  @Override
  public Filter[] pushDataFilters(Filter[] filters) {
    FilterTranslator translator = new FilterTranslator(dataSchema);
    return Arrays.stream(filters)
        .filter(filter -> translator.allOf(List.of(filter)) != null)
        .toArray(Filter[]::new);
  }

  @Override
  public boolean pushAggregation(Aggregation aggregation) {
    pushedSummary =
        dataFilters().isEmpty()
            ? Summary.of(aggregation, dataSchema, files.partitionSchema())
            : null;
    return pushedSummary != null;
  }

  @Override
  public boolean pushLimit(int limit) {
    if (pushedSummary != null || !dataFilters().isEmpty()) {
      return false;
    }
    pushedLimit = limit;
    return true;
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
    private final @Nullable Summary summary = pushedSummary;
    private final long limit = pushedLimit;

    CrimpScan(CrimpScanBuilder builder) {
      super(session, options);
      readDataSchema = summary == null ? builder.readDataSchema() : summary.columns();
      readPartitionSchema = summary == null ? builder.readPartitionSchema() : summary.groups();
      partitionFilters = builder.partitionFilters().toList();
      dataFilters = builder.dataFilters().toList();
      pushed = List.of(builder.pushedDataFilters());
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
      Settings settings = Settings.of(session, options);
      return summary == null
          ? new ReaderFactory(settings, readDataSchema, readPartitionSchema, pushed, limit)
          : new SummaryFactory(settings, summary);
    }

    /** A summary of no files still needs a task, to count zero. */
    @Override
    public InputPartition[] planInputPartitions() {
      InputPartition[] planned = super.planInputPartitions();
      return planned.length == 0 && summary != null
          ? new InputPartition[] {new FilePartition(0, new PartitionedFile[0])}
          : planned;
    }

    @Override
    public StructType readSchema() {
      return summary == null ? super.readSchema() : summary.schema();
    }

    @Override
    public ColumnarSupportMode columnarSupportMode() {
      return summary == null ? ColumnarSupportMode.SUPPORTED : ColumnarSupportMode.UNSUPPORTED;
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
      Map<String, String> shown = Scala.toJavaMap(super.getMetaData());
      shown.put("PushedFilters", pushed.toString());
      if (summary != null) {
        shown.put("PushedAggregation", Arrays.toString(summary.schema().fieldNames()));
      } else if (limit != Long.MAX_VALUE) {
        shown.put("PushedLimit", Long.toString(limit));
      }
      return Scala.fromJava(shown);
    }

    /**
     * Spark reuses the output of equal scans. The base class compares files, columns and filters.
     */
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof CrimpScan that
          && super.equals(that)
          && limit == that.limit
          && Objects.equals(summary, that.summary)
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
