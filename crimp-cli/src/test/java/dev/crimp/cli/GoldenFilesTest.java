package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that a release wrote must open, whole, in every later one. The index has the SHA-256 of
 * each original, or "-" where there is none to restore exactly, and that of its values as CSV. Add
 * files and never replace one.
 */
class GoldenFilesTest extends CommandFixture {
  static byte[] resource(String name) throws IOException {
    try (InputStream in = GoldenFilesTest.class.getResourceAsStream("/golden/v1/" + name)) {
      return in.readAllBytes();
    }
  }

  static List<String> index() throws IOException {
    return new String(resource("index.tsv"), StandardCharsets.UTF_8).lines().skip(1).toList();
  }

  @ParameterizedTest
  @MethodSource("index")
  void aFileOfVersion1StillGivesItsContent(String line) throws IOException {
    String[] cells = line.split("\t", -1);
    write(cells[0], resource(cells[0]));
    ok("verify @" + cells[0]);
    if (!cells[1].equals("-")) {
      assertThat(SharedFiles.sha256(ok("decompress @" + cells[0] + " -o -").bytes()))
          .isEqualTo(cells[1]);
    }
    if (!cells[2].equals("-")) {
      assertThat(SharedFiles.sha256(ok("cat @" + cells[0] + cells[3]).bytes())).isEqualTo(cells[2]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "arrow"})
  void aStoredLayoutStillGivesItsFile(String kind) throws IOException {
    write("t.crimp", resource(kind + ".crimp"));
    ok("decompress @t.crimp");
    ok("verify @t.crimp --against @t." + kind);
    assertThat(text("t." + kind)).contains("owner", "the golden files");
  }

  @ParameterizedTest
  @CsvSource({
    "las-header, las, the golden files|in a record|in an extended record",
    "arrow-dictionaries, arrows, unused first|unused later|of the first batch",
    "arrow-footer, arrow, of the footer|of the first batch",
    "mcap-extensions, mcap, after the header|after the schema|after the channel|after the metadata"
  })
  void whatIsStoredBesideTheValuesStillComesBack(String name, String kind, String parts)
      throws IOException {
    write("t.crimp", resource(name + ".crimp"));
    ok("decompress @t.crimp -o @t." + kind);
    assertThat(text("t." + kind)).contains(parts.split("\\|", -1));
  }
}
