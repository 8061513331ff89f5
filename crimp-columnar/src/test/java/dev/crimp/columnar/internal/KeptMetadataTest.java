package dev.crimp.columnar.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Dictionaries;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Metadata;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.Footer;
import org.junit.jupiter.api.Test;

/** Categories, their order and the metadata of footers and batches come back. */
class KeptMetadataTest {
  private static final ColumnType TEXT = ColumnType.of(ValueType.TEXT);

  private static Texts texts(List<String> values) {
    TextList texts = new TextList();
    for (String value : values) {
      texts.bytes().bytes(value.getBytes(UTF_8));
      texts.endEntry();
    }
    return texts.toTexts();
  }

  private static List<String> strings(Texts texts) {
    return IntStream.range(0, texts.count()).mapToObj(texts::string).toList();
  }

  private static List<String> names(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> "k" + (to - i + from)).toList();
  }

  private static Rows table(
      List<String> values, Categories categories, List<Entry> footer, List<BatchMetadata> batches) {
    Layout layout =
        new Layout(
            Layout.Form.FILE,
            Layout.Compression.NONE,
            "schema",
            List.of(),
            List.of(Shape.PLAIN.with(categories)),
            footer,
            batches);
    return new Rows(
        new Schema(DataKind.TABLE, List.of(new Field("c", TEXT)), layout.toOrigin(Layout.ARROW)),
        List.of(new Batch(values.size(), List.of(Columns.ofEntries(TEXT, texts(values))))));
  }

  private static Rows table(List<String> values, Categories categories) {
    return table(values, categories, List.of(), List.of());
  }

  private static Categories categories(Rows rows) {
    return Layout.of(rows.schema()).shapes().get(0).categories();
  }

  private static Map<String, String> metadata(Rows rows) {
    return Metadata.of(rows.schema(), Layout.of(rows.schema()).metadata(), column -> true);
  }

  @Test
  void eachBatchKeepsItsOwnDictionaryAndItsNarrowIndex() throws IOException {
    List<String> values = new ArrayList<>(names(0, 99));
    values.addAll(names(100, 200));
    Rows rows =
        table(
            values,
            new Categories(
                ValueType.I8,
                false,
                texts(names(0, 100)),
                List.of(new Categories.Change(99, texts(names(100, 200))))));
    for (byte[] file : List.of(rows.toParquet(), rows.toArrow(true))) {
      Rows back = Rows.read(file).throughCrimp();
      back.assertSameAs(rows);
      Categories found = categories(back);
      assertThat(found.index()).isEqualTo(ValueType.I8);
      assertThat(strings(found.known())).isEqualTo(names(0, 100));
      assertThat(found.changes()).extracting(Categories.Change::row).containsExactly(99L);
      assertThat(strings(found.changes().get(0).keys())).isEqualTo(names(100, 200));
    }
    Rows file = Rows.read(rows.toArrow(false));
    file.assertSameAs(rows);
    assertThat(categories(file).index()).isEqualTo(ValueType.I16);
  }

  @Test
  void categoriesThatAreNotOnRecordAreCutToFitTheirIndex() throws IOException {
    Rows rows = table(names(0, 300), new Categories(ValueType.I8, false, texts(names(0, 100))));
    for (byte[] file : List.of(rows.toParquet(), rows.toArrow(true))) {
      Rows back = Rows.read(file);
      back.assertSameAs(rows);
      assertThat(categories(back).changes())
          .isNotEmpty()
          .allMatch(change -> change.keys().count() <= 128);
    }
  }

  @Test
  void oneDictionaryHasTheOrderOfAllThatItReplaces() throws IOException {
    Texts first = texts(List.of("low", "high"));
    Categories agreeing =
        new Categories(
            ValueType.I8,
            true,
            first,
            List.of(new Categories.Change(1, texts(List.of("low", "mid", "high")))));
    Rows file = Rows.read(table(List.of("high", "mid"), agreeing).toArrow(false));
    assertThat(strings(categories(file).known())).containsExactly("low", "mid", "high");
    Categories opposed =
        new Categories(
            ValueType.I8,
            true,
            first,
            List.of(new Categories.Change(1, texts(List.of("high", "low")))));
    assertThat(agreeing.hasOneOrder()).isTrue();
    assertThat(opposed.hasOneOrder()).isFalse();
    assertThat(metadata(table(List.of(), agreeing)))
        .isNotEqualTo(metadata(table(List.of(), opposed)));
  }

  @Test
  void aLargeDictionaryStaysOneWithItsUnusedEntries() throws IOException {
    List<String> values =
        IntStream.range(0, 300_000).mapToObj(row -> "k" + (1 + row / 60)).toList();
    for (List<String> known : List.of(names(0, 6000), List.<String>of())) {
      Rows rows = table(values, new Categories(ValueType.I16, false, texts(known)));
      Rows read = Rows.read(rows.toArrow(false));
      assertThat(read.batches()).hasSize(2);
      byte[] file =
          new Rows(known.isEmpty() ? rows.schema() : read.schema(), read.batches()).toArrow(false);
      int length = LittleEndian.getInt(file, file.length - 10);
      Footer footer =
          Footer.getRootAsFooter(ByteBuffer.wrap(file, file.length - 10 - length, length));
      assertThat(footer.dictionariesLength()).isEqualTo(1);
      assertThat(strings(categories(Rows.read(file)).known()))
          .isEqualTo(known.isEmpty() ? values.stream().distinct().toList() : known);
    }
  }

  @Test
  void dictionariesTooLargeToKeepApartAreJoinedOrNamed() {
    Categories stated = new Categories(ValueType.I32, false, Texts.EMPTY);
    for (int distinct : new int[] {2, 5}) {
      Dictionaries found = new Dictionaries(stated);
      for (int row = 0; row < 5; row++) {
        found.add(row, texts(List.of(Integer.toString(row % distinct).repeat(4 << 20))));
      }
      Omissions omissions = new Omissions();
      Categories kept = found.record(Shape.PLAIN.with(stated), "c", omissions).categories();
      assertThat(kept.known().count()).isEqualTo(distinct == 2 ? 2 : 0);
      assertThat(omissions.list()).hasSize(distinct == 2 ? 0 : 1);
    }
  }

  @Test
  void theFooterAndEachBatchKeepTheirMetadata() throws IOException {
    List<Entry> footer = List.of(new Entry("calibration", "only copy"));
    List<BatchMetadata> batches = new ArrayList<>();
    for (long[] range : new long[][] {{0, 0}, {0, 2}, {3, 3}, {5, 9}, {9, 9}}) {
      batches.add(
          new BatchMetadata(range[0], range[1], List.of(new Entry("n", "" + batches.size()))));
    }
    Rows rows =
        table(
            names(0, 9), new Categories(ValueType.I8, false, texts(names(0, 9))), footer, batches);
    Rows back = Rows.read(rows.toArrow(false)).throughCrimp();
    back.assertSameAs(rows);
    assertThat(Layout.of(back.schema()).footer()).isEqualTo(footer);
    assertThat(Layout.of(back.schema()).batches()).isEqualTo(batches);
    assertThat(metadata(back))
        .isEqualTo(metadata(rows))
        .containsKeys("footer metadata 'calibration'", "metadata of rows 5:9 'n'");
    assertThat(Layout.of(Rows.read(rows.toArrow(true)).schema()).batches()).isEqualTo(batches);
  }
}
