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
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** One page as it was read. It is decompressed when its first rows are asked for. */
final class Page implements SequentialDecoder.Decoder {
  private final Leaf leaf;
  private final CompressionCodec codec;
  private final PageHeader header;
  private final @Nullable Supplier<Column> dictionary;
  private final Omissions omissions;
  private int rowsRead;
  private ByteReader bytes;
  private boolean opened;
  private @Nullable Hybrid levels;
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

  @Override
  public Column read(int rows) throws IOException {
    Column column = decode(rows);
    rowsRead += rows;
    if (rowsRead == rows() && hasMore()) {
      omissions.add(
          "column '" + leaf.name() + "' has values after a page's last row, which are not kept");
    }
    return column;
  }

  private boolean hasMore() {
    boolean readsInPlace = values != null && (usesDictionary() || encoding() == Encoding.PLAIN);
    // Some writers end a page with zeros.
    return (levels != null && levels.hasRunLeft())
        || (readsInPlace && !Coverage.isZeros(Region.of(bytes)));
  }

  private Column decode(int rows) throws IOException {
    if (!opened) {
      check();
      bytes = isFirstVersion() ? openFirstVersion() : openSecondVersion(header.data_page_header_v2);
      opened = true;
    }
    boolean[] nulls = levels == null ? null : levels.zeros(rows);
    int present = rows - Columns.count(nulls, rows);
    if (present == 0) {
      // A page of nulls may have no bytes for its values, not even a header.
      return Column.of(leaf.type(), rows, new long[rows], nulls);
    }
    if (values == null) {
      values = ValueReaders.open(leaf, encoding(), bytes, rows(), dictionary);
    }
    return nulls == null ? values.read(rows) : Columns.spread(values.read(present), nulls);
  }

  private ByteReader openFirstVersion() throws IOException {
    ByteReader plain = PageCodecs.decompress(codec, bytes, header.uncompressed_page_size);
    if (leaf.isOptional()) {
      Encoding encoding = header.data_page_header.definition_level_encoding;
      if (encoding != Encoding.RLE) {
        throw new CrimpException("its nulls have the encoding " + encoding + ", which is not read");
      }
      levels = new Hybrid(plain.slice(plain.i32()), 1);
    }
    return plain;
  }

  private ByteReader openSecondVersion(DataPageHeaderV2 page) throws IOException {
    bytes.take(page.repetition_levels_byte_length);
    ByteReader defined = bytes.slice(page.definition_levels_byte_length);
    levels = leaf.isOptional() ? new Hybrid(defined, 1) : null;
    int size =
        header.uncompressed_page_size
            - page.repetition_levels_byte_length
            - page.definition_levels_byte_length;
    return page.is_compressed ? PageCodecs.decompress(codec, bytes, size) : bytes;
  }
}
