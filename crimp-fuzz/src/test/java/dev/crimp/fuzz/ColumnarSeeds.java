package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.columnar.internal.arrow.ArrowWriter;
import dev.crimp.columnar.internal.parquet.ParquetWriter;
import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Nesting;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.TypeTree;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;

/** Parquet and Arrow files of one short column, in every form that the readers know. */
final class ColumnarSeeds {
  private static final Texts TEXTS =
      new Texts("a longer one, not inlined 0123456".getBytes(UTF_8), new int[] {0, 16, 32}, 2);
  private static final long[] WORDS = {0, 1, 0, 1};

  /** The deltas of 1, 2, 2: the shape of a block, the count, the first value, and one block. */
  private static final byte[] DELTAS = {(byte) 0x80, 1, 4, 3, 2, 0, 1, 0, 0, 0, 1, 0, 0, 0};

  private static final byte[] ZERO_DELTAS = {(byte) 0x80, 1, 4, 3, 0, 0, 0, 0, 0, 0};

  private record Form(ColumnType type, byte variant, int parameter, boolean listed) {
    Form(ValueType type, byte variant, int parameter) {
      this(ColumnType.of(type), variant, parameter, false);
    }
  }

  private static final Form TEXT = new Form(ValueType.TEXT, Type.NONE, 0);
  private static final Form LONGS = new Form(ValueType.I64, Type.NONE, 0);

  private static final List<Form> FORMS =
      List.of(
          TEXT,
          LONGS,
          new Form(ValueType.TEXT, Type.LargeUtf8, 0),
          new Form(ValueType.TEXT, Type.Utf8View, 0),
          new Form(ValueType.BINARY, Type.FixedSizeBinary, 16),
          new Form(ValueType.BOOL, Type.NONE, 0),
          new Form(ValueType.F16, Type.NONE, 0),
          new Form(ValueType.U8, Type.NONE, 0),
          new Form(ValueType.DATE, Type.Date, 8),
          new Form(ValueType.I64, Type.Duration, 2),
          new Form(ColumnType.decimal(30, 2), Type.Decimal, 32, false),
          new Form(ColumnType.time(6), Type.NONE, 0, false),
          new Form(ColumnType.timestamp(0, "Europe/Oslo"), Type.NONE, 0, false),
          new Form(ColumnType.of(ValueType.TEXT), Type.NONE, 0, true),
          new Form(ColumnType.of(ValueType.I32), Type.NONE, 0, true));

  /** A nested type, and the shape of its outermost node. */
  private record Nested(String type, Shape shape) {
    Nested(String type, byte variant, int parameter, Nesting nesting) {
      this(type, new Shape(false, variant, parameter, null, List.of(), new byte[0], nesting));
    }
  }

  private static final Nesting MEMBERS = new Nesting(List.of(), List.of(0, 1), null);

  private static final List<Nested> NESTED =
      List.of(
          new Nested("list(list(i32))", Shape.PLAIN),
          new Nested("list(i32,1)", Shape.PLAIN),
          new Nested("struct(a i32,b list(i32))", Shape.PLAIN),
          new Nested("map(i32,i32)", Shape.PLAIN),
          new Nested("list(i32)", Type.ListView, 0, Nesting.USUAL),
          new Nested("list(i32)", Type.LargeList, 0, Nesting.USUAL.inRuns(ValueType.I16)),
          new Nested(
              "list(i32)", Shape.PLAIN.with(new Categories(ValueType.I8, false, Texts.EMPTY))),
          new Nested("struct(days i32,milliseconds i32)", Type.Interval, 1, Nesting.USUAL),
          new Nested("struct(tag i8,a i32,b list(i32))", Type.Union, 0, MEMBERS),
          new Nested("struct(tag i8,a i32,b list(i32))", Type.Union, 1, MEMBERS));

  private ColumnarSeeds() {}

  private static byte[] write(Nested form, String kind) throws IOException {
    List<Field> fields = List.of(new Field("a", ColumnType.parse(form.type)));
    List<Shape> shapes =
        new ArrayList<>(Collections.nCopies(new TypeTree(fields).size(), Shape.PLAIN));
    shapes.set(0, form.shape);
    Layout layout = new Layout(Layout.Form.STREAM, Layout.Compression.NONE, "s", List.of(), shapes);
    Schema schema = new Schema(DataKind.TABLE, fields, layout.toOrigin(kind));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TableSink<?> sink =
        kind.equals(Layout.ARROW)
            ? new ArrowWriter(schema, true, out)
            : new ParquetWriter(schema, out);
    write(new Batch(WORDS.length, List.of(column(fields.get(0).type(), WORDS.length))), sink);
    return out.toByteArray();
  }

  /**
   * Returns zeros and ones; a nested column has one child row for each row but its first, a null.
   */
  private static Column column(ColumnType type, int rows) {
    long[] words = Arrays.copyOf(WORDS, rows);
    if (!type.valueType().isNested()) {
      return Column.of(type, rows, words, null);
    }
    boolean[] nulls = new boolean[rows];
    nulls[0] = true;
    Arrays.fill(words, 1, rows, 1);
    return Column.nested(
        type,
        rows,
        words,
        nulls,
        type.children().stream().map(child -> column(child, rows - 1)).toList());
  }

