package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.Coverage;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.SequentialDecoder;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Column;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/**
 * One page as it was read. It is decompressed when its first rows are asked for. In a nested
 * column, its rows are the entries of a leaf.
 */
final class Page implements SequentialDecoder.Decoder {
  private final Leaf leaf;
  private final CompressionCodec codec;
  private final PageHeader header;
  private final @Nullable Supplier<Column> dictionary;
  private final Omissions omissions;
  private int rowsRead;
  private ByteReader bytes;
  private boolean opened;
  private @Nullable Hybrid repetitions;
  private @Nullable Hybrid definitions;

  /** The values that the levels have promised and that are not yet decoded. */
  private int promised;

  private SequentialDecoder.@Nullable Decoder values;

  Page(
      Leaf leaf,
      CompressionCodec codec,
      PageHeader header,
      ByteReader bytes,
      @Nullable Supplier<Column> dictionary,
      Omissions omissions) {
    this.omissions = omissions;
    this.leaf = leaf;
    this.codec = codec;
    this.header = header;
    this.bytes = bytes;
    this.dictionary = dictionary;
  }

  int rows() {
    int rows =
        isFirstVersion()
            ? header.data_page_header.num_values
            : header.data_page_header_v2.num_values;
    if (rows < 0) {
      throw new CrimpException("a page has " + rows + " rows");
    }
    return rows;
  }

  Encoding encoding() {
    return isFirstVersion()
        ? header.data_page_header.encoding
        : header.data_page_header_v2.encoding;
  }

  boolean usesDictionary() {
    return encoding() == Encoding.RLE_DICTIONARY || encoding() == Encoding.PLAIN_DICTIONARY;
  }

  private boolean isFirstVersion() {
    return header.type == PageType.DATA_PAGE;
  }

  static int checksum(byte[] bytes, int from, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }

  private void check() {
    if (header.isSetCrc()
        && header.crc != checksum(bytes.array(), bytes.position(), bytes.remaining())) {
      throw new CrimpException("a page does not match its checksum, so it is damaged");
    }
  }

  /** Returns the entries of a dictionary page. */
  Column entries() throws IOException {
    check();
    ByteReader plain = PageCodecs.decompress(codec, bytes, header.uncompressed_page_size);
    int count = header.dictionary_page_header.num_values;
    Encoding encoding = header.dictionary_page_header.encoding;
    if (count < 0 || count > Math.max(2, plain.remaining())) {
      throw new CrimpException("a dictionary is too short for its " + count + " entries");
    } else if (encoding != Encoding.PLAIN && encoding != Encoding.PLAIN_DICTIONARY) {
      throw new CrimpException("a dictionary has the encoding " + encoding);
    }
    Allocation.room(count, Long.BYTES, "a dictionary");
    return ValueReaders.plain(leaf, plain).read(count);
  }

  /** Returns the next rows, with a null for each that has no value. */
  @Override
  public Column read(int rows) throws IOException {
    open();
    boolean[] nulls = nulls(rows);
    int present = rows - Columns.count(nulls, rows);
    promise(rows, present);
    Column column = present(present);
    return nulls == null ? column : Columns.spread(column, nulls);
  }

  private boolean @Nullable [] nulls(int rows) {
    int defined = leaf.place().defined();
    if (definitions == null || defined == 1) {
      return definitions == null ? null : definitions.zeros(rows);
    }
    short[] levels = new short[rows];
    definitions.levels(rows, defined, levels, 0);
    boolean[] nulls = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      nulls[row] = levels[row] < defined;
    }
    return nulls;
  }

  /** Reads the next levels into arrays of zeros. Another thread may be decoding earlier values. */
  void readLevels(int rows, short[] repeated, short[] defined, int from) throws IOException {
    open();
    Place place = leaf.place();
    if (repetitions != null) {
      repetitions.levels(rows, place.repetition(), repeated, from);
    }
    if (definitions != null) {
      definitions.levels(rows, place.defined(), defined, from);
    }
    int present = 0;
    for (int at = from; at < from + rows; at++) {
      present += defined[at] == place.defined() ? 1 : 0;
    }
    promise(rows, present);
  }

  private synchronized void promise(int rows, int present) {
    rowsRead += rows;
    promised += present;
  }

  /** Returns whether these were the last values of the page. */
  private synchronized boolean deliver(int count) {
    promised -= count;
    return promised == 0 && rowsRead == rows();
  }

  /** Returns the next values that are not null, whose levels have been read. */
  Column present(int count) throws IOException {
    // A page of nulls may have no bytes for its values, not even a header.
    Column column = Column.ofNulls(leaf.type(), 0);
    if (count > 0) {
      if (values == null) {
        values = ValueReaders.open(leaf, encoding(), bytes, rows(), dictionary);
      }
      column = values.read(count);
    }
    if (deliver(count) && hasMore()) {
      omissions.add(
          "column '" + leaf.name() + "' has values after a page's last row, which are not kept");
    }
    return column;
  }

  private boolean hasMore() {
    boolean readsInPlace = values != null && (usesDictionary() || encoding() == Encoding.PLAIN);
    // Some writers end a page with zeros.
    return (definitions != null && definitions.hasRunLeft())
        || (readsInPlace && !Coverage.isZeros(Region.of(bytes)));
  }

  private void open() throws IOException {
    if (!opened) {
      check();
      bytes =
          isFirstVersion()
              ? openFirstVersion(header.data_page_header)
              : openSecondVersion(header.data_page_header_v2);
      opened = true;
    }
  }

  private ByteReader openFirstVersion(DataPageHeader page) throws IOException {
    ByteReader plain = PageCodecs.decompress(codec, bytes, header.uncompressed_page_size);
    repetitions = sizedLevels(plain, page.repetition_level_encoding, leaf.place().repetition());
    definitions = sizedLevels(plain, page.definition_level_encoding, leaf.place().defined());
    return plain;
  }

  private static @Nullable Hybrid sizedLevels(ByteReader in, Encoding encoding, int highest) {
    if (highest > 0 && encoding != Encoding.RLE) {
      throw new CrimpException("its levels have the encoding " + encoding + ", which is not read");
    }
    return highest == 0 ? null : levels(in.slice(in.i32()), highest);
  }

  private static @Nullable Hybrid levels(ByteReader in, int highest) {
    return highest == 0 ? null : new Hybrid(in, Levels.width(highest));
  }

  private ByteReader openSecondVersion(DataPageHeaderV2 page) throws IOException {
    repetitions =
        levels(bytes.slice(page.repetition_levels_byte_length), leaf.place().repetition());
    definitions = levels(bytes.slice(page.definition_levels_byte_length), leaf.place().defined());
    int size =
        header.uncompressed_page_size
            - page.repetition_levels_byte_length
            - page.definition_levels_byte_length;
    return page.is_compressed ? PageCodecs.decompress(codec, bytes, size) : bytes;
  }
}
