package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Categories;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Dictionaries;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.SequentialDecoder;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import dev.crimp.internal.table.Texts;
import java.util.List;
import java.util.function.Supplier;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** Reads the pages of one leaf of one row group, as far as each batch needs them. */
final class ChunkReader implements ColumnarFile.Cursor {
  private static final int STEP = 1 << 16;

  private final Leaf leaf;
  private final ColumnMetaData facts;
  private final Region pages;
  private final Omissions omissions;

  /** What is left of {@link #pages} at the stated end of the chunk. */
  private final long beyond;

  private long unread;
  private @Nullable Supplier<Column> dictionary;
  private @Nullable SequentialDecoder page;
  private int left;

  /** Takes the file up to its footer. */
  ChunkReader(Leaf leaf, ColumnChunk chunk, long rows, Region file, Omissions omissions) {
    if (chunk.isSetCrypto_metadata()) {
      throw new CrimpException("it is encrypted");
    } else if (chunk.isSetFile_path() && !chunk.file_path.isEmpty()) {
      throw new CrimpException("its values are in another file");
    }
    this.leaf = leaf;
    this.facts = chunk.meta_data;
    this.unread = leaf.place().repetition() == 0 ? rows : facts.num_values;
    if (facts.type != leaf.physical()) {
      throw new CrimpException("its values do not have the type of its schema");
    }
    long start = start(facts);
    this.pages = file.part(start, file.remaining() - start);
    this.beyond = pages.remaining() - facts.total_compressed_size;
    this.omissions = omissions;
    if (facts.num_values > unread) {
      omissions.add("column '" + leaf.name() + "' counts more values than its group has rows");
    }
  }

  static long start(ColumnMetaData facts) {
    long start = facts.data_page_offset;
    // Some writers give 0 for a page that is not there.
    if (facts.dictionary_page_offset > 0 && (start == 0 || facts.dictionary_page_offset < start)) {
      start = facts.dictionary_page_offset;
    }
    return start;
  }

  @Override
  public void take(int rows, List<Supplier<Column>> pieces) {
    for (int wanted = rows; wanted > 0; ) {
      while (page == null || left == 0) {
        page = new SequentialDecoder(leaf.name(), Faults.inColumn(leaf.name(), this::nextPage));
      }
      int count = Math.min(wanted, left);
      pieces.add(page.take(count));
      left -= count;
      wanted -= count;
    }
  }

  /** Returns the dictionary of a chunk that has rows, or null if it has none. Use it alone. */
  @Nullable Column dictionary() {
    Faults.inColumn(leaf.name(), this::nextPage);
    return dictionary == null ? null : dictionary.get();
  }

  /**
   * Returns the categories that a data frame finds: the dictionary, then the values of the pages
   * that do without it, for as long as {@code found} has room. Use it alone.
   */
  Texts categories(Dictionaries found) {
    TextList keys = new TextList();
    while (unread > 0 && found.hasRoom(keys)) {
      Page next = Faults.inColumn(leaf.name(), this::nextPage);
      if (dictionary != null && keys.count() == 0) {
        Categories.intern(dictionary.get(), keys);
      }
      SequentialDecoder plain = new SequentialDecoder(leaf.name(), next);
      boolean listed = Faults.inColumn(leaf.name(), next::usesDictionary);
      for (; !listed && left > 0 && found.hasRoom(keys); left -= STEP) {
        Categories.intern(plain.take(Math.min(left, STEP)).get(), keys);
      }
    }
    return keys.toTexts();
  }

  /**
   * Returns the least memory that the chunk's dictionary and first page take together while its
   * rows are read, if they outlast a batch of this many rows. Use it alone.
   */
  long heldBytes(long batchRows) {
    long bytes = 0;
    PageHeader header = Thrift.read(new PageHeader(), pages, Thrift.LONGEST_IN_HEADER);
    if (header.isSetDictionary_page_header()) {
      bytes =
          header.compressed_page_size
              + (long) Long.BYTES * header.dictionary_page_header.num_values;
      long skipped = header.compressed_page_size;
      header =
          Thrift.read(
              new PageHeader(),
              pages.part(skipped, pages.remaining() - skipped),
              Thrift.LONGEST_IN_HEADER);
    }
    return unread > batchRows ? bytes + header.uncompressed_page_size : 0;
  }

  boolean hasPages() {
    return unread > 0;
  }

  /** Returns the entries in the pages that are not yet opened. */
  long unread() {
    return unread;
  }

  Page nextPage() {
    while (true) {
      PageHeader header = Thrift.read(new PageHeader(), pages, Thrift.LONGEST_IN_HEADER);
      Page next =
          new Page(
              leaf,
              facts.codec,
              header,
              pages.take(header.compressed_page_size),
              dictionary,
              omissions);
      if (header.type == PageType.DICTIONARY_PAGE) {
        int entries =
            Math.min(header.dictionary_page_header.num_values, header.uncompressed_page_size);
        dictionary = SequentialDecoder.once(leaf.name(), Math.max(0, entries), next::entries);
      } else if (header.type == PageType.INDEX_PAGE) {
        omissions.add("the index pages of column '" + leaf.name() + "' are not kept");
      } else {
        left = next.rows();
        unread -= left;
        if (unread < 0) {
          throw new CrimpException("its pages have more rows than their group");
        } else if (unread == 0 && pages.remaining() > beyond) {
          omissions.add(
              "column '"
                  + leaf.name()
                  + "' has pages after a group's last row, which are not kept");
        }
        return next;
      }
    }
  }
}
