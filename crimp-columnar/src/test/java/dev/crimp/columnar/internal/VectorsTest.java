package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Files of other writers give their listed content, also after a trip through each of ours. */
class VectorsTest {
  private static final String FOLDER = "vectors/table-files/";

  static List<Map<String, String>> vectors() throws IOException {
    return SharedFiles.table(FOLDER + "index.tsv").stream()
        .filter(row -> row.get("file").matches("(parquet|arrow)/.*"))
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> everyVectorGivesItsContent() throws IOException {
    assertThat(vectors()).hasSizeGreaterThanOrEqualTo(30);
    return vectors().stream()
        .map(row -> DynamicTest.dynamicTest(row.get("file"), () -> check(row)));
  }

  private static void check(Map<String, String> vector) throws IOException {
    byte[] file = Files.readAllBytes(SharedFiles.path(FOLDER + vector.get("file")));
    Path expected = SharedFiles.path(FOLDER + vector.get("expected"));
    boolean parquet = vector.get("file").startsWith("parquet");
    Rows rows = Rows.read(file);
    assertThat(rows.schema().fields()).hasSize(Integer.parseInt(vector.get("columns")));
    if (parquet) {
      checkParquet(rows, Files.readAllLines(expected));
    } else {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(expected))) {
        checkArrow(rows, json(new String(in.readAllBytes(), StandardCharsets.UTF_8)));
      }
    }
    Rows stored = rows.throughCrimp();
    Rows asParquet = Rows.read(stored.toParquet());

    Rows asArrow = Rows.read(stored.toArrow(vector.get("file").endsWith("s")));
    asParquet.assertSameAs(rows);
    asArrow.assertSameAs(rows);
    assertThat((parquet ? asParquet : asArrow).schema().origin().layout())
        .isEqualTo(rows.schema().origin().layout());
  }

  private static Object json(String text) {
    return new Load(LoadSettings.builder().build()).loadFromString(text);
  }

  private static void checkParquet(Rows rows, List<String> lines) {
    List<?> listing = (List<?>) json("[" + String.join(",\n", lines) + "]");
    for (int i = 0; i < rows.schema().fields().size(); i++) {
      int place = ((List<?>) listing.get(0)).indexOf(rows.schema().fields().get(i).name());
      ColumnType type = rows.type(i);
      assertThat(rows.comparableCells(i))
          .isEqualTo(
              listing.stream()
                  .skip(1)
                  .map(row -> Rows.printed((String) ((List<?>) row).get(place), type))
                  .toList());
    }
  }

  private static Object at(Object node, Object... path) {
    Object found = node;
    for (Object step : path) {
      found =
          step instanceof Integer index
              ? ((List<?>) found).get(index)
              : ((Map<?, ?>) found).get(step);
    }
    return found;
  }

  private static void checkArrow(Rows rows, Object listing) {
    for (int i = 0; i < rows.schema().fields().size(); i++) {
      Object field = at(listing, "schema", "fields", i);
      assertThat(rows.schema().fields().get(i).name()).isEqualTo(at(field, "name"));
      assertThat(rows.type(i).toString()).isEqualTo(typeName(at(field, "type")));
      assertThat(!Layout.of(rows.schema()).shapes().get(i).required())
          .isEqualTo(at(field, "nullable"));
      List<String> expected = new ArrayList<>();
      for (Object batch : (List<?>) at(listing, "batches")) {
        expected.addAll(cells(at(batch, "columns", i)));
      }
      if (at(field, "dictionary") != null) {
        List<String> entries =
            cells(at(listing, "dictionaries", at(field, "dictionary", "id"), "data", "columns", 0));
        expected.replaceAll(index -> index == null ? null : entries.get(Integer.parseInt(index)));
      }
      ColumnType type = rows.type(i);
      if (type.valueType().isFloat() || type.valueType() == ValueType.BOOL) {
        expected.replaceAll(cell -> Rows.printed(cell, type));
      } else if (type.valueType() == ValueType.DATE
          && "MILLISECOND".equals(at(field, "type", "unit"))) {
        expected.replaceAll(cell -> cell == null ? null : "" + Long.parseLong(cell) / 86_400_000);
      }
      assertThat(rows.comparableCells(i)).as("%s", field).isEqualTo(expected);
    }
  }

  private static String typeName(Object type) {
    int scale =
        3
            * List.of("SECOND", "MILLISECOND", "MICROSECOND", "NANOSECOND")
                .indexOf("" + at(type, "unit"));
    return switch ((String) at(type, "name")) {
      case "int" -> (at(type, "isSigned").equals(true) ? "i" : "u") + at(type, "bitWidth");
      case "floatingpoint" -> at(type, "precision").equals("SINGLE") ? "f32" : "f64";
      case "utf8" -> "text";
      case "fixedsizebinary" -> "binary";
      case "decimal" -> "decimal(" + at(type, "precision") + "," + at(type, "scale") + ")";
      case "time" -> "time(" + scale + ")";
      case "timestamp" ->
          "timestamp("
              + scale
              + (at(type, "timezone") == null ? "" : "," + at(type, "timezone"))
              + ")";
      default -> (String) at(type, "name");
    };
  }

  private static List<String> cells(Object column) {
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < (Integer) at(column, "count"); row++) {
      cells.add(at(column, "VALIDITY", row).equals(0) ? null : at(column, "DATA", row).toString());
    }
    return cells;
  }
}
