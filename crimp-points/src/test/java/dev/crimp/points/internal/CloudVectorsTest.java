package dev.crimp.points.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CloudVectorsTest {
  static List<Map<String, String>> vectors() throws IOException {
    return SharedFiles.table("vectors/cloud-files/index.tsv");
  }

  static List<Path> corpus() throws IOException {
    try (Stream<Path> files = Files.list(SharedFiles.path("corpus/clouds"))) {
      return files.filter(file -> !file.toString().endsWith(".tsv")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void eachVectorGivesItsListedResultAndComesBack(Map<String, String> row) throws IOException {
    String name = row.get("file");
    byte[] file = Clouds.vector(name);
    if (row.get("expect").equals("refuse")) {
      assertThatThrownBy(() -> Clouds.points(Clouds.open(name, file)))
          .isInstanceOf(CrimpException.class)
          .hasMessageMatching("(line|at byte) \\d+: .*");
      return;
    }
    TableSource source = Clouds.open(name, file);
    assertThat(SharedFiles.sha256(Clouds.points(source)))
        .as(name)
        .isEqualTo(row.get("points_sha256"));
    Grid listed = new Grid(Long.parseLong(row.get("width")), Long.parseLong(row.get("height")));
    assertThat(Grid.of(source.schema())).as(name).isEqualTo(listed.isOrganised() ? listed : null);
    // The index lists extra bytes one by one, even where a VLR names them, and numbers PTS's
    // columns.
    String columns = row.get("fields").replaceFirst(" extra:.*", "");
    if (name.endsWith(".pts")) {
      columns =
          columns.replace(
              "c3:f64 c4:f64 c5:f64 c6:f64", "intensity:f64 red:f64 green:f64 blue:f64");
    }
    List<String> fields = expand(columns);
    assertThat(source.schema().fields().stream().map(field -> field.name() + ":" + field.type()))
        .as(name)
        .startsWith(fields.toArray(new String[0]));
    assertComesBack(name, file);
  }

  private static List<String> expand(String listed) {
    List<String> fields = new ArrayList<>();
    Matcher field = Pattern.compile("(\\w+):(\\w+)(?:\\[(\\d+)])?").matcher(listed);
    while (field.find()) {
      int count = field.group(3) == null ? 1 : Integer.parseInt(field.group(3));
      for (int i = 0; i < count && !field.group(1).equals("_"); i++) {
        fields.add(field.group(1) + (count > 1 ? "_" + i : "") + ":" + field.group(2));
      }
    }
    return fields;
  }

  @ParameterizedTest
  @MethodSource("corpus")
  void everyCorpusCloudComesBack(Path path) throws IOException {
    assertComesBack(path.toString(), Files.readAllBytes(path));
    try (OpenFile open = OpenFile.of(Input.of(path))) {
      TableSource source = open.table().source();
      Map<String, String> listed =
          SharedFiles.table("baselines/clouds.tsv").stream()
              .filter(row -> path.endsWith(row.get("file")))
              .findFirst()
              .orElseThrow();
      assertThat(Clouds.points(source).length).isEqualTo(Integer.parseInt(listed.get("raw_bytes")));
    }
  }

  private static void assertComesBack(String name, byte[] file) throws IOException {
    byte[] back = Clouds.restored(name, file);
    Schema schema = Clouds.open(name, file).schema();
    if (name.endsWith(".laz") || (name.endsWith(".pcd") && !PcdFile.restoresBytes(schema))) {
      TableSource again = Clouds.open(name, back);
      assertThat(again.schema().origin().layout()).as(name).isEqualTo(schema.origin().layout());
      assertThat(Arrays.mismatch(Clouds.points(again), Clouds.points(Clouds.open(name, file))))
          .as(name)
          .isEqualTo(-1);
    } else {
      assertThat(Arrays.mismatch(back, file)).as(name).isEqualTo(-1);
    }
  }
}