  static List<byte[]> arrow() throws IOException {
    List<byte[]> seeds = TableSeeds.as("feather");
    for (Form form : FORMS) {
      seeds.add(write(form, Layout.ARROW, Layout.Compression.NONE, seeds.size() % 2 == 0));
    }
    for (Nested form : NESTED) {
      seeds.add(write(form, Layout.ARROW));
    }
    seeds.add(write(TEXT, Layout.ARROW, Layout.Compression.LZ4, true));
    seeds.add(write(TEXT, Layout.ARROW, Layout.Compression.ZSTD, true));
    return seeds;
  }

  static List<byte[]> parquet() throws IOException {
    List<byte[]> seeds = new ArrayList<>(List.of(parquet(TEXT)));
    for (byte[] file : TableSeeds.as("parquet")) {
      seeds.add(opened(file, null, null));
    }
    for (Form form : FORMS) {
      seeds.add(opened(parquet(form), null, null));
    }
    for (Nested form : NESTED.subList(0, 4)) {
      seeds.add(opened(write(form, Layout.PARQUET), null, null));
    }
    seeds.add(opened(parquet(LONGS), Encoding.BYTE_STREAM_SPLIT, new byte[24]));
    seeds.add(opened(parquet(LONGS), Encoding.DELTA_BINARY_PACKED, DELTAS));
    seeds.add(opened(parquet(TEXT), Encoding.DELTA_LENGTH_BYTE_ARRAY, join(DELTAS, new byte[5])));
    seeds.add(
        opened(parquet(TEXT), Encoding.DELTA_BYTE_ARRAY, join(ZERO_DELTAS, DELTAS, new byte[5])));
    return seeds;
  }

  private static byte[] parquet(Form form) throws IOException {
    return write(form, Layout.PARQUET, Layout.Compression.NONE, false);
  }

  private static byte[] write(
      Form form, String kind, Layout.Compression compression, boolean stream) throws IOException {
    // Listed texts also have a second dictionary, and metadata on the footer and on a batch.
    boolean extended = form.listed && Texts.holds(form.type);
    List<Categories.Change> changes =
        extended ? List.of(new Categories.Change(1, TEXTS)) : List.of();
    List<Entry> entries = extended ? List.of(new Entry("0:k", "v")) : List.of();
    List<BatchMetadata> batches = extended ? List.of(new BatchMetadata(0, 1, entries)) : List.of();
    Categories categories =
        form.listed ? new Categories(ValueType.I8, true, Texts.EMPTY, changes) : null;
    Shape shape =
        new Shape(false, form.variant, form.parameter, categories, List.of(), new byte[0]);
    Layout layout =
        new Layout(Layout.Form.FILE, compression, "s", List.of(), List.of(shape), entries, batches);
    Schema schema =
        new Schema(DataKind.TABLE, List.of(new Field("a", form.type)), layout.toOrigin(kind));
    boolean[] nulls = {false, false, true, false};
    Column column =
        new Column(
            form.type,
            form.type,
            WORDS.length,
            WORDS.clone(),
            nulls,
            Texts.holds(form.type) ? TEXTS : Texts.EMPTY,
            null);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TableSink<?> sink =
        kind.equals(Layout.ARROW)
            ? new ArrowWriter(schema, stream, out)
            : new ParquetWriter(schema, out);
    write(new Batch(WORDS.length, List.of(column)), sink);
    return out.toByteArray();
  }

  private static <P> void write(Batch batch, TableSink<P> sink) throws IOException {
    sink.write(sink.prepare(batch));
    sink.finish();
  }

  /**
   * Takes zstd and the checksums off the pages, since no change would get past them. With an
   * encoding, each data page becomes one of the second version that has these values.
   */
  private static byte[] opened(byte[] file, Encoding encoding, byte[] values) throws IOException {
    int length = LittleEndian.getInt(file, file.length - 8);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(file, file.length - 8 - length, length));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(file, 0, 4);
    for (RowGroup group : footer.row_groups) {
      for (ColumnChunk chunk : group.columns) {
        ColumnMetaData facts = chunk.meta_data;
        long start =
            facts.isSetDictionary_page_offset()
                ? facts.dictionary_page_offset
                : facts.data_page_offset;
        var pages = new ByteArrayInputStream(file, (int) start, (int) facts.total_compressed_size);
        facts.setCodec(CompressionCodec.UNCOMPRESSED).setData_page_offset(out.size());
        facts.unsetDictionary_page_offset();
        facts.unsetStatistics();
        while (pages.available() > 0) {
          PageHeader header = Util.readPageHeader(pages);
          byte[] page =
              Zstd.decompress(
                  pages.readNBytes(header.compressed_page_size), header.uncompressed_page_size);
          if (encoding != null && header.isSetData_page_header()) {
            int levels = LittleEndian.getInt(page, 0);
            page = join(Arrays.copyOfRange(page, 4, 4 + levels), values);
            header =
                new PageHeader()
                    .setType(PageType.DATA_PAGE_V2)
                    .setData_page_header_v2(
                        new DataPageHeaderV2(WORDS.length, 1, WORDS.length, encoding, levels, 0));
          }
          header
              .setCompressed_page_size(page.length)
              .setUncompressed_page_size(page.length)
              .unsetCrc();
          Util.writePageHeader(header, out);
          out.write(page);
        }
      }
    }
    int footerStart = out.size();
    Util.writeFileMetaData(footer, out);
    ByteWriter tail = new ByteWriter();
    tail.i32(out.size() - footerStart);
    tail.bytes(file, 0, 4);
    return join(out.toByteArray(), tail.toArray());
  }

  private static byte[] join(byte[]... parts) {
    ByteWriter all = new ByteWriter();
    Arrays.stream(parts).forEach(all::bytes);
    return all.toArray();
  }
}
