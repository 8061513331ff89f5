package dev.crimp.tables.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Option;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CsvRoundTripTest {
  private static final int CASES = Integer.getInteger("crimp.cases", 2000);
  private static final String SAMPLE =
      """
      id,price,when,name,ok
      1,1.50,2024-01-31 10:00:00,"Smith, ""Al""\",true
      2,-0.25,2024-02-01 11:30:00,Zoë 😀,false
      3,NA,,"two
      lines",
      40,1e-05,2024-02-03 00:00:00.5,,TRUE
      """;
  private static final byte[] TROUBLE = "\",;\t\n\r  0-.e\0é".getBytes(UTF_8);

  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void everyCorpusFileComesBackWithHardlyAnException() throws IOException {
    int files = 0;
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(SharedFiles.path("corpus/tables"), "*.csv")) {
      for (Path file : all) {
        Batch batch = Parsed.of(Files.readAllBytes(file)).batches().get(0);
        assertThat(batch.columns()).hasSizeGreaterThan(4);
        for (Column column : batch.columns()) {
          assertThat(column.spelling().rows().length)
              .as("%s", file)
              .isLessThan(batch.rows() / 1000);
        }
        files++;
      }
    }
    assertThat(files).isPositive();
  }

  @Test
  void mutatedFilesComeBackWhereverTheyAreCut() throws IOException {
    List<Charset> charsets = List.of(UTF_8, UTF_8, UTF_8, UTF_16LE, UTF_16BE);
    int tables = 0;
    for (int i = 0; i < CASES; i++) {
      String text = SAMPLE.replace("\n", List.of("\n", "\r\n", "\r").get(i % 3));
      text = i % 7 == 0 ? "\uFEFF" + text.replace(",", ", ") : text;
      byte[] bytes = mutate(text.getBytes(charsets.get(i % 5)), random.nextInt(12));
      Parsed parsed = Parsed.of(bytes, anyOptions(), random.nextInt(16, 300));
      tables += parsed.source().isTable() && !parsed.cat().isEmpty() ? 1 : 0;
    }
    assertThat(tables).isGreaterThan(CASES / 2);
  }

  @Test
  void randomBytesComeBack() throws IOException {
    for (int i = 0; i < CASES; i++) {
      byte[] bytes = new byte[random.nextInt(200)];
      random.nextBytes(bytes);
      for (int at = 0; at < bytes.length && i % 4 != 0; at++) {
        bytes[at] = TROUBLE[random.nextInt(TROUBLE.length - i % 4)];
      }
      assertThat(Parsed.of(bytes, anyOptions(), random.nextInt(16, 300)).restore())
          .isEqualTo(bytes);
    }
  }

  @Test
  void rowsDoNotDependOnWhereBatchesAreCut() throws IOException {
    String[] cells = {
      "x", "\"a\nb\"", "5\" pipe", "\"a\"b", "\"\"\"\"", " \"p,q\"", "\"\r\n\"", ""
    };
    for (int i = 0; i < CASES / 10; i++) {
      StringBuilder text = new StringBuilder("a,b,c\r\n");
      for (int cell = 0; cell < 90; cell++) {
        text.append(cells[random.nextInt(cells.length)]).append(cell % 3 == 2 ? "\r\n" : ",");
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      CsvOptions commas = CsvOptions.DEFAULT.with(Option.SEPARATOR, ',');
      Parsed cut = Parsed.of(bytes, commas, random.nextInt(30, 200));
      assertThat(cut.batches().stream().mapToInt(Batch::rows).sum()).isEqualTo(30);
      assertEquals(Parsed.of(bytes, commas, bytes.length).cat(), cut.cat());
    }
  }

  @Test
  void cutsDoNotDependOnHowTheStreamReturnsBytes() throws IOException {
    byte[] bytes = SAMPLE.repeat(2000).getBytes(UTF_8);
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] out, int offset, int length) {
            return super.read(out, offset, Math.min(length, random.nextInt(1, 100)));
          }
        };
    assertThat(Parsed.read(trickle, CsvOptions.DEFAULT, 100_000).batches())
        .extracting(Batch::rows)
        .hasSizeGreaterThan(3)
        .isEqualTo(
            Parsed.of(bytes, CsvOptions.DEFAULT, 100_000).batches().stream()
                .map(Batch::rows)
                .toList());
  }

  @Test
  void anOverlongLineComesBackAndIsReported() throws IOException {
    Parsed parsed = Parsed.of("a,b\n1,2\n".repeat(9) + "3," + "x".repeat(17_000_000) + "\n4,5\n");
    assertThat(parsed.hasValuesOutsideColumns()).isTrue();
    assertThat(parsed.source().notes()).anyMatch(note -> note.contains("past the line limit"));
    assertThat(parsed.cat()).endsWith("1,2\n4,5\n");
  }

  @Test
  void batchesOfWideOrShortRowsKeepToTheLimits() throws IOException {
    String wide = "c,".repeat(4999) + "c\n" + (",".repeat(4999) + "7\n").repeat(1700);
    for (String text : List.of(wide, "n\n" + "1\n".repeat(Batch.MAX_ROWS + 5))) {
      assertThat(Parsed.of(text).batches())
          .hasSizeGreaterThan(1)
          .allMatch(batch -> batch.rows() <= Batch.MAX_ROWS)
          .allMatch(batch -> batch.rows() * batch.columns().size() <= Batch.MAX_CELLS);
    }
  }

  @Test
  void aDamagedLayoutOrSideDataIsRefusedOrPrinted() throws IOException {
    Parsed parsed = Parsed.of("title\n" + SAMPLE + "5,6\r\n\n7,8,,,,,9");
    Schema schema = parsed.source().schema();
    Batch batch = parsed.batches().get(0);
    int refused = 0;
    for (int i = 0; i < CASES; i++) {
      Origin origin = new Origin("csv", mutate(schema.origin().layout(), i % 2));
      Batch damaged = new Batch(batch.rows(), batch.columns(), mutate(batch.sideData(), 2));
      try {
        Schema other = new Schema(schema.kind(), schema.fields(), origin);
        Parsed.drain(List.of(damaged), new CsvRestorer(other, OutputStream.nullOutputStream()));
      } catch (CrimpException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(CASES / 4, CASES - 1);
  }

  @Test
  void aChunkThatWouldPrintWithoutEndIsRefused() throws IOException {
    Parsed parsed = Parsed.of("a,b\n" + "x".repeat(1 << 20) + ",1\n");
    Column text = parsed.batches().get(0).columns().get(0);
    int rows = 100_000;
    Column repeated =
        new Column(text.type(), text.type(), rows, new long[rows], null, text.texts(), null);
    CsvRestorer restorer =
        new CsvRestorer(parsed.source().schema(), OutputStream.nullOutputStream());
    assertThatThrownBy(() -> restorer.prepare(new Batch(rows, List.of(repeated, repeated))))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("more text than");
  }

  private CsvOptions anyOptions() {
    return switch (random.nextInt(8)) {
      case 0 -> CsvOptions.DEFAULT.with(Option.SEPARATOR, ",; ".charAt(random.nextInt(3)));
      case 1 -> CsvOptions.DEFAULT.with(Option.ENCODING, Charset.forName("Shift_JIS"));
      case 2 ->
          CsvOptions.DEFAULT
              .with(Option.HEADER, random.nextBoolean())
              .with(Option.DECIMAL_MARK, ',');
      case 3 -> CsvOptions.DEFAULT.with(Option.ENCODING, UTF_16LE).with(Option.SEPARATOR, ',');
      default -> CsvOptions.DEFAULT;
    };
  }

  private byte[] mutate(byte[] original, int changes) {
    byte[] bytes = original;
    for (int i = 0; i < changes && bytes.length > 0; i++) {
      int at = random.nextInt(bytes.length);
      int rest = Math.min(bytes.length, at + random.nextInt(3));
      ByteWriter changed = new ByteWriter();
      changed.bytes(Arrays.copyOf(bytes, at));
      for (int added = random.nextInt(3); added > 0; added--) {
        changed.u8(i % 3 == 0 ? random.nextInt(256) : TROUBLE[random.nextInt(TROUBLE.length)]);
      }
      changed.bytes(bytes, rest, bytes.length - rest);
      bytes = changed.toArray();
    }
    return bytes;
  }
}
