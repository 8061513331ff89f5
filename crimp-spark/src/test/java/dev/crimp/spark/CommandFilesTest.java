package dev.crimp.spark;

import static dev.crimp.spark.LocalSpark.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command wrote its golden files from CSV, arrays, clouds and voxel models. */
class CommandFilesTest {
  private static final Path GOLDEN =
      Path.of(System.getProperty("crimp.root", ".."), "crimp-cli/src/test/resources/golden/v1");

  private final SparkSession spark = LocalSpark.session();

  private Dataset<Row> read(String name) {
    return spark.read().format("crimp").load(GOLDEN.resolve(name + ".crimp").toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "csv-fast",
        "csv-small",
        "csv-spelling",
        "raw",
        "las",
        "pcd-ascii",
        "cloud-camera",
        "cloud-octree",
        "cloud-rings-rounded",
        "cloud-turns-small",
        "voxel-palette-small",
        "voxel-colours-fast"
      })
  void sparkSeesWhatTheLibraryDoes(String name) throws IOException {
    spark.conf().set("spark.sql.codegen.wholeStage", false);
    Dataset<Row> table = read(name);
    List<Row> rows = table.collectAsList();
    try (ContainerFile file = ContainerFile.open(GOLDEN.resolve(name + ".crimp"))) {
      assertThat(rows).isNotEmpty().hasSize((int) file.rows());
      assertThat(table.columns()).hasSameSizeAs(file.schema().fields());
      for (Chunk chunk : file.chunks()) {
        for (int i = 0; i < table.columns().length; i++) {
          ColumnType type = file.schema().fields().get(i).type();
          Column column = Conversions.convert(file.column(chunk, i).read(0, chunk.rows()), type);
          List<Object> expected = new ArrayList<>();
          List<Object> found = new ArrayList<>();
          for (int row = 0; row < chunk.rows(); row++) {
            expected.add(column.isNull(row) ? null : value(column, column.values()[row]));
            Object cell = rows.get((int) chunk.firstRow() + row).get(i);
            found.add(
                cell != null && type.valueType().isInteger()
                    ? (Object) ((Number) cell).longValue()
                    : cell);
          }
          assertThat(found).as(table.columns()[i]).isEqualTo(expected);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "csv-small",
        "csv-spelling",
        "las",
        "cloud-octree",
        "cloud-rings-rounded",
        "voxel-palette-small"
      })
  void theFooterGivesTheAggregatesOfTheRows(String name) {
    Dataset<Row> table = read(name);
    String[] aggregates =
        Stream.of(table.schema().fields())
            .filter(field -> !field.dataType().equals(DataTypes.StringType))
            .flatMap(
                field -> Stream.of("count", "min", "max").map(f -> f + "(`" + field.name() + "`)"))
            .toArray(String[]::new);
    Dataset<Row> copy = spark.createDataFrame(table.collectAsList(), table.schema());
    assertThat(table.selectExpr(aggregates).first()).isEqualTo(copy.selectExpr(aggregates).first());
  }

  private static Object value(Column column, long word) {
    ColumnType type = column.type();
    return switch (type.valueType()) {
      case TEXT -> column.texts().string((int) word);
      case BOOL -> word != 0;
      case F32 -> Float.intBitsToFloat((int) word);
      case F64 -> Double.longBitsToDouble(word);
      case DECIMAL -> BigDecimal.valueOf(word, type.scale());
      case DATE -> LocalDate.ofEpochDay(word);
      case TIME -> Duration.ofNanos(nanos(word, type));
      case TIMESTAMP ->
          type.zone().isEmpty()
              ? LocalDate.EPOCH.atStartOfDay().plusNanos(nanos(word, type))
              : Instant.EPOCH.plusNanos(nanos(word, type));
      default -> word;
    };
  }

  private static long nanos(long word, ColumnType type) {
    return BigDecimal.valueOf(word, type.scale()).movePointRight(9).longValueExact();
  }

  @Test
  void aFileOfPlainBytesIsRefused() {
    assertThatThrownBy(() -> read("bytes")).hasMessageContainingAll("bytes.crimp", "not a table");
  }
}
