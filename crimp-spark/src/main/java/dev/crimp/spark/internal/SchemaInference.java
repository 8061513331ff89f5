package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** Finds a table's schema in the footer of its first file or, with {@code mergeSchema}, of all. */
final class SchemaInference {
  private SchemaInference() {}

  // Not records: these travel through the session's serializer, and Kryo cannot take records.

  private static final class Listed implements Serializable {
    private static final long serialVersionUID = 1L;
    private final String uri;
    private final long size;

    Listed(FileStatus file) {
      uri = file.getPath().toUri().toString();
      size = file.getLen();
    }
  }

  private static final class Found implements Serializable {
    private static final long serialVersionUID = 1L;
    private final String path;
    private final String schemaJson;

    Found(Path path, StructType schema) {
      this.path = path.toString();
      schemaJson = schema.json();
    }
  }

  static Option<StructType> infer(
      SparkSession session, Settings settings, List<FileStatus> listing) {
    List<Listed> files =
        listing.stream()
            .filter(file -> file.getLen() > 0) // Spark's scans pass over empty files.
            .map(Listed::new)
            .sorted(Comparator.comparing(file -> file.uri))
            .toList();
    List<Found> found;
    if (settings.mergeSchema() && files.size() > 1) {
      JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
      found =
          context
              .parallelize(files, Math.min(files.size(), context.defaultParallelism()))
              .mapPartitions(part -> distinct(part, Integer.MAX_VALUE, settings).iterator())
              .collect();
    } else {
      found = distinct(files.iterator(), 1, settings);
    }
    return found.isEmpty() ? Option.empty() : Option.apply(merge(found, settings));
  }

  /** Reads footers until it has seen enough different schemas. */
  private static List<Found> distinct(Iterator<Listed> files, int enough, Settings settings) {
    Map<StructType, Found> found = new LinkedHashMap<>();
    while (found.size() < enough && files.hasNext()) {
      Listed listed = files.next();
      Path path = new Path(URI.create(listed.uri));
      try (CrimpReader file = HadoopInput.open(path, listed.size, settings.hadoop())) {
        StructType schema = new FileColumns(file, settings).schema();
        found.computeIfAbsent(schema, first -> new Found(path, first));
      } catch (CrimpException e) {
        if (!settings.files().ignoreCorruptFiles()) {
          throw HadoopInput.in(path, e);
        }
      } catch (IOException e) {
        boolean missing = e instanceof FileNotFoundException;
        if (!(missing
            ? settings.files().ignoreMissingFiles()
            : settings.files().ignoreCorruptFiles())) {
          throw new UncheckedIOException("cannot read " + path, e);
        }
      }
    }
    return List.copyOf(found.values());
  }

  /**
   * Columns come in the order in which they are first met, each with a type that all of its files
   * fit.
   */
  private static StructType merge(List<Found> schemas, Settings settings) {
    record Widest(String name, DataType type, String path) {}
    Map<String, Widest> columns = new LinkedHashMap<>();
    for (Found found : schemas) {
      for (StructField field : ((StructType) DataType.fromJson(found.schemaJson)).fields()) {
        columns.merge(
            settings.key(field.name()),
            new Widest(field.name(), field.dataType(), found.path),
            (old, next) -> {
              DataType common = Types.common(old.type(), next.type());
              if (common != null) {
                return new Widest(
                    old.name(), common, common.equals(old.type()) ? old.path() : next.path());
              }
              throw new CrimpException(
                  "column \""
                      + old.name()
                      + "\" is "
                      + old.type().sql()
                      + " in "
                      + old.path()
                      + " and "
                      + next.type().sql()
                      + " in "
                      + next.path());
            });
      }
    }
    return DataTypes.createStructType(
        columns.values().stream()
            .map(column -> DataTypes.createStructField(column.name(), column.type(), true))
            .toList());
  }
}
