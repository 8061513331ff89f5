package dev.crimp.internal.text;

import static dev.crimp.internal.text.Columns.parse;
import static dev.crimp.internal.text.Columns.printClean;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Column;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConversionsTest {
  private static final List<String> CHUNKS =
      List.of(
          "1|-2",
          "9007199254740993|1",
          "18446744073709551615|1",
          "007|12",
          "1.50|-0.00",
          "1234567890123456.78|1.00",
          "1.5|2e-07",
          "0.30000000000000004|NaN",
          "true|false",
          "2024-01-31|1999-12-31",
          "12:00:01|13:00:00",
          "12:00:01.25|13:00:00.50",
          "9999-01-31 10:00:00|2024-01-31 10:00:00",
          "2024-01-31 10:00:00.125|2024-01-31 10:00:00.250",
          "2024-01-31 10:00:00.123456789|2024-01-31 10:00:00.000000000",
          "2024-01-31T10:00:00Z|2024-01-31T10:00:00+02:00",
          "word|other");

  @Test
  void joiningIsAssociativeAndChangesNoField() {
    List<Column> chunks = CHUNKS.stream().map(chunk -> parse(chunk.split("\\|"))).toList();
    for (Column a : chunks) {
      for (Column b : chunks) {
        for (Column c : chunks) {
          boolean fit =
              Conversions.fitsDouble(a) && Conversions.fitsDouble(b) && Conversions.fitsDouble(c);
          ColumnType left = Conversions.join(a.declared(), b.declared(), fit);
          ColumnType right = Conversions.join(c.declared(), b.declared(), fit);
          ColumnType all = Conversions.join(left, c.declared(), fit);
          assertThat(Conversions.join(a.declared(), right, fit)).isEqualTo(all);
          Column converted = Conversions.convert(a, all);
          assertThat(converted.type()).isEqualTo(all);
          assertThat(printClean(converted)).isEqualTo(printClean(a));
        }
      }
    }
  }

  @Test
  void integersBecomeDoublesOnlyIfEachIsOne() {
    assertThat(joined("9007199254740992", "0.5")).hasToString("f64");
    assertThat(joined("9007199254740993", "0.5")).hasToString("text");
  }

  @Test
  void timestampsTakeTheFinerUnitOnlyIfAllFit() {
    String nanos = "2024-01-31 10:00:00.123456789";
    assertThat(joined("2024-01-31 10:00:00", nanos)).hasToString("timestamp(9)");
    assertThat(joined("9999-01-31 10:00:00", nanos)).hasToString("text");
  }

  @Test
  void negativeZeroSurvivesBeingStoredAsADecimal() {
    Column doubles = Conversions.convert(parse("-0.0", "0.1", "1.25"), Conversions.F64);
    assertThat(doubles.values())
        .containsExactly(
            Long.MIN_VALUE, Double.doubleToLongBits(0.1), Double.doubleToLongBits(1.25));
  }

  @Test
  void nullWordsAreTextInATextColumn() {
    Column text = Conversions.convert(parse("1", "NA", "", "\"\"", "\"02\""), Conversions.TEXT);
    assertThat(printClean(text)).containsExactly("1", "NA", "", "\"\"", "02");
  }

  @Test
  void aChunkOfNullsTakesAnyType() {
    for (ValueType type : ValueType.values()) {
      Column column = Conversions.convert(parse("", ""), ColumnType.of(type));
      assertThat(column.type().valueType()).isEqualTo(type);
      assertThat(printClean(column)).containsExactly("", "");
    }
  }

  private static ColumnType joined(String first, String second) {
    Column a = parse(first);
    Column b = parse(second);
    boolean fit = Conversions.fitsDouble(a) && Conversions.fitsDouble(b);
    return Conversions.join(a.declared(), b.declared(), fit);
  }
}
