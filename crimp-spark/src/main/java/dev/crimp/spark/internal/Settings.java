package dev.crimp.spark.internal;

import dev.crimp.CrimpReader;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What one read takes from its options and its session, in a form that tasks can carry. */
record Settings(
    Broadcast<SerializableConfiguration> sharedHadoop,
    FileSourceOptions files,
    boolean mergeSchema,
    @Nullable String topic,
    boolean caseSensitive,
    boolean hasTimeType,
    String dateRebaseMode,
    String int96RebaseMode)
    implements Serializable {

  static Settings of(SparkSession session, CaseInsensitiveStringMap options) {
    return of(session, Scala.fromJava(options.asCaseSensitiveMap()));
  }

  static Settings of(SparkSession session, scala.collection.immutable.Map<String, String> options) {
    Configuration hadoop = session.sessionState().newHadoopConfWithOptions(options);
    CaseInsensitiveStringMap caseless = new CaseInsensitiveStringMap(Scala.toJavaMap(options));
    return new Settings(
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .broadcast(new SerializableConfiguration(hadoop)),
        new FileSourceOptions(options),
        caseless.getBoolean("mergeSchema", false),
        caseless.get("topic"),
        session.sessionState().conf().caseSensitiveAnalysis(),
        Boolean.parseBoolean(session.conf().get("spark.sql.timeType.enabled", "false")),
        session.conf().get("spark.sql.parquet.datetimeRebaseModeInRead"),
        session.conf().get("spark.sql.parquet.int96RebaseModeInRead"));
  }

  /**
   * Returns the tables of a file that are read: its main one, or one for each schema that the topic
   * has.
   */
  List<CrimpReader> tables(CrimpReader file) throws IOException {
    return topic == null
        ? List.of(file)
        : file.streams().stream().filter(stream -> stream.name().equals(topic)).toList();
  }

  Configuration hadoop() {
    return sharedHadoop.value().value();
  }

  /** Returns what is equal for two names exactly if Spark takes them for the same column. */
  String key(String name) {
    return caseSensitive ? name : name.toLowerCase(Locale.ROOT);
  }
}
