package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.cli.internal.io.Console;
import dev.crimp.cli.internal.io.Progress;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest extends CommandFixture {
  @ParameterizedTest
  @ValueSource(strings = {"t.csv", "t.csv.crimp"})
  void catPrintsPlainCsvOfAnyPart(String name) throws IOException {
    write("t.csv", "\uFEFFid;price;code\r\n1;2,50;0870\r\n2;;1200\r\n3;-0,75;0001\r\n");
    ok("compress @t.csv");
    String cat = "cat @" + name;
    assertThat(ok(cat).out()).isEqualTo("id,price,code\n1,2.50,0870\n2,,1200\n3,-0.75,0001\n");
    assertThat(ok(cat + " --columns code,id --rows 1:2").out()).isEqualTo("code,id\n1200,2\n");
    assertThat(ok(cat + " --columns id --rows 2:99").out()).isEqualTo("id\n3\n");
    assertThat(ok(cat + " --columns id --rows 50:60").out()).isEqualTo("id\n");
    assertThat(fails(2, cat + " --columns cost")).contains("'cost'", "id, price, code");
  }

  @Test
  void anEmptyFilePrintsNothingAndComesBack() throws IOException {
    write("t.csv", "");
    ok("compress @t.csv");
    assertThat(ok("cat @t.csv.crimp").out()).isEmpty();
    ok("decompress @t.csv.crimp -o @back.csv");
    assertThat(bytes("back.csv")).isEmpty();
  }

  @Test
  void textNeverSteersATerminalOrBreaksJson() throws IOException {
    write("t.csv", "\"a\u001b[2J\"\"\\\",n\nx\u001b[2J,1\n=1+2,2\n");
    ok("compress @t.csv");
    assertThat(ok("info @t.csv.crimp --json").out()).contains("\"a\\u001b[2J\\\"\\\\\"");
    assertThat(ok("info @t.csv.crimp").out()).contains("[2J").doesNotContain("\u001b");
    assertThat(ok("cat @t.csv.crimp").out()).contains("x\u001b[2J,1\n=1+2,2");
    assertThat(ok("cat @t.csv.crimp --guard-formulas").out()).contains("'=1+2");
    terminal = true;
    assertThat(ok("cat @t.csv.crimp").out()).contains("[2J").doesNotContain("\u001b");
    assertThat(ok("decompress @t.csv.crimp -o -").out()).contains("[2J").doesNotContain("\u001b");
  }

  @ParameterizedTest
  @CsvSource({"t.csv,csv", "t.csv.crimp,crimp"})
  void infoGivesTheKeysThatScriptsNeed(String name, String format) throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv");
    assertThat(ok("info --json @" + name).out())
        .startsWith("{\"format\": \"" + format + "\", \"kind\": \"table\"")
        .contains("\"rows\": 3, \"bytes\": " + bytes(name).length + ",")
        .containsPattern(
            "\"name\": \"city\", \"type\": \"text\", .*\"bytes\": \\d+, .*\"codec\": \"\\w");
    assertThat(ok("info @" + name).out()).contains("3 rows and 3 columns", "bits/value", "price");
  }

  @Test
  void infoShowsThatNoiseIsStoredRaw() throws IOException {
    write("v.raw", noise(800));
    ok("compress @v.raw --type u64");
    assertThat(ok("info @v.raw.crimp").out()).containsPattern("value +u64 .* raw");
  }

  @Test
  void thePlotHasALongerBarForALargerColumn() throws IOException {
    write("t.csv", "n,flag\n" + "7,true\n".repeat(10));
    ok("info @t.csv --plot @t.png");
    BufferedImage image = ImageIO.read(folder.resolve("t.png").toFile());
    List<Long> lengths = new ArrayList<>();
    for (int y = 0; y < image.getHeight(); y++) {
      int[] row = image.getRGB(0, y, image.getWidth(), 1, null, 0, image.getWidth());
      lengths.add(Arrays.stream(row).filter(colour -> colour == 0xFF2F6FB3).count());
    }
    assertThat(lengths.stream().distinct()).containsExactly(0L, 480L, 60L);
  }

  @Test
  void verifyFindsTheFirstDifferenceFromTheOriginal() throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv");
    assertThat(ok("verify @t.csv.crimp").out()).contains("ok");
    assertThat(ok("verify @t.csv.crimp --against @t.csv").out()).contains("same bytes");
    for (String other : List.of(TABLE.replace("2.50", "2.51"), TABLE.substring(0, 19))) {
      write("u.csv", other);
      assertThat(fails(1, "verify @t.csv.crimp --against @u.csv")).contains("u.csv at byte 19");
    }
    write("u.csv", TABLE + "\n");
    assertThat(fails(1, "verify @t.csv.crimp --against @u.csv")).contains("goes on");
  }

  @Test
  void verifyComparesValuesAcrossKinds() throws IOException {
    write("v.raw", ints(5, 6, 7));
    ok("compress @v.raw --type u32 -o @v.bp128");
    assertThat(ok("verify @v.bp128 --against @v.raw").out()).contains("same values");
    String line = "verify @v.bp128 --against @t.csv";
    write("t.csv", "n\n5\n6\n7\n");
    ok(line);
    write("t.csv", "n\n5\n6\n8\n");
    assertThat(fails(1, line)).contains("row 2");
    write("t.csv", "n\n5\n6\n");
    assertThat(fails(1, line)).contains("more rows");
    write("t.csv", "n\n5\n6\n7\n8\n");
    assertThat(fails(1, line)).contains("has more");
  }

  @Test
  void benchTriesWhatSuitsTheDataBesideZstd() throws IOException {
    write("v.raw", ints(new SplittableRandom(1).ints(5000, 0, 999).toArray()));
    ok("compress @v.raw --type i32 -o @v.bp128");
    assertThat(ok("bench @v.raw --type i32 --json --seconds 0").out())
        .contains("\"crimp\", \"mode\": \"fast\"", "\"cascaded\"", "\"zstd\"", "\"kernels\": ")
        .contains("\"raw_bytes\": 20000, \"bytes\": " + bytes("v.bp128").length + ",");
    write("t.csv", TABLE);
    assertThat(ok("bench @t.csv --seconds 0").out())
        .contains("crimp", "zstd", "1 thread")
        .doesNotContain("bp128");
    assertThat(fails(1, "bench @t.csv --format bp128")).contains("one array");
  }

  @Test
  @Timeout(300)
  void longWorkShowsABarOnlyOnATerminal() throws InterruptedException {
    ByteArrayOutputStream shown = new ByteArrayOutputStream();
    ByteArrayOutputStream piped = new ByteArrayOutputStream();
    try (Progress onPipe = progress(piped, false);
        Progress onTerminal = progress(shown, true)) {
      while (shown.size() == 0) {
        Thread.sleep(50);
        onTerminal.update(0.25, 0);
        onPipe.update(0.25, 0);
      }
    }
    assertThat(shown.toString(UTF_8)).contains("25%").endsWith(" \r");
    assertThat(piped.size()).isZero();
  }

  private static Progress progress(OutputStream err, boolean terminal) {
    PrintStream stream = new PrintStream(err, true, UTF_8);
    return new Progress(
        new Console(InputStream.nullInputStream(), err, stream, false, terminal), false);
  }
}
