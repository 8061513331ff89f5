package dev.crimp.spark.internal;

import dev.crimp.Mode;
import java.io.IOException;
import java.io.Serializable;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.NextIterator;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.immutable.Map;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The V1 face of the source, through which Spark writes files and reads catalog tables and streams.
 */
public final class CrimpFileFormat implements FileFormat, DataSourceRegister {
  public static final String NAME = "crimp";

  @Override
  public String shortName() {
    return NAME;
  }

  @Override
  public boolean supportDataType(DataType type) {
    return Types.fromSpark(type) != null;
  }

  @Override
  public boolean supportReadDataType(DataType type) {
    return Types.isReadable(type);
  }

  @Override
  public Option<StructType> inferSchema(
      SparkSession session, Map<String, String> options, Seq<FileStatus> files) {
    return SchemaInference.infer(session, Settings.of(session, options), files);
  }

  @Override
  public OutputWriterFactory prepareWrite(
      SparkSession session, Job job, Map<String, String> options, StructType schema) {
    String mode = caseless(options).getOrDefault("mode", "small");
    return new PartWriter.Factory(
        switch (mode.toLowerCase(Locale.ROOT)) {
          case "fast" -> Mode.FAST;
          case "small" -> Mode.SMALL;
          default ->
              throw new IllegalArgumentException(
                  "the option \"mode\" is \"" + mode + "\", and must be fast or small");
        });
  }

  @Override
  public boolean isSplitable(SparkSession session, Map<String, String> options, Path path) {
    return true;
  }

  @Override
  public boolean supportBatch(SparkSession session, StructType schema) {
    return true;
  }

  @Override
  public Function1<PartitionedFile, scala.collection.Iterator<InternalRow>>
      buildReaderWithPartitionValues(
          SparkSession session,
          StructType dataSchema,
          StructType partitionSchema,
          StructType requiredSchema,
          Seq<Filter> filters,
          Map<String, String> options,
          Configuration hadoop) {
    return new Opener(
        new ReaderFactory(
            Settings.of(session, options),
            requiredSchema,
            partitionSchema,
            CollectionConverters.asJava(filters)),
        caseless(options).getBoolean(FileFormat.OPTION_RETURNING_BATCH(), false));
  }

  private static CaseInsensitiveStringMap caseless(Map<String, String> options) {
    return new CaseInsensitiveStringMap(CollectionConverters.asJava(options));
  }

  private record Opener(ReaderFactory factory, boolean batches)
      implements Function1<PartitionedFile, scala.collection.Iterator<InternalRow>>, Serializable {
    @Override
    @SuppressWarnings("unchecked") // V1 passes batches where it declares rows.
    public scala.collection.Iterator<InternalRow> apply(PartitionedFile split) {
      return (scala.collection.Iterator<InternalRow>)
          (scala.collection.Iterator<?>)
              new Items(batches ? factory.buildColumnarReader(split) : factory.buildReader(split));
    }
  }

  /** Spark closes this kind of iterator at its end, and when a task stops early. */
  private static final class Items extends NextIterator<Object> {
    private final PartitionReader<?> reader;

    Items(PartitionReader<?> reader) {
      this.reader = reader;
    }

    @Override
    public @Nullable Object getNext() {
      try {
        finished_$eq(!reader.next());
        return finished() ? null : reader.get();
      } catch (IOException e) {
        throw Undeclared.thrown(e);
      }
    }

    @Override
    public void close() {
      try {
        reader.close();
      } catch (IOException e) {
        throw Undeclared.thrown(e);
      }
    }
  }

  // Spark compares formats when it looks for a cached or reusable plan.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CrimpFileFormat;
  }

  @Override
  public int hashCode() {
    return NAME.hashCode();
  }

  @Override
  public String toString() {
    return NAME;
  }
}
