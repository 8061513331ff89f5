package dev.crimp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.record.ExactCast;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WideValuesTest {
  private static final BigInteger HUGE = BigInteger.TEN.pow(76).subtract(BigInteger.ONE);
  private static final BigInteger LEAST = BigInteger.valueOf(Long.MIN_VALUE);
  private static final BigInteger[] SMALL = {LEAST, null, BigInteger.valueOf(128), LEAST.not()};
  private static final BigInteger[] LARGE = {
    BigInteger.valueOf(-129), null, HUGE, HUGE.negate(), LEAST.negate(), BigInteger.ZERO
  };

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 18, 19, 40, 76})
  void decimalsOfBothFormsReadBack(int scale) throws IOException {
    ColumnType type = ColumnType.decimal(76, scale);
    Column small = WideDecimals.of(type, SMALL.length, SMALL);
    Column large = WideDecimals.of(type, LARGE.length, LARGE);
    assertThat(List.of(small.type().valueType(), large.type().valueType()))
        .containsExactly(ValueType.DECIMAL, ValueType.BINARY);
    try (CrimpReader reader = open(type, small, large)) {
      ColumnReader column = reader.column(0);
      assertThat(column.type()).isEqualTo(type);
      for (int row = 0; row < SMALL.length + LARGE.length; row++) {
        BigInteger value = row < SMALL.length ? SMALL[row] : LARGE[row - SMALL.length];
        String text = value == null ? null : new BigDecimal(value, scale).toPlainString();
        assertThat(column.strings(row, row + 1)).containsExactly(text);
        assertThat(column.doubles(row, row + 1))
            .containsExactly(text == null ? Double.NaN : Double.parseDouble(text));
      }
      assertThat(column.longs(0, 6))
          .containsExactly(Long.MIN_VALUE, 0, 128, Long.MAX_VALUE, -129, 0);
      assertThatThrownBy(() -> column.longs(0, 7)).hasMessageContaining("more than 64 bits");
    }
    assertThatThrownBy(() -> ExactCast.values(Slices.rows(large, 2, 4), "c", ValueType.F64))
        .hasMessageContaining("'c' has decimals of more than 18 digits");
  }

  @Test
  void aDecimalIsWrittenInAnyLengthThatHoldsIt() {
    byte[] out = new byte[33];
    for (BigInteger[] values : List.of(SMALL, LARGE)) {
      Column column = WideDecimals.of(ColumnType.decimal(76, 0), values.length, values);
      for (int row : new int[] {0, 2, 3}) {
        int least = values[row].toByteArray().length;
        for (int length : new int[] {least, 32}) {
          WideDecimals.write(column, row, out, 1, length);
          assertThat(new BigInteger(out, 1, length)).isEqualTo(values[row]);
        }
        assertThatThrownBy(() -> WideDecimals.write(column, row, out, 0, least - 1))
            .isInstanceOf(CrimpException.class);
      }
    }
  }

  @Test
  void binaryKeepsEveryByteAndPrintsAsHexadecimal() throws IOException {
    ColumnType type = ColumnType.of(ValueType.BINARY);
    byte[] bytes = HexFormat.of().parseHex("00fffe22");
    Texts texts = new Texts(bytes, new int[] {0, 0, 4}, 2);
    boolean[] nulls = {false, true, false};
    try (CrimpReader reader =
        open(type, new Column(type, type, 3, new long[] {1, 0, 0}, nulls, texts, null))) {
      assertThat(reader.column(0).bytes(0, 3)).isDeepEqualTo(new byte[][] {bytes, null, {}});
      assertThat(reader.column(0).strings(0, 3)).containsExactly("00fffe22", null, "");
      assertThatThrownBy(() -> reader.column(0).longs(0, 3)).hasMessageContaining("is binary");
    }
  }

  private CrimpReader open(ColumnType type, Column... chunks) throws IOException {
    Path path = folder.resolve("t.crimp");
    try (OutputStream out = Files.newOutputStream(path)) {
      Schema schema = new Schema(DataKind.TABLE, List.of(new Field("c", type)), Origin.NONE);
      ContainerWriter writer = new ContainerWriter(schema, Mode.SMALL, out);
      for (Column chunk : chunks) {
        writer.write(writer.prepare(new Batch(chunk.rows(), List.of(chunk))));
      }
      writer.finish();
    }
    return CrimpReader.open(path);
  }
}
