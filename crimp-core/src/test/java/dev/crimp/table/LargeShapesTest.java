package dev.crimp.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnReader;
import dev.crimp.ColumnType;
import dev.crimp.CrimpReader;
import dev.crimp.CrimpWriter;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.TextsFormat;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.container.Salvage;
import dev.crimp.internal.container.SchemaFormat;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Texts;
import dev.crimp.io.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is written can be read, in every way, however wide, deep or long it is. */
class LargeShapesTest {
  private static final ColumnType I32 = ColumnType.of(ValueType.I32);
  private static final WriteOptions SMALL = WriteOptions.DEFAULT.withMode(Mode.SMALL);

  private static ColumnType struct(int fields, ColumnType type) {
    return ColumnType.struct(
        IntStream.range(0, fields).mapToObj(i -> "f" + i).toList(),
        Collections.nCopies(fields, type));
  }

  private static CrimpReader oneValue(ColumnType type, Object value) throws IOException {
    Schema schema = Schema.builder().add("a", type).build();
    return CrimpReader.of(Tables.write(Batch.builder(schema).addRow(value).build(), Tables.FAST));
  }

  @Test
  void aRangeOfTextsThatAreTemplatesHasItsTexts() throws IOException {
    int[] ids = new Random(1).ints(500, 0, 1 << 30).toArray();
    String[] urls = IntStream.of(ids).mapToObj(id -> "/item/" + id).toArray(String[]::new);
    Schema schema =
        Schema.builder().add("id", I32).add("url", ColumnType.of(ValueType.TEXT)).build();
    byte[] file = Tables.write(Batch.of(schema, ids, (Object) urls), SMALL);
    ColumnReader column = CrimpReader.of(file).column("url");

    assertThat(ContainerFile.of(file).describe(1).codec()).startsWith("copies(id)");
    assertThat(column.strings(3, 9)).isEqualTo(Arrays.copyOfRange(urls, 3, 9));
    assertThat(column.strings(490, 500)).isEqualTo(Arrays.copyOfRange(urls, 490, 500));
  }

  @Test
  void aListMayHaveATextOfItsOwnInEveryCell() {
    int count = dev.crimp.internal.table.Batch.MAX_CELLS - 1;
    ByteWriter out = new ByteWriter();
    TextsFormat.write(new Texts(new byte[0], new int[count + 1], count), Mode.FAST, out);

    assertThat(TextsFormat.read(new ByteReader(out.toArray())).count()).isEqualTo(count);
  }

  @Test
  void aRowThatFitsOnlyAloneStartsAChunk() throws IOException {
    ColumnType type = ColumnType.list(I32);
    int[] lengths = {1, 2_000_000, 6_500_000, 1};
    Column values = Column.of(I32, new int[IntStream.of(lengths).sum()]);
    Batch batch =
        Batch.of(
            Schema.builder().add("a", type).build(),
            Column.nested(type, lengths, null, List.of(values)));

    assertThat(ContainerFile.of(Tables.write(batch, Tables.FAST)).chunks())
        .extracting(chunk -> chunk.rows())
        .containsExactly(2, 1, 1);
  }

  @Test
  void halfAMillionNumberedColumnsAreWithinTheLimitOfExpansion() {
    var fields =
        IntStream.range(0, 500_000)
            .mapToObj(i -> new dev.crimp.internal.table.Field("c" + i, I32))
            .toList();
    byte[] bytes =
        SchemaFormat.bytes(
            new dev.crimp.internal.table.Schema(DataKind.TABLE, fields, Origin.NONE));

    assertThat(SchemaFormat.read(new ByteReader(bytes)).fields().equals(fields)).isTrue();
  }

  @Test
  void aNameThatAStructRepeatsLeadsToItsFirstField() throws IOException {
    CrimpReader in =
        oneValue(ColumnType.parse("struct(x i32,x struct(y text))"), List.of(1, List.of("u")));

    assertThat(Tables.rows(in.scan(Selection.ALL.columns("a.x")))).containsExactly(List.of(1L));
  }

  @Test
  void aLeafOfAWideAndDeepTypeHasAPath() throws IOException {
    ColumnType type = struct(30_000, ColumnType.of(ValueType.F64));
    Object value = IntStream.range(0, 30_000).boxed().toList();
    for (int depth = 0; depth < 200; depth++) {
      type = struct(1, type);
      value = List.of(value);
    }
    Selection last = Selection.ALL.columns("a" + ".f0".repeat(200) + ".f29999");

    assertThat(Tables.rows(oneValue(type, value).scan(last))).containsExactly(List.of(29_999.0));
  }

  @Test
  void theDeepestValueIsWrittenAsARow() throws IOException {
    ColumnType type = I32;
    Object value = 9;
    for (int depth = 0; depth < 1000; depth++) {
      type = ColumnType.list(type);
      value = List.of(value);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (CrimpWriter out =
        CrimpWriter.create(Output.of(file), Schema.builder().add("a", type).build(), SMALL)) {
      out.writeRow(value);
      out.finish();
    }

    assertThat(CrimpReader.of(file.toByteArray()).column(0).strings(0, 1))
        .containsExactly("[".repeat(1000) + 9 + "]".repeat(1000));
  }

  @Test
  void aBlockOfColumnsIsSalvagedWithoutItsHeader() throws IOException {
    Schema.Builder schema = Schema.builder();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      schema.add("c" + i, I32);
      columns.add(Column.of(I32, IntStream.range(i, i + 20).toArray()));
    }
    byte[] file = Tables.write(Batch.of(schema.build(), columns), SMALL);
    assertThat(ContainerFile.of(file).describe(39).codec()).isEqualTo("block(40 columns)");
    file[8] ^= 1;

    Salvage left = Salvage.of(RandomInput.of(file, 0, file.length));

    var saved = left.source(left.schema()).next().get().columns();
    assertThat(saved).hasSize(40);
    assertThat(saved.get(39).values()[19]).isEqualTo(58);
  }
}
