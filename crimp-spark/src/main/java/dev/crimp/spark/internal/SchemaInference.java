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
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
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
    if (found.isEmpty() && !files.isEmpty() && settings.topic() != null) {
      throw new CrimpException("no file has the topic \"" + settings.topic() + "\"");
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
        for (CrimpReader table : settings.tables(file)) {
          found.computeIfAbsent(
              new FileColumns(table, settings).schema(), first -> new Found(path, first));
        }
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
              DataType common = common(old.type(), next.type(), settings);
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

  /** Extends {@link Types#common} to nested types. Structs get the fields of both. */
  private static @Nullable DataType common(DataType a, DataType b, Settings settings) {
    if (a instanceof ArrayType left && b instanceof ArrayType right) {
      DataType element = common(left.elementType(), right.elementType(), settings);
      return element == null ? null : DataTypes.createArrayType(element);
    } else if (a instanceof MapType left && b instanceof MapType right) {
      DataType key = common(left.keyType(), right.keyType(), settings);
      DataType value = common(left.valueType(), right.valueType(), settings);
      return key == null || value == null ? null : DataTypes.createMapType(key, value);
    } else if (a instanceof StructType left && b instanceof StructType right) {
      Map<String, StructField> fields = new LinkedHashMap<>();
      for (StructField field : left.fields()) {
        fields.put(settings.key(field.name()), field);
      }
      for (StructField field : right.fields()) {
        StructField old = fields.getOrDefault(settings.key(field.name()), field);
        DataType type = common(old.dataType(), field.dataType(), settings);
        if (type == null) {
          return null;
        }
        fields.put(settings.key(field.name()), DataTypes.createStructField(old.name(), type, true));
      }
      return DataTypes.createStructType(List.copyOf(fields.values()));
    }
    return Types.common(a, b);
  }
}
