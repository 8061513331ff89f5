package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.ColumnarFile;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Turns;
import dev.crimp.internal.table.Column;
import java.util.List;
import java.util.function.Supplier;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** Reads the pages of one column of one row group, as far as each batch needs them. */
final class ChunkReader implements ColumnarFile.Cursor {
  private final Leaf leaf;
  private final ColumnMetaData facts;
  private final Region pages;
  private long unread;
  private @Nullable Supplier<Column> dictionary;
  private @Nullable Turns page;
  private int left;

  /** Takes the file up to its footer. */
  ChunkReader(Leaf leaf, ColumnChunk chunk, long rows, Region file) {
    if (chunk.isSetCrypto_metadata()) {
      throw new CrimpException("it is encrypted");
    } else if (chunk.isSetFile_path() && !chunk.file_path.isEmpty()) {
      throw new CrimpException("its values are in another file");
    }
    this.leaf = leaf;
    this.facts = chunk.meta_data;
    this.unread = rows;
    if (facts.type != leaf.physical()) {
      throw new CrimpException("its values do not have the type of its schema");
    }
    long start = facts.data_page_offset;
    // Some writers give 0 for a page that is not there.
    if (facts.dictionary_page_offset > 0 && (start == 0 || facts.dictionary_page_offset < start)) {
      start = facts.dictionary_page_offset;
    }
    this.pages = file.part(start, file.remaining() - start);
  }

  @Override
  public void take(int rows, List<Supplier<Column>> pieces) {
    for (int wanted = rows; wanted > 0; ) {
      while (page == null || left == 0) {
        page = Faults.inColumn(leaf.name(), this::nextPage);
      }
      int count = Math.min(wanted, left);
      pieces.add(page.take(count));
      left -= count;
      wanted -= count;
    }
  }

  /** Returns the dictionary of a chunk that has rows, or null if it has none. Use it once. */
  @Nullable Column dictionary() {
    page = Faults.inColumn(leaf.name(), this::nextPage);
    return dictionary == null ? null : dictionary.get();
  }

  private Turns nextPage() {
    while (true) {
      PageHeader header = Thrift.read(new PageHeader(), pages, Thrift.LONGEST_IN_HEADER);
      Page next =
          new Page(leaf, facts.codec, header, pages.take(header.compressed_page_size), dictionary);
      if (header.type == PageType.DICTIONARY_PAGE) {
        dictionary = new Turns(leaf.name(), rows -> next.entries()).take(0);
      } else if (header.type != PageType.INDEX_PAGE) {
        left = next.rows();
        unread -= left;
        if (unread < 0) {
          throw new CrimpException("its pages have more rows than their group");
        }
        return new Turns(leaf.name(), next);
      }
    }
  }
}
