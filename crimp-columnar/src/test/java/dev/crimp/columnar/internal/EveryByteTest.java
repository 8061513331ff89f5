package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Limit;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SortingColumn;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;

/** Whatever a file holds is kept, named in a warning, or refused. */
class EveryByteTest {
  private static final ColumnType LONG = ColumnType.of(ValueType.I64);

  private static Rows numbers(int columns, int rows, int batches) {
    Column column = Column.of(LONG, rows, LongStream.range(5000, 5000 + rows).toArray(), null);
    return new Rows(
        new Schema(DataKind.TABLE, Collections.nCopies(columns, new Field("a", LONG)), Origin.NONE),
        Collections.nCopies(batches, new Batch(rows, Collections.nCopies(columns, column))));
  }

  private static String warnings(byte[] file) throws IOException {
    TableSource source = Rows.open(file, Signatures.isParquet(file), name -> true).source();
    Rows.of(source);
    return String.join("\n", source.warnings());
  }

  private static byte[] twice(byte[] file) {
    byte[] both = Arrays.copyOf(file, 2 * file.length);
    System.arraycopy(file, 0, both, file.length, file.length);
    return both;
  }

  private static byte[] replaced(byte[] file, long count, long other) {
    byte[] changed = file.clone();
    for (int at = 0; at + Long.BYTES <= file.length; at += Long.BYTES) {
      if (LittleEndian.getLong(file, at) == count) {
        LittleEndian.putLong(changed, at, other);
      }
    }
    return changed;
  }

  private static int footerStart(byte[] file) {
    return file.length - 8 - LittleEndian.getInt(file, file.length - 8);
  }

  private static FileMetaData footer(byte[] file) throws IOException {
    return Util.readFileMetaData(new ByteArrayInputStream(file, footerStart(file), file.length));
  }

