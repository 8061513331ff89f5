package dev.crimp.columnar.internal.parquet;

import com.github.luben.zstd.Zstd;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes one leaf of one row group, in the encodings that every reader knows: plain values, or a
 * dictionary where they repeat.
 */
final class ChunkWriter {
  private static final int ZSTD_LEVEL = 3;
  private static final int PAGE_ROWS = 1 << 16;
  private static final int MOST_NUMBERS_LISTED = 1 << 16;

  private final Leaf leaf;
  private final Levels levels;
  private final Column present;
  private final ByteWriter out;
  private final TextList dictionary;
  private long uncompressed;

  /** The values of a fixed width, end to end. */
  private byte[] plain = new byte[0];

  /** Each value's place in the dictionary, if there is one; for arrays there always is. */
  private long @Nullable [] indexes;

  private boolean listed;

  private ChunkWriter(
      Leaf leaf, Levels levels, Column column, TextList dictionary, ByteWriter out) {
    this.leaf = leaf;
    this.levels = levels;
    this.present = Columns.present(column);
    this.dictionary = dictionary;
    this.out = out;
  }

  /**
   * Appends the pages, and returns their facts with offsets into {@code out}.
   *
   * @param categories the keys that the dictionary starts with, if the column has categories
   */
  static ColumnMetaData write(
      Leaf leaf, @Nullable Texts categories, Levels levels, Column column, ByteWriter out)
      throws IOException {

    // Joining leaves out the texts that no row uses.
    Column own = Columns.join(leaf.type(), List.of(column));
    ChunkWriter writer =
        new ChunkWriter(
            leaf,
            levels,
            own,
            categories == null ? new TextList() : Categories.seeded(categories),
            out);
    writer.choose(categories != null);
    return writer.writePages();
  }

  private void choose(boolean categorical) {
    if (leaf.physical() == Type.BYTE_ARRAY) {
      indexes = arrayIndexes();
      listed =
          categorical
              || dictionary.count() <= present.rows() / 2
              || Columns.textBytes(present) > 2L * dictionary.bytes().size();
    } else if (leaf.physical() != Type.BOOLEAN) {
      plain = leaf.toPlain(present);
      indexes = fixedIndexes();
      listed = indexes != null;
    }
    listed &= dictionary.count() > 0;
  }

  private long[] arrayIndexes() {
    if (!Texts.holds(present.type())) {
      return Categories.intern(present, dictionary);
    }
    long[] places =
        Categories.intern(Columns.ofEntries(present.type(), present.texts()), dictionary);
    long[] result = new long[present.rows()];
    Arrays.setAll(result, row -> places[(int) present.values()[row]]);
    return result;
  }

  private long @Nullable [] fixedIndexes() {
    int width = leaf.width();
    int most = Math.min(MOST_NUMBERS_LISTED, present.rows() / 4);
    long[] places = new long[present.rows()];
    for (int row = 0; row < places.length; row++) {
      places[row] = dictionary.intern(plain, row * width, (row + 1) * width);
      if (dictionary.count() > most) {
        return null;
      }
    }
    return places;
  }

  private ColumnMetaData writePages() throws IOException {
    int start = out.size();
    if (listed) {
      ByteWriter page = new ByteWriter();
      Texts entries = dictionary.toTexts();
      for (int entry = 0; entry < entries.count(); entry++) {
        writeEntry(entries, entry, page);
      }
      emit(
          new PageHeader()
              .setType(PageType.DICTIONARY_PAGE)
              .setDictionary_page_header(new DictionaryPageHeader(entries.count(), Encoding.PLAIN)),
          page);
    }
    int data = out.size();
    for (int from = 0, value = 0; from < levels.count(); ) {
      int to = Math.min(levels.count(), from + PAGE_ROWS);
      // Some readers take each page to start a row.
      while (to < levels.count() && levels.repetitions()[to] > 0) {
        to++;
      }
      value = writePage(from, to, value);
      from = to;
    }
    ColumnMetaData facts =
        new ColumnMetaData(
            leaf.physical(),
            listed
                ? List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY)
                : List.of(Encoding.PLAIN, Encoding.RLE),
            leaf.place().path().names(),
            CompressionCodec.ZSTD,
            levels.count(),
            uncompressed,
            out.size() - start,
            data);
    facts.setStatistics(Bounds.of(leaf, levels.count(), present));
    return listed ? facts.setDictionary_page_offset(start) : facts;
  }

  private void writeEntry(Texts entries, int entry, ByteWriter page) {
    if (leaf.physical() == Type.BYTE_ARRAY) {
      page.i32(entries.length(entry));
    }
    page.bytes(entries.bytes(), entries.start(entry), entries.length(entry));
  }

  /** Writes entries whose values start at {@code first}, and returns where the next ones start. */
  private int writePage(int from, int to, int first) throws IOException {
    ByteWriter page = new ByteWriter();
    int end = first;
    Place place = leaf.place();
    for (int at = from; at < to; at++) {
      end += levels.definitions()[at] == place.defined() ? 1 : 0;
    }
    writeLevels(levels.repetitions(), place.repetition(), from, to, page);
    writeLevels(levels.definitions(), place.defined(), from, to, page);
    writeValues(first, end, page);
    DataPageHeader header =
        new DataPageHeader(
            to - from,
            listed ? Encoding.RLE_DICTIONARY : Encoding.PLAIN,
            Encoding.RLE,
            Encoding.RLE);
    emit(new PageHeader().setType(PageType.DATA_PAGE).setData_page_header(header), page);
    return end;
  }

  private static void writeLevels(short[] levels, int highest, int from, int to, ByteWriter page) {
    if (highest > 0) {
      byte[] bytes = HybridWriter.encode(Levels.width(highest), from, to, at -> levels[at]);
      page.i32(bytes.length);
      page.bytes(bytes);
    }
  }

  private void writeValues(int from, int to, ByteWriter page) throws IOException {
    long[] places = indexes;
    if (places != null && listed) {
      int width = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, dictionary.count() - 1));
      page.u8(width);
      page.bytes(HybridWriter.encode(width, from, to, row -> (int) places[row]));
    } else if (places != null) {
      Texts entries = dictionary.toTexts();
      for (int row = from; row < to; row++) {
        writeEntry(entries, (int) places[row], page);
      }
    } else if (leaf.physical() == Type.BOOLEAN) {
      page.bytes(Columns.bits(to - from, row -> present.values()[from + row] != 0));
    } else {
      page.bytes(plain, from * leaf.width(), (to - from) * leaf.width());
    }
  }

  private void emit(PageHeader header, ByteWriter page) {
    byte[] packed = Zstd.compress(page.toArray(), ZSTD_LEVEL);
    header
        .setUncompressed_page_size(page.size())
        .setCompressed_page_size(packed.length)
        .setCrc(Page.checksum(packed, 0, packed.length));
    byte[] head = Thrift.toBytes(header);
    out.bytes(head);
    out.bytes(packed);
    uncompressed += (long) head.length + page.size();
  }
}
