package dev.crimp.tables.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class CsvWriterTest {
  @Test
  void everyTypePrintsWithoutASpelling() throws IOException {
    assertThat(print(ValueType.I8, -128, 0, 127)).isEqualTo("-128 0 127");
    assertThat(print(ValueType.I64, Long.MIN_VALUE)).isEqualTo("-9223372036854775808");
    assertThat(print(ValueType.U64, -1, 1000)).isEqualTo("18446744073709551615 1000");
    assertThat(print(ValueType.BOOL, 0, 1)).isEqualTo("false true");
    assertThat(print(ValueType.F16, 0x2E66, (short) 0xFC00, 0x7BFF))
        .isEqualTo("0.1 -Infinity 65500.0");
    assertThat(print(ValueType.F32, Float.floatToIntBits(-0.1f), 1)).isEqualTo("-0.1 1e-45");
    assertThat(print(ValueType.DATE, -1, -719_529)).isEqualTo("1969-12-31 -0001-12-31");
    assertThat(print(ColumnType.decimal(5, 2), -5, 12_300)).isEqualTo("-0.05 123.00");
    assertThat(print(ColumnType.decimal(18, 18), 1)).isEqualTo("0.000000000000000001");
    assertThat(print(ColumnType.time(3), 3_723_004)).isEqualTo("01:02:03.004");
    assertThat(print(ColumnType.timestamp(9, ""), -1)).isEqualTo("1969-12-31T23:59:59.999999999");
    assertThat(print(ColumnType.timestamp(0, "Asia/Tokyo"), 0)).isEqualTo("1970-01-01T00:00:00Z");
  }

  @Test
  void doublesPrintTheSameOnEveryJdk() throws IOException {
    long[] bits =
        Arrays.stream(
                new double[] {
                  Double.parseDouble("2e23"), 1e15, 1e16, 1e-4, 1e-5, -0.0, Double.NaN, 4.9e-324
                })
            .mapToLong(Double::doubleToLongBits)
            .toArray();
    assertThat(print(ValueType.F64, bits))
        .isEqualTo("2e+23 1000000000000000.0 1e+16 0.0001 1e-05 -0.0 NaN 5e-324");
  }

  @Test
  void textStaysText() throws IOException {
    Parsed parsed = Parsed.of("=a,b\n=1+2,-5\n\u001b[2J\u009b,x\ty\n");
    assertThat(parsed.cat(new CsvWriter.Options(',', true, false)))
        .isEqualTo("=a,b\n=1+2,-5\n\\x1b[2J\\x9b,x\ty\n");
    assertThat(parsed.cat(new CsvWriter.Options('\t', false, true)))
        .isEqualTo("'=a\tb\n'=1+2\t-5\n\u001b[2J\u009b\t\"x\ty\"\n");
  }

  @Test
  void aBatchTooLongToHoldIsPrintedInParts() throws IOException {
    ColumnType type = ColumnType.of(ValueType.TEXT);
    byte[] text = "x".repeat(1 << 20).getBytes(UTF_8);
    Texts texts = new Texts(text, new int[] {0, text.length}, 1);
    Column column = new Column(type, type, 20, new long[20], null, texts, null);
    assertThat(print(column).length()).isEqualTo(20 * (text.length + 1) - 1);
  }

  @Test
  void theLaterPartsOfABatchKeepTheirValuesWhileTheNextIsPrepared() throws IOException {
    ColumnType type = ColumnType.of(ValueType.TEXT);
    int length = 1 << 15;
    int rows = 1000;
    byte[] both = ("a".repeat(length) + "b".repeat(length)).getBytes(UTF_8);
    Texts texts = new Texts(both, new int[] {0, length, 2 * length}, 2);
    Schema schema = new Schema(DataKind.TABLE, List.of(new Field("v", type)), Origin.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvWriter writer = new CsvWriter(schema, out, CsvWriter.Options.DEFAULT);
    IntFunction<CsvWriter.Printed> prepare =
        code ->
            BatchMemory.recycling(
                () -> {
                  long[] codes = BatchMemory.longsToFill(rows);
                  Arrays.fill(codes, code);
                  Column column = new Column(type, type, rows, codes, null, texts, null);
                  return writer.prepare(new Batch(rows, List.of(column)));
                });

    CsvWriter.Printed first = prepare.apply(0);
    assertThat(prepare.apply(1).rest()).isNotNull();
    writer.write(first);

    assertThat(out.size()).isEqualTo(2 + rows * (length + 1));
    assertThat(out.toString(UTF_8).indexOf('b')).isEqualTo(-1);
  }

  private static String print(ValueType type, long... values) throws IOException {
    return print(ColumnType.of(type), values);
  }

  private static String print(ColumnType type, long... values) throws IOException {
    return print(Column.of(type, values.length, values, null));
  }

  private static String print(Column column) throws IOException {
    Schema schema = new Schema(DataKind.TABLE, List.of(new Field("v", column.type())), Origin.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Batch batch = new Batch(column.rows(), List.of(column));
    Parsed.drain(List.of(batch), new CsvWriter(schema, out, CsvWriter.Options.DEFAULT));
    return out.toString(UTF_8).substring(2).strip().replace('\n', ' ');
  }
}