  private static byte[] edited(byte[] file, Consumer<FileMetaData> edit) throws IOException {
    FileMetaData footer = footer(file);
    edit.accept(footer);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, bytes);
    ByteWriter out = new ByteWriter();
    out.bytes(file, 0, footerStart(file));
    out.bytes(bytes.toByteArray());
    out.i32(bytes.size());
    out.i32(Signatures.PARQUET);
    return out.toArray();
  }

  private static ColumnMetaData chunk(FileMetaData footer, int group) {
    return footer.row_groups.get(group).columns.get(0).meta_data;
  }

  private static void countRows(FileMetaData footer, int rows) {
    footer.setNum_rows(rows).row_groups.get(0).setNum_rows(rows);
    chunk(footer, 0).setNum_values(rows);
  }

  @Test
  void wholeFilesGiveNoWarning() throws IOException {
    for (Rows rows : List.of(Rows.ofEveryType(99, 2), numbers(1, 1, 0))) {
      for (byte[] file : List.of(rows.toParquet(), rows.toArrow(false), rows.toArrow(true))) {
        assertThat(warnings(file)).isEmpty();
      }
    }
  }

  @Test
  void joinedFilesAreNamedOrRefused() throws IOException {
    Rows rows = numbers(1, 100, 2);
    assertThat(warnings(twice(rows.toParquet()))).contains("the footer does not list");
    assertThat(warnings(twice(rows.toArrow(false)))).contains("the footer does not list");
    assertThatThrownBy(() -> warnings(twice(rows.toArrow(true))))
        .hasMessageContaining("follow the end");
  }

  @Test
  void loweredCountsInArrowAreNamed() throws IOException {
    for (int rows : new int[] {0, 50}) {
      assertThat(warnings(replaced(numbers(1, 100, 1).toArrow(true), 100, rows)))
          .contains("after a batch's last row");
    }
    byte[] file = numbers(1, 100, 3).toArrow(false);
    int blocks = file.length - 10 - LittleEndian.getInt(file, file.length - 10);
    while (LittleEndian.getInt(file, blocks) != 3) {
      blocks += Integer.BYTES;
    }
    LittleEndian.putInt(file, blocks, 2);
    assertThat(Rows.read(file).cells(0)).hasSize(200);
    assertThat(warnings(file)).contains("the footer does not list");
  }

  @Test
  void loweredCountsInParquetAreNamed() throws IOException {
    byte[] groups = numbers(1, 100, 2).toParquet();
    assertThat(warnings(edited(groups, footer -> footer.setNum_rows(7)))).contains("counts 7 rows");
    assertThat(warnings(edited(groups, footer -> footer.setNum_rows(100).row_groups.remove(1))))
        .contains("the footer does not list");
    assertThat(
            warnings(
                edited(groups, footer -> footer.setNum_rows(100).row_groups.get(1).setNum_rows(0))))
        .contains("a group of no rows");
    byte[] pages = numbers(1, 70_000, 1).toParquet();
    assertThat(warnings(edited(pages, footer -> countRows(footer, 1 << 16))))
        .contains("pages after a group's last row");

    byte[] page = numbers(1, 100, 1).toParquet();
    PageHeader header = Util.readPageHeader(new ByteArrayInputStream(page, 4, page.length));
    header.data_page_header.setNum_values(99);
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    Util.writePageHeader(header, head);
    System.arraycopy(head.toByteArray(), 0, page, 4, head.size());
    assertThat(warnings(edited(page, footer -> countRows(footer, 99))))
        .contains("after a page's last row");
    // The page's type is its first field.
    page[5] = 2 * 9;
    assertThatThrownBy(() -> warnings(page)).isInstanceOf(CrimpException.class);
  }

  @Test
  void aRowGroupKeepsItsSortOrderAndItsChunksMetadata() throws IOException {
    SortingColumn sorted = new SortingColumn(0, false, true);
    KeyValue pair = new KeyValue("a:b").setValue("c");
    byte[] file =
        edited(
            numbers(1, 100, 3).toParquet(),
            footer -> {
              footer.row_groups.get(1).addToSorting_columns(sorted);
              chunk(footer, 2).addToKey_value_metadata(pair);
            });
    assertThat(warnings(file)).isEmpty();
    FileMetaData back = footer(Rows.read(file).throughCrimp().toParquet());
    assertThat(back.row_groups)
        .extracting(RowGroup::getSorting_columns)
        .containsExactly(null, List.of(sorted), null);
    assertThat(chunk(back, 2).key_value_metadata).containsExactly(pair);
  }

  @Test
  void billionsOfRowsInAFewBytesAreRefusedBeforeTheFirst() throws IOException {
    boolean[] nulls = new boolean[777];
    Arrays.fill(nulls, true);
    ColumnType type = ColumnType.of(ValueType.I32);
    Shape shape = new Shape(false, Type.Null, 0, null, List.of(), new byte[0]);
    Layout layout = RoundTripTest.layout(Layout.Compression.NONE, List.of(shape));
    Rows rows =
        new Rows(
            new Schema(
                DataKind.TABLE, List.of(new Field("a", type)), layout.toOrigin(Layout.ARROW)),
            List.of(new Batch(777, List.of(Column.of(type, 777, new long[777], nulls)))));
    for (byte[] file :
        List.of(
            replaced(rows.toArrow(true), 777, 1L << 36),
            edited(rows.toParquet(), footer -> countRows(footer, Integer.MAX_VALUE)))) {
      TableSource source = Rows.open(file, Signatures.isParquet(file), name -> true).source();
      assertThatThrownBy(source::next).hasMessageContainingAll("cells in", "expansion limit");
    }
  }

  @Test
  void aGroupTooWideForMemoryIsRefusedBeforeItsFirstRow() throws IOException {
    byte[] file = numbers(1100, 2000, 1).toParquet();
    System.setProperty(Limits.property(Limit.MEMORY), "16m");
    try {
      TableSource source = Rows.open(file, true, name -> true).source();
      assertThatThrownBy(source::next)
          .hasMessageContainingAll("each of its 1100 columns", "memory limit");
    } finally {
      System.clearProperty(Limits.property(Limit.MEMORY));
    }
  }
}
