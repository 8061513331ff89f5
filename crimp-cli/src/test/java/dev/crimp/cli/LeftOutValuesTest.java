package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LeftOutValuesTest extends CommandFixture {
  private static final String ROWS = "a,b\n" + "1,2\n".repeat(200);

  @Test
  void whateverDropsExtraFieldsWarnsEvenWhenQuiet() throws IOException {
    write("t.csv", ROWS + "3,4,5\n");
    assertThat(ok("compress @t.csv -o @t.crimp --quiet").err()).isEmpty();
    assertThat(ok("decompress @t.crimp -o @back.csv --quiet").err()).isEmpty();
    assertThat(text("back.csv")).isEqualTo(text("t.csv"));
    stdin = bytes("t.crimp");
    for (String line :
        List.of(
            "cat @t.csv",
            "cat @t.crimp",
            "cat -",
            "cat - --rows 199:",
            "cat @t.crimp --rows 199:",
            "decompress @t.crimp -o @t.npy",
            "decompress @t.crimp -o @t.tsv",
            "compress @t.csv -o @part.crimp --rows 1:",
            "compress @t.csv -o @a.bp128 --columns a")) {
      assertThat(ok(line + " --quiet").err())
          .as(line)
          .contains("warning", "extra fields")
          .hasLineCount(1);
    }
  }

  @Test
  void anOverlongLineIsReportedFromTheCompressedFile() throws IOException {
    write("t.csv", ROWS + "x".repeat(17_000_000) + ",1\n5,6\n");
    assertThat(ok("compress @t.csv -o @t.crimp").err()).contains("past the line limit of 16000000");
    assertThat(ok("cat @t.crimp --quiet").err()).contains("over-long lines");
    assertThat(ok("cat @t.crimp --columns b --quiet").err()).contains("over-long lines");
  }

  @Test
  void oddLineEndsAndEmptyFieldsAreNoLoss() throws IOException {
    write("t.csv", ROWS + "3,4,,\r\n\n5\n6,7");
    ok("compress @t.csv -o @t.crimp");
    assertThat(ok("cat @t.crimp").err()).isEmpty();
  }
}
