package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.Mode;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.table.Selection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Some columns of a Parquet or Arrow file keep the metadata that holds for them. */
class PartMetadataTest extends CommandFixture {
  private static final String LEGACY = "org.apache.spark.legacyDateTime";
  private static final String ZONE = "org.apache.spark.timeZone";

  private void writeWithMetadata(String kind) throws IOException {
    List<Entry> entries =
        Stream.of(LEGACY, ZONE, "pandas").map(key -> new Entry(key, "{}")).toList();
    Layout layout =
        new Layout(
            Layout.Form.FILE,
            Layout.Compression.NONE,
            Layout.USUAL_ROOT,
            entries,
            Collections.nCopies(3, Shape.PLAIN));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OpenFile csv = OpenFile.of(Input.of(TABLE.getBytes(UTF_8)))) {
      TableSource rows = csv.uniform(Selection.ALL.columnsAt(0, 1, 2));
      Schema schema =
          new Schema(rows.schema().kind(), rows.schema().fields(), layout.toOrigin(kind));
      csv.run(Sources.withSchema(rows, schema), new ContainerWriter(schema, Mode.FAST, out));
    }
    write("t.crimp", out.toByteArray());
    ok("decompress @t.crimp -o @t." + kind);
  }

  @ParameterizedTest
  @CsvSource({"parquet, --verify", "arrow, --verify", "parquet, --rows 1:2 --resolution price=0.5"})
  void theCalendarIsKeptAndAListOfAllColumnsIsNamed(String kind, String options)
      throws IOException {
    writeWithMetadata(kind);
    assertThat(ok("compress @t." + kind + " -o @part.crimp --columns price,id " + options).err())
        .contains("leaves out metadata: 'pandas'\n");
    ok("decompress @part.crimp -o @part." + kind);
    for (String name : List.of("part.crimp", "part." + kind)) {
      try (OpenFile part = OpenFile.of(Input.of(bytes(name)))) {
        assertThat(Layout.of(part.schema()).metadata())
            .extracting(Entry::key)
            .containsExactly(LEGACY, ZONE);
      }
    }
    assertThat(ok("decompress @part.crimp -o @part.csv").err()).contains(LEGACY, ZONE);
  }
}
