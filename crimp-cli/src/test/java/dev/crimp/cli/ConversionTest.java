package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest extends CommandFixture {
  @Test
  void everyNpyVectorGivesItsValuesInRowMajorOrder() throws IOException {
    int checked = 0;
    for (Map<String, String> row : SharedFiles.table("vectors/table-files/index.tsv")) {
      if (row.get("file").startsWith("npy/")) {
        copyShared("vectors/table-files/" + row.get("file"), "a.npy");
        copyShared("vectors/table-files/" + row.get("expected"), "expected");
        ok("compress @a.npy -f");
        assertThat(ok("decompress @a.npy.crimp --to raw -o -").bytes())
            .as(row.get("file"))
            .isEqualTo(bytes("expected"));
        List<String> lines = ok("cat @a.npy.crimp").out().lines().toList();
        assertThat(lines).hasSize(Integer.parseInt(row.get("rows")) + 1);
        assertThat(lines.get(0).split(",", -1)).hasSize(Integer.parseInt(row.get("columns")));
        checked++;
      }
    }
    assertThat(checked).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bp128", "cascaded"})
  void everyVectorOfAnOutsideFormatDecodes(String format) throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/" + format + "/index.tsv")) {
      Path file = SharedFiles.path("vectors/" + format + "/" + row.get("file"));
      assertThat(SharedFiles.sha256(ok("decompress " + file + " -o -").bytes()))
          .as(row.get("file"))
          .isEqualTo(row.get("decoded_sha256"));
    }
  }

  @Test
  void pcoStreamsAnArrayAndIsKnownByItsContent() throws IOException {
    stdin = ints(IntStream.range(0, 700_000).map(i -> i * 50).toArray());
    byte[] raw = stdin;
    stdin = ok("compress - --from raw --type u32 --format pco --level 3").bytes();
    assertThat(stdin).hasSizeLessThan(1000);
    assertThat(ok("decompress -").bytes()).isEqualTo(raw);
    assertThat(ok("info - --json").out()).contains("\"u32\"", "\"rows\": 700000,", "delta(1)");
    assertThat(ok("cat - --rows 699999:").out()).isEqualTo("value\n34999950\n");
  }

  @Test
  void aColumnBecomesTheBytesThatPacksimdWrites() throws IOException {
    write("t.csv", "name,n\na,1\nb,2\nc,3\nd,4\ne,5\n");
    ok("compress @t.csv --columns n -o @n.bp128 --verify");
    assertThat(bytes("n.bp128")).containsExactly(1, 5, 0, 0, 0, 1, 0, 0, 0, 3, 0xD1, 0x58);
    ok("decompress @n.bp128");
    assertThat(bytes("n.raw")).isEqualTo(ints(1, 2, 3, 4, 5));
    stdin = bytes("n.bp128");
    assertThat(ok("cat - --from bp128 --rows 3:").out()).isEqualTo("value\n4\n5\n");
  }

  @ParameterizedTest
  @CsvSource({"--level 3, qco delta", "--format-version 2021 --level 15, qco 2021"})
  void qcoIsKnownByItsContentInBothLayouts(String options, String codec) throws IOException {
    write("v.raw", noise(8000));
    ok("compress @v.raw --type f32 --format qco -o @packed --verify " + options);
    assertThat(ok("info @packed --json").out()).contains("\"f32\"", "\"rows\": 2000,", codec);
    ok("decompress @packed -o @back.raw");
    assertThat(bytes("back.raw")).isEqualTo(bytes("v.raw"));
    assertThat(fails(2, "compress @v.raw --type f32 -o @o.qco --level 13")).contains("0 to 12");
  }

  @Test
  void qcoTimestampsKeepTheirUnit() throws IOException {
    copyShared("vectors/qco/final-ts96-micros-delta.qco", "t.qco");
    assertThat(ok("info @t.qco --json").out()).contains("timestamp(6,UTC)");
  }

  @Test
  void cascadedKeepsItsTypeAndScheme() throws IOException {
    write("v.raw", ints(new int[2000]));
    ok("compress @v.raw --type u16 --format cascaded --scheme 1,0,1 --verify");
    assertThat(ok("info @v.raw.casc --json").out()).contains("\"u16\"", "\"rows\": 4000,", "1,0,1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,,3|compress -o @o.bp128|column 'n' has nulls",
        "1,-2,3|compress -o @o.bp128|column 'n' has the value -2",
        "1,4294967296|compress -o @o.bp128|column 'n' has the value 4294967296",
        "1.0,2.5|compress -o @o.bp128|column 'n' has the value 2.5",
        "1.0,2.5|compress -o @o.casc|column 'n' is ",
        "1,300|compress -o @o.casc --type i8|column 'n' has the value 300",
        "0870,1200|decompress -o @o.npy|column 'n' is text",
        "1.5,,2.5|decompress -o @o.npy|column 'n' has nulls",
        "1,16777217|decompress -o @o.raw --type f32|column 'n' has the value 16777217"
      })
  void whatWouldBeLostIsRefusedByName(String cells, String command, String message)
      throws IOException {
    write("t.csv", "n,other\n" + cells.replace(",", ",x\n") + ",x\n");
    assertThat(fails(1, command + " @t.csv --columns n")).contains("t.csv: ", message);
  }

  @Test
  void aConversionSaysWhenItLeavesFieldsOut() throws IOException {
    write("t.csv", "a,b\n" + "1,2\n".repeat(50_000) + "3,4,5\n");
    ok("compress @t.csv");
    assertThat(ok("decompress @t.csv.crimp -o @t.npy").err()).contains("leaves out");
  }

  @Test
  void aTableIsNotOneArray() throws IOException {
    write("t.csv", TABLE);
    assertThat(fails(1, "compress @t.csv -o @o.bp128")).contains("--columns", "id, price, city");
  }

  @Test
  void numbersAndTimesBecomeNpyRecords() throws IOException {
    write("t.csv", "n,x,day\n1,0.25,2024-02-29\n-2,1.5,\n");
    ok("compress @t.csv");
    ok("decompress @t.csv.crimp --to npy");
    assertThat(text("t.npy")).contains("[('n', '<i8'), ('x', '<f8'), ('day', '<M8[D]')]", "(2,)");
    assertThat(ok("cat @t.npy").out()).isEqualTo("n,x,day\n1,0.25,2024-02-29\n-2,1.5,\n");
  }

  @Test
  void aLateRowThatChangesATypeIsNeverRounded() throws IOException {
    write("t.csv", "n\n" + "1234567\n".repeat(1_200_000) + "2.5\n");
    ok("decompress @t.csv -o @t.npy");
    assertThat(ok("cat @t.npy --rows 1199999:").out()).matches("value\n1234567(.0)?\n2.5\n");
  }

  @Test
  void theOutputsExtensionChangesTheSeparator() throws IOException {
    write("t.tsv", "a\tb\n1\tx,y\n2\tz\n");
    ok("compress @t.tsv");
    ok("decompress @t.tsv.crimp -o @t.csv");
    assertThat(text("t.csv")).isEqualTo("a,b\n1,\"x,y\"\n2,z\n");
    ok("decompress @t.csv -o @again.tsv");
    assertThat(text("again.tsv")).isEqualTo(text("t.tsv"));
  }
}
