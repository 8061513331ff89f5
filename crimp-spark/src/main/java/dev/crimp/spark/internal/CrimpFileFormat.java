package dev.crimp.spark.internal;

import dev.crimp.Mode;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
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
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.AbstractIterator;
import scala.collection.Seq;
import scala.collection.immutable.Map;

/**
 * The V1 face of the source, through which Spark writes files and reads catalog tables and streams.
 */
@SuppressWarnings("MissingOverride") // Which overload overrides depends on the version of Scala.
public final class CrimpFileFormat implements FileFormat, DataSourceRegister {
  public static final String NAME = "crimp";

  @Override
  public String shortName() {
    return NAME;
  }

  /** Spark before 4.1 asks this for reading too. {@link Types#toWritten} refuses the rest. */
  @Override
  public boolean supportDataType(DataType type) {
    return Types.isReadable(type);
  }

  /** What Spark calls under Scala 2.13. */
  public Option<StructType> inferSchema(
      SparkSession session,
      Map<String, String> options,
      scala.collection.immutable.Seq<FileStatus> files) {
    return inferSchema(session, options, (Seq<FileStatus>) files);
  }

  /** What Spark calls under Scala 2.12. */
  public Option<StructType> inferSchema(
      SparkSession session, Map<String, String> options, Seq<FileStatus> files) {
    return SchemaInference.infer(session, Settings.of(session, options), Scala.toJava(files));
  }

  @Override
  public OutputWriterFactory prepareWrite(
      SparkSession session, Job job, Map<String, String> options, StructType schema) {
    Stream.of(schema.fields()).forEach(Types::toWritten);
    return new PartWriter.Factory(mode(options));
  }

  static Mode mode(Map<String, String> options) {
    String mode = caseless(options).getOrDefault("mode", "small");
    return switch (mode.toLowerCase(Locale.ROOT)) {
      case "fast" -> Mode.FAST;
      case "small" -> Mode.SMALL;
      default ->
          throw new IllegalArgumentException(
              "the option \"mode\" is \"" + mode + "\", and must be fast or small");
    };
  }

  @Override
  public boolean isSplitable(SparkSession session, Map<String, String> options, Path path) {
    return true;
  }

  @Override
  public boolean supportBatch(SparkSession session, StructType schema) {
    return true;
  }

  /** What Spark calls under Scala 2.13. */
  public Function1<PartitionedFile, scala.collection.Iterator<InternalRow>>
      buildReaderWithPartitionValues(
          SparkSession session,
          StructType dataSchema,
          StructType partitionSchema,
          StructType requiredSchema,
          scala.collection.immutable.Seq<Filter> filters,
          Map<String, String> options,
          Configuration hadoop) {
    return buildReaderWithPartitionValues(
        session,
        dataSchema,
        partitionSchema,
        requiredSchema,
        (Seq<Filter>) filters,
        options,
        hadoop);
  }

  /** What Spark calls under Scala 2.12. */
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
            Scala.toJava(filters),
            Long.MAX_VALUE),
        caseless(options).getBoolean(FileFormat.OPTION_RETURNING_BATCH(), false));
  }

  private static CaseInsensitiveStringMap caseless(Map<String, String> options) {
    return new CaseInsensitiveStringMap(Scala.toJavaMap(options));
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

  /** Spark closes it when it goes on to the next file, and when a task stops. */
  private static final class Items extends AbstractIterator<Object> implements Closeable {
    private final PartitionReader<?> reader;
    private boolean ready;
    private boolean ended;

    Items(PartitionReader<?> reader) {
      this.reader = reader;
    }

    @Override
    public boolean hasNext() {
      try {
        ready = ready || (!ended && reader.next());
        if (!ready) {
          close();
        }
        return ready;
      } catch (IOException e) {
        throw Undeclared.thrown(e);
      }
    }

    @Override
    public Object next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      ready = false;
      return reader.get();
    }

    @Override
    public void close() throws IOException {
      if (!ended) {
        ended = true;
        reader.close();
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
