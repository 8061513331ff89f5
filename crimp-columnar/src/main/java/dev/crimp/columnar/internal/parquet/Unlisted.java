package dev.crimp.columnar.internal.parquet;

import dev.crimp.columnar.internal.table.Coverage;
import dev.crimp.columnar.internal.table.Omissions;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Signatures;
import java.io.UncheckedIOException;
import org.apache.parquet.format.BloomFilterHeader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import shaded.parquet.org.apache.thrift.TBase;

/** Finds what a Parquet file holds beside its pages, the indexes of those, and its schema. */
final class Unlisted {
  private Unlisted() {}

  /** Takes the file up to its footer. */
  static void report(FileMetaData footer, Region file, Omissions omissions) {
    Coverage coverage = new Coverage(file);
    if (file.remaining() >= Integer.BYTES
        && file.part(0, Integer.BYTES).take(Integer.BYTES).i32() == Signatures.PARQUET) {
      coverage.add(0, Integer.BYTES);
    }
    long rows = 0;
    for (RowGroup group : footer.row_groups) {
      rows += group.num_rows;
      for (ColumnChunk chunk : group.columns) {
        if (chunk.isSetMeta_data()) {
          cover(chunk, file, coverage);
          inspect(chunk.meta_data, group.num_rows, omissions);
        }
      }
    }
    if (rows != footer.num_rows) {
      omissions.add(
          "its footer counts " + footer.num_rows + " rows; its row groups' " + rows + " are read");
    }
    coverage.report(Unlisted::repeatsFooter, omissions);
  }

  private static void inspect(ColumnMetaData facts, long rows, Omissions omissions) {
    if (rows == 0 && facts.num_values > 0) {
      omissions.add("values of column '" + name(facts) + "' in a group of no rows are not kept");
    }
  }

  private static String name(ColumnMetaData facts) {
    return Thrift.toText(String.join(".", facts.path_in_schema));
  }

  private static void cover(ColumnChunk chunk, Region file, Coverage coverage) {
    ColumnMetaData facts = chunk.meta_data;
    coverage.add(ChunkReader.start(facts), facts.total_compressed_size);
    coverage.add(chunk.column_index_offset, chunk.column_index_length);
    coverage.add(chunk.offset_index_offset, chunk.offset_index_length);
    long bloom = facts.bloom_filter_offset;
    if (facts.isSetBloom_filter_length()) {
      coverage.add(bloom, facts.bloom_filter_length);
    } else if (bloom > 0 && bloom < file.remaining()) {
      Region rest = file.part(bloom, file.remaining() - bloom);
      BloomFilterHeader header = new BloomFilterHeader();
      if (reads(header, rest)) {
        coverage.add(bloom, file.remaining() - bloom - rest.remaining() + header.numBytes);
      }
    }
  }

  /** Some writers put a copy of a chunk's entry in the footer after its pages. */
  private static boolean repeatsFooter(Region gap) {
    Region again = gap.part(0, gap.remaining());
    ColumnChunk chunk = new ColumnChunk();
    return (reads(new ColumnMetaData(), gap) && Coverage.isZeros(gap))
        || (reads(chunk, again) && chunk.isSetMeta_data() && Coverage.isZeros(again));
  }

  private static boolean reads(TBase<?, ?> structure, Region in) {
    try {
      Thrift.read(structure, in, Thrift.LONGEST_IN_HEADER);
      return true;
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException other) {
      return false;
    }
  }
}
