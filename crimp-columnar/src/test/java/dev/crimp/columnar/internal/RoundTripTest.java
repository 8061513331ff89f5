package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.WideDecimals;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  private static final ColumnType TEXT = ColumnType.of(ValueType.TEXT);

  static Layout layout(Layout.Compression compression, List<Shape> shapes) {
    return new Layout(
        Layout.Form.FILE, compression, "schema", List.of(new Entry("k", "v")), shapes);
  }

  private static Rows table(Column... chunks) {
    Schema schema =
        new Schema(DataKind.TABLE, List.of(new Field("c", chunks[0].declared())), Origin.NONE);
    return new Rows(
        schema, Stream.of(chunks).map(chunk -> new Batch(chunk.rows(), List.of(chunk))).toList());
  }

  private static Rows shaped(Rows rows, byte variant, int parameter, Categories categories) {
    Shape shape = new Shape(false, variant, parameter, categories, List.of(), new byte[0]);
    return rows.with(layout(Layout.Compression.NONE, List.of(shape)), Layout.ARROW);
  }

  private static Column texts(String... values) {
    TextList texts = new TextList();
    for (String value : values) {
      texts.bytes().bytes(value.getBytes(StandardCharsets.ISO_8859_1));
      texts.endEntry();
    }
    return Columns.ofEntries(TEXT, texts.toTexts());
  }

  @ParameterizedTest
  @EnumSource(Layout.Compression.class)
  void everyTypeComesBackThroughEveryKind(Layout.Compression compression) throws IOException {
    Rows plain = Rows.ofEveryType(101, 3);
    Rows rows = plain.with(layout(compression, Layout.of(plain.schema()).shapes()), Layout.ARROW);
    for (byte[] file : List.of(rows.toParquet(), rows.toArrow(false), rows.toArrow(true))) {
      Rows back = Rows.read(file);
      back.assertSameAs(rows);
      assertThat(back.batches()).hasSize(1);
      assertThat(Layout.of(back.schema()).metadata()).contains(new Entry("k", "v"));
    }
  }

  @ParameterizedTest
  @EnumSource(Layout.Compression.class)
  void aLargeRecordBatchIsCutAtAnyBit(Layout.Compression compression) throws IOException {
    ColumnType type = ColumnType.of(ValueType.I64);
    long[] values = LongStream.range(0, 600_000).toArray();
    boolean[] nulls = new boolean[values.length];
    IntStream.range(0, 1000).forEach(i -> nulls[i * 599] = true);
    Rows rows =
        table(Column.of(type, 3, values, null), Column.of(type, values.length, values, nulls))
            .with(layout(compression, List.of(Shape.PLAIN)), Layout.ARROW);
    Rows back = Rows.read(rows.toArrow(true));
    assertThat(back.batches()).hasSize(3);
    back.assertSameAs(rows);
  }

  @Test
  void decimalsOf76DigitsAndZonesInNanosecondsAreKept() throws IOException {
    BigInteger[] unscaled = {
      BigInteger.TEN.pow(76).subtract(BigInteger.ONE).negate(), null, BigInteger.ONE
    };
    for (Column column :
        List.of(
            WideDecimals.of(ColumnType.decimal(76, 70), 3, unscaled),
            Column.of(ColumnType.timestamp(9, "UTC"), 1, new long[] {Long.MAX_VALUE}, null),
            Column.of(ColumnType.timestamp(9, "Europe/Oslo"), 1, new long[] {-1}, null))) {
      Rows.read(
              Rows.read(Rows.read(table(column).toParquet()).throughCrimp().toArrow(false))
                  .toParquet())
          .assertSameAs(table(column));
    }
  }

  @Test
  void aScaleBetweenUnitsTakesTheNextOrIsRefused() throws IOException {
    ColumnType type = ColumnType.timestamp(7, "");
    Rows rows = table(Column.of(type, 1, new long[] {-3}, null));
    for (byte[] file : List.of(rows.toParquet(), rows.toArrow(false))) {
      Rows.read(file)
          .assertSameAs(table(Column.of(ColumnType.timestamp(9, ""), 1, new long[] {-300}, null)));
    }
    Rows far = table(Column.of(type, 1, new long[] {Long.MAX_VALUE / 50}, null));
    assertThatThrownBy(far::toParquet).hasMessageContainingAll("column 'c'", "does not fit");
    assertThatThrownBy(() -> far.toArrow(true))
        .hasMessageContainingAll("column 'c'", "does not fit");
  }

  @Test
  void int96BeyondNanosecondsIsCountedInMicroseconds() throws IOException {
    // The element {type: INT96, repetition: OPTIONAL, name: ""}.
    Shape shape =
        new Shape(false, Type.NONE, 0, null, List.of(), HexFormat.of().parseHex("15062502180000"));
    long[] values = {253_402_300_799_999_999L, -62_135_596_800_000_000L, -1};
    Rows rows =
        table(Column.of(ColumnType.timestamp(6, ""), 3, values, null))
            .with(layout(Layout.Compression.NONE, List.of(shape)), Layout.PARQUET);
    Rows back = Rows.read(rows.toParquet());
    back.assertSameAs(rows);
    assertThat(Layout.of(back.schema()).shapes().get(0).element()).isEqualTo(shape.element());
  }

  @ParameterizedTest
  @ValueSource(bytes = {Type.LargeUtf8, Type.Utf8View})
  void arrowsOtherFormsOfTextSurviveParquet(byte variant) throws IOException {
    Rows rows =
        shaped(
            table(texts("", "twelve bytes", "thirteen bytes", "thirteen bytes!")),
            variant,
            0,
            null);
    Rows back = Rows.read(Rows.read(rows.toParquet()).toArrow(false));
    back.assertSameAs(rows);
    assertThat(Layout.of(back.schema()).shapes().get(0).variant()).isEqualTo(variant);
  }

  @Test
  void categoriesKeepTheirOrderAndGrowByDeltas() throws IOException {
    Categories categories =
        new Categories(ValueType.I8, true, texts("unused", "low", "high").texts());
    Rows rows = shaped(table(texts("high", "low"), texts("new", "high")), Type.NONE, 0, categories);
    for (byte[] file : List.of(rows.toParquet(), rows.toArrow(false), rows.toArrow(true))) {
      Rows back = Rows.read(file);
      back.assertSameAs(rows);
      Categories found = Layout.of(back.schema()).shapes().get(0).categories();
      assertThat(found.ordered()).isTrue();
      assertThat(IntStream.range(0, 3).mapToObj(found.known()::string))
          .containsExactly("unused", "low", "high");
    }
    Column many = texts(IntStream.range(0, 126).mapToObj(Integer::toString).toArray(String[]::new));
    assertThatThrownBy(() -> shaped(table(many), Type.NONE, 0, categories).toArrow(false))
        .hasMessageContaining("129 categories");
  }

  @Test
  void textThatIsNoUtf8IsRefusedUnlessItCameFromSuchAFile() throws IOException {
    Rows rows = table(texts("fine", "\u00ff"));
    assertThatThrownBy(rows::toParquet).hasMessageContainingAll("column 'c'", "not UTF-8");
    assertThatThrownBy(() -> rows.toArrow(false))
        .hasMessageContainingAll("column 'c'", "not UTF-8");
    Rows.read(shaped(rows, Type.NONE, 0, null).toArrow(false)).assertSameAs(rows);
  }

  @Test
  void aLongTextInEveryRowIsWrittenInParts() throws IOException {
    Column column = Columns.lookUp(texts("x".repeat(1 << 20)), new long[70], null);
    Rows rows =
        table(column).with(layout(Layout.Compression.ZSTD, List.of(Shape.PLAIN)), Layout.ARROW);
    assertThat(rows.toParquet().length).isLessThan(1000);
    ColumnarFile.Groups groups =
        Rows.open(rows.toArrow(true), false, name -> true).groups(new int[1]);
    assertThat(List.of(groups.next().rows(), groups.next().rows())).containsExactly(35L, 35L);
  }
}
