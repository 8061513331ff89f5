package dev.crimp.spark;

import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.StreamBatch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Arrays, structs and maps, and the topics of a bag. */
class NestedTest {
  private final SparkSession spark = LocalSpark.session();

  @TempDir Path folder;

  private Dataset<Row> table() {
    return spark
        .range(0, 9000, 1, 1)
        .selectExpr(
            "id",
            "if(id % 5 = 0, null, named_struct('a', nullif(id % 7, 0), 'noise', sha2(string(id), 256), 'in', if(id % 3 = 0, null, "
                + "named_struct('d', cast(id / 8 AS decimal(30, 4)), 'at', timestamp_micros(id), 'l', array(id, null))))) s",
            "if(id % 4 = 0, null, slice(array(named_struct('x', float(id), 'y', string(id)), null), 1, int(id % 3))) l",
            "if(id % 6 = 0, null, map('k', array(id), string(id), null)) m");
  }

  private String write(Dataset<Row> table, String name) {
    String path = folder.resolve(name).toString();
    table.write().format("crimp").mode("append").save(path);
    return path;
  }

  private Dataset<Row> read(String path) {
    return spark.read().format("crimp").load(path);
  }

  @Test
  void nullsAtEveryLevelComeBack() {
    Dataset<Row> back = read(write(table(), "t"));
    assertThat(back.schema().catalogString()).isEqualTo(table().schema().catalogString());
    assertThat(rows(back)).isEqualTo(rows(table()));
    for (String query :
        List.of(
            "s.in.l[0] > 8000",
            "s IS NULL",
            "l IS NOT NULL",
            "s.in.l = array(7L, null)",
            "m['k'][0] = 7")) {
      assertThat(rows(back.where(query).selectExpr("id", "l.y", "s.in.d")))
          .isNotEmpty()
          .isEqualTo(rows(table().where(query).selectExpr("id", "l.y", "s.in.d")));
    }
    assertThat(rows(back.selectExpr("count(s)", "max(l)")))
        .isEqualTo(rows(table().selectExpr("count(s)", "max(l)")));
  }

  @Test
  void fieldsThatAQueryDoesNotUseAreNotRead() {
    String uri = CountedFileSystem.uri(Path.of(write(table(), "t")));
    long one =
        CountedFileSystem.reads(
                () ->
                    assertThat(rows(read(uri).selectExpr("sum(s.a)")))
                        .isEqualTo(rows(table().selectExpr("sum(s.a)"))))
            .bytes();
    long all = CountedFileSystem.reads(() -> read(uri).select("s").collectAsList()).bytes();
    assertThat(one).isLessThan(all / 2);
  }

  @Test
  void structsOfSeveralFilesGetAllTheirFields() {
    write(spark.sql("SELECT array(named_struct('a', 1, 'b', 'x')) l"), "t");
    String path = write(spark.sql("SELECT array(named_struct('c', true, 'A', 1.5)) l"), "t");
    Dataset<Row> both = spark.read().format("crimp").option("mergeSchema", true).load(path);
    assertThat(rows(both.selectExpr("l[0].a", "l[0].b", "l[0].c")))
        .containsExactly("1.0|x|null", "1.5|null|true");
    assertThatThrownBy(
            () ->
                spark
                    .read()
                    .format("crimp")
                    .schema("l ARRAY<STRUCT<b: ARRAY<INT>>>")
                    .load(path)
                    .collectAsList())
        .hasStackTraceContaining("column \"l.element.b\" is text");
  }

  @Test
  void aTopicIsATable() throws IOException {
    Path file = folder.resolve("bag.crimp");
    Schema main = schema("record");
    try (OutputStream out = Files.newOutputStream(file)) {
      ContainerWriter writer = new ContainerWriter(main, Mode.FAST, out);
      writer.write(
          writer.prepare(
              batch(0)
                  .withStreams(
                      List.of(
                          new StreamBatch("/a", schema("x"), () -> batch(1, 2)),
                          new StreamBatch("/b", schema("x"), () -> batch(3)),
                          new StreamBatch("/a", schema("y"), () -> batch(4))))));
      writer.finish();
    }
    Function<String, Dataset<Row>> topic =
        name -> spark.read().format("crimp").option("topic", name).load(file.toString());
    assertThat(rows(topic.apply("/a"))).containsExactly("1|null", "2|null", "null|4");
    assertThat(rows(topic.apply("/a").selectExpr("count(*)", "max(x)"))).containsExactly("3|2");
    assertThat(rows(topic.apply("/b"))).containsExactly("3");
    assertThatThrownBy(() -> topic.apply("/c"))
        .hasMessageContaining("no file has the topic \"/c\"");
  }

  private static Schema schema(String column) {
    return new Schema(
        DataKind.TABLE, List.of(new Field(column, ColumnType.of(ValueType.I64))), Origin.NONE);
  }

  private static Batch batch(long... values) {
    return new Batch(
        values.length,
        List.of(Column.of(ColumnType.of(ValueType.I64), values.length, values, null)));
  }
}
