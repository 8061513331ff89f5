package dev.crimp.tables.internal.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.record.ExactCast;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Pipeline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawTest {
  @ParameterizedTest
  @CsvSource({
    "U8,0",
    "I8,1",
    "I16,1048576",
    "U16,1048577",
    "U8,2097152",
    "I8,3145727",
    "F16,1025",
    "I32,127",
    "U32,128",
    "F32,129",
    "I64,1023",
    "U64,1025",
    "F64,1025"
  })
  void anyBitsComeBack(ValueType type, int count) throws IOException {
    byte[] bytes = new byte[count * type.bytes()];
    new SplittableRandom(count).nextBytes(bytes);
    RawSource source = new RawSource(new ByteArrayInputStream(bytes), type);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Pipeline.run(source, new RawWriter(source.schema(), null, out), 2);
    assertThat(Arrays.mismatch(out.toByteArray(), bytes)).isEqualTo(-1);
  }

  @Test
  void theLastBatchIsNotTiny() throws IOException {
    RawSource source =
        new RawSource(new ByteArrayInputStream(new byte[(2 << 20) + 2]), ValueType.U8);
    List<Integer> rows = new ArrayList<>();
    for (var task = source.next(); task != null; task = source.next()) {
      rows.add(task.get().rows());
    }
    assertThat(rows).containsExactly(1_048_576, 525_312, 523_266);
  }

  @ParameterizedTest
  @CsvSource({
    "I64,4294967295,U32",
    "I64,-128,I8",
    "U64,9223372036854775807,I64",
    "I64,16777216,F32",
    "U64,9223372036854775808,F64",
    "F64,-3,I16",
    "F64,9223372036854775808,U64",
    "F64,0.5,F32",
    "F64,NaN,F32",
    "F32,1.5,F64",
    "DECIMAL,0.1,F64",
    "DECIMAL,0.1,F32",
    "DECIMAL,12.00,U8"
  })
  void aCastKeepsWhatFits(ValueType from, String value, ValueType to) {
    assertThat(ExactCast.values(column(from, value), "x", to)[0])
        .isEqualTo(column(to, value).values()[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "I64,4294967296,U32",
    "I64,-1,U32",
    "I64,-1,U64",
    "I64,128,I8",
    "U64,18446744073709551615,I64",
    "U64,18446744073709551615,I8",
    "I64,9007199254740993,F64",
    "I64,16777217,F32",
    "F64,0.1,F32",
    "F64,1e300,F32",
    "F64,1e30,U64",
    "F64,-0.0,I32",
    "F64,NaN,I64",
    "DECIMAL,1.5,I64",
    "DECIMAL,1234567890.12345678,F64",
    "DECIMAL,1234567.89,F32"
  })
  void aCastRefusesWhatWouldChange(ValueType from, String value, ValueType to) {
    assertThatThrownBy(() -> ExactCast.values(column(from, value), "x", to))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("column 'x' has the value");
  }

  private static Column column(ValueType type, String text) {
    long value =
        switch (type) {
          case F32 -> Float.floatToRawIntBits(Float.parseFloat(text));
          case F64 -> Double.doubleToRawLongBits(Double.parseDouble(text));
          case DECIMAL -> new BigDecimal(text).unscaledValue().longValue();
          default -> new BigDecimal(text).longValue();
        };
    ColumnType columnType =
        type == ValueType.DECIMAL
            ? ColumnType.decimal(18, new BigDecimal(text).scale())
            : ColumnType.of(type);
    return Column.of(columnType, 1, new long[] {value}, null);
  }
}
