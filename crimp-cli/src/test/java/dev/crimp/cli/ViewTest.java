package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.cli.internal.report.ViewerPage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What {@code crimp view} puts in a page. The tests of crimp-web open pages in a browser. */
class ViewTest extends CommandFixture {
  private static byte[] carried(String page, String mark) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Pattern.compile(mark + ">([^<]*)</script>")
        .matcher(page)
        .results()
        .forEach(piece -> all.writeBytes(Base64.getDecoder().decode(piece.group(1))));
    return all.toByteArray();
  }

  private String values(String page) throws IOException {
    write("carried.crimp", carried(page, "data-piece"));
    return ok("cat @carried.crimp").out();
  }

  @Test
  void aPlainFileIsCompressedAndItsNameStaysText() throws IOException {
    write("<b>é.csv", TABLE);
    ok("view @<b>é.csv");

    String page = text("<b>é.csv.html");
    assertThat(values(page)).isEqualTo(TABLE);
    assertThat(page).doesNotContain("<b>");
    assertThat(new String(carried(page, "data-name"), UTF_8)).isEqualTo("<b>é.csv");
  }

  @Test
  void aCrimpFileOfSeveralPiecesIsCarriedAsItIs() throws IOException {
    write("a.raw", noise(4 << 20));
    ok("compress @a.raw --type i64 --mode fast -o @a.crimp");

    assertThat(carried(ok("view @a.crimp -o -").out(), "data-piece")).isEqualTo(bytes("a.crimp"));
  }

  @Test
  void aPartAPipeAndAWrappedFileAreTaken() throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv");
    write("t.crimp.gz", gzip(bytes("t.csv.crimp")));
    stdin = bytes("t.csv.crimp");

    assertThat(values(ok("view -").out())).isEqualTo(TABLE);
    assertThat(values(ok("view @t.crimp.gz -o -").out())).isEqualTo(TABLE);
    assertThat(values(ok("view @t.csv.crimp --columns id --rows 1: -o -").out()))
        .isEqualTo("id\n2\n3\n");
  }

  @Test
  void nothingIsReplacedUnaskedOrNamedWrongly() throws IOException {
    write("t.html", TABLE);
    write("pages/t.html.html", "mine");

    assertThat(fails(1, "view @t.html -o @pages")).contains("--force");
    assertThat(fails(2, "view @t.html -o @t.crimp")).contains(".html");
    fails(1, "view @t.html -o @t.html -f");
    ok("view @t.html -o @pages -f");
    assertThat(values(text("pages/t.html.html"))).isEqualTo(TABLE);
    terminal = true;
    assertThat(fails(2, "view @t.html -o -")).contains("terminal");
  }

  @Test
  void aFileWithDamageOrNoValuesGivesNoPage() throws IOException {
    ok("sample @t.csv --count 500");
    ok("compress @t.csv");
    byte[] file = bytes("t.csv.crimp");
    file[file.length / 2] ^= 1;
    write("t.csv.crimp", file);
    write("noise", noise(500));

    assertThat(fails(1, "view @t.csv.crimp")).contains("checksum");
    assertThat(fails(1, "view @noise")).contains("no values");
    fails(1, "view @missing.csv");
  }

  @Test
  void tooMuchForAPageIsRefused() throws IOException {
    ViewerPage page = ViewerPage.load();
    ViewerPage.Content endless =
        out -> {
          for (int i = 0; i < 300; i++) {
            out.write(new byte[1 << 20]);
          }
        };

    assertThatThrownBy(() -> page.write("a", OutputStream.nullOutputStream(), endless))
        .hasMessageContaining("too large for a page");
  }
}
