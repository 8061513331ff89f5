package dev.crimp.internal.text;

import static dev.crimp.ValueType.F32;
import static dev.crimp.ValueType.F64;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Spelling;
import dev.crimp.internal.table.TableSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DeclaredParserTest {
  private static final List<String> ODD_CELLS =
      List.of(
          "nan",
          "-nan",
          "NaN",
          "-nan(ind)",
          "inf",
          "-inf",
          "-0",
          "-0.000000",
          "+1.5",
          ".5",
          "5.",
          "007",
          " 1.25 ",
          "1e39",
          "1e-46",
          "1.4e-45",
          "7.0064923216240854e-46",
          "1E400",
          "16777217",
          "340282346638528859811704183484516925440.000000",
          "0.1000000000000000055511151231257827",
          "1.0000000596046448",
          "1.00000017881393432",
          "8.000000476837159",
          "12e3");

  private static final List<DoubleFunction<String>> STYLES =
      List.of(
          value -> fixed(value, 3),
          value -> fixed(value, 6),
          value -> fixed(value, 14),
          value -> general(value, 6),
          value -> general(value, 8),
          value -> general(value, 9),
          value -> general(value, 17),
          value -> scientific(value, 6),
          value -> scientific(value, 18),
          value -> shortest((float) value));

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void aColumnInOneStyleNeedsAlmostNoSpellingsOfItsOwn(ValueType type) {
    SplittableRandom random = new SplittableRandom(1);
    for (DoubleFunction<String> style : STYLES) {
      for (int form = 0; form < 4; form++) {
        List<String> cells = new ArrayList<>();
        for (int row = 0; row < 500; row++) {
          double value = random.nextDouble(-900, 900) / (row % 50 == 7 ? 1e7 : 1);
          boolean hole = form >= 2 && row % 5 == 0;
          cells.add(hole ? "nan" : style.apply(form % 2 == 0 ? (float) value : value));
        }
        Spelling spelling = CellPrinter.spellingOf(checkFloats(cells, type));
        assertThat(spelling.rows()).as("%s, form %d", cells.get(1), form).hasSizeLessThan(12);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void oddCellsComeBackAndAreRoundedOnce(ValueType type) {
    SplittableRandom random = new SplittableRandom(2);
    checkFloats(ODD_CELLS, type);
    checkFloats(List.of(), type);
    for (String odd : ODD_CELLS) {
      checkFloats(List.of(odd), type);
      for (DoubleFunction<String> style : STYLES) {
        List<String> cells = new ArrayList<>(List.of(odd));
        random.doubles(9, -9, 9).forEach(value -> cells.add(style.apply(value)));
        checkFloats(cells, type);
      }
    }
  }

  @Test
  void floatsAreStoredInTheSmallestTypeThatSpellsThem() {
    assertThat(parse(List.of("1.250", "-3.001"), F32).type()).hasToString("decimal(18,3)");
    assertThat(parse(List.of("123.456787", "0.100000001"), F32).type()).hasToString("f32");
    assertThat(parse(List.of("123.456789", "nan"), F32).type()).hasToString("f64");
  }

  @Test
  void anF32ReadsBackFromAFileHoweverItIsStored() throws IOException {
    for (String cell : List.of("-3.001", "123.456787", "123.4567890123456789e30")) {
      for (List<String> cells : List.of(List.of(cell), List.of(cell, "123.456789", "nan"))) {
        Column column = parse(cells, F32);
        Schema schema =
            new Schema(DataKind.TABLE, List.of(new Field("x", column.declared())), Origin.NONE);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ContainerWriter writer = new ContainerWriter(schema, Mode.FAST, out);
        writer.write(writer.prepare(new Batch(cells.size(), List.of(column))));
        writer.finish();
        TableSource source = ContainerFile.of(out.toByteArray(), 0, out.size()).source();
        Column read = Objects.requireNonNull(source.next()).get().columns().get(0);
        assertThat(Columns.print(read)).isEqualTo(cells);
        assertThat(Conversions.convert(read, Conversions.F64).values()[0])
            .isEqualTo(Double.doubleToLongBits(Float.parseFloat(cell)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"I8", "I16", "I32", "I64", "U8", "U16", "U32", "U64"})
  void integersSpanTheirTypeAndNoMore(ValueType type) {
    BigInteger count = BigInteger.ONE.shiftLeft(8 * type.bytes());
    BigInteger least = type.isUnsigned() ? BigInteger.ZERO : count.shiftRight(1).negate();
    BigInteger most = least.add(count).subtract(BigInteger.ONE);
    List<String> cells = List.of("" + least, "" + most, "007", "+1", "-0", "12.0", "1.2e+02");
    Column column = parse(cells, type);
    assertThat(column.type().valueType()).isEqualTo(type);
    assertThat(column.values())
        .containsExactly(least.longValue(), most.longValue(), 7, 1, 0, 12, 120);
    for (Object bad :
        List.of(least.subtract(BigInteger.ONE), most.add(BigInteger.ONE), "1.5", "nan", "1e30")) {
      assertRefused(bad.toString(), type);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"I32", "F32", "F64"})
  void aCellThatIsNoNumberIsNamed(ValueType type) {
    for (String bad : List.of("", "NA", "-", "1,5", "1.5f", "0x10", "1e")) {
      assertRefused(bad, type);
    }
  }

  private static void assertRefused(String cell, ValueType type) {
    assertThatThrownBy(() -> parse(List.of("1", cell), type))
        .isInstanceOf(CrimpException.class)
        .hasMessage("line 12, field 1: \"%s\" is not a value of type %s", cell, type);
  }

  private static Column parse(List<String> cells, ValueType type) {
    Column column =
        DeclaredParser.parse(Columns.cells(cells), List.of(type), row -> row + 11L).get(0);
    assertThat(column.declared().valueType()).isEqualTo(type);
    assertThat(Columns.print(column)).isEqualTo(cells);
    return column;
  }

  private static Column checkFloats(List<String> cells, ValueType type) {
    Column column = parse(cells, type);
    long[] values = Conversions.convert(column, column.declared()).values();
    for (int row = 0; row < cells.size(); row++) {
      String cell = cells.get(row).replaceAll("-?nan.*", "NaN").replace("inf", "Infinity");
      long expected =
          type == F64
              ? Double.doubleToLongBits(Double.parseDouble(cell))
              : Float.floatToIntBits(Float.parseFloat(cell));
      assertThat(values[row]).as("%s stored as %s", cell, column.type()).isEqualTo(expected);
    }
    return column;
  }

  private static String fixed(double value, int places) {
    return new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
  }

  private static BigDecimal round(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static String scientific(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "e", round(value, places + 1));
  }

  /** As {@code %g} in C. */
  private static String general(double value, int digits) {
    return Math.abs(value) < 1e-4
        ? scientific(value, digits - 1).replaceAll("\\.?0*e", "e")
        : round(value, digits).stripTrailingZeros().toPlainString();
  }

  private static String shortest(float value) {
    int digits = 1;
    while (Float.parseFloat(general(value, digits)) != value) {
      digits++;
    }
    return general(value, digits);
  }
}
