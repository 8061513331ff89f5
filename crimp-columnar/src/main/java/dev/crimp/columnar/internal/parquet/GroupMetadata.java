package dev.crimp.columnar.internal.parquet;

import dev.crimp.columnar.internal.table.BatchMetadata;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Faults;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.internal.bytes.ByteReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SortingColumn;

/**
 * A row group's sort order and its chunks' metadata, as entries. Both hold for any run of the
 * group's rows, so a writer may cut such a group but not merge it with another.
 */
final class GroupMetadata {
  /** The key of a {@link SortingColumn}. A chunk's key follows its number and a colon. */
  private static final String SORTED = "sorted";

  private GroupMetadata() {}

  static List<BatchMetadata> of(List<RowGroup> groups) {
    List<BatchMetadata> all = new ArrayList<>();
    long row = 0;
    for (RowGroup group : groups) {
      List<Entry> entries = new ArrayList<>();
      for (int i = 0; i < group.getSorting_columnsSize(); i++) {
        byte[] column = Thrift.toBytes(group.sorting_columns.get(i));
        entries.add(new Entry(SORTED, new String(column, StandardCharsets.ISO_8859_1)));
      }
      for (int chunk = 0; chunk < group.columns.size(); chunk++) {
        ColumnMetaData facts = group.columns.get(chunk).meta_data;
        for (int i = 0; facts != null && i < facts.getKey_value_metadataSize(); i++) {
          KeyValue pair = facts.key_value_metadata.get(i);
          entries.add(new Entry(chunk + ":" + pair.key, pair.value));
        }
      }
      long end = row + Math.min(Math.max(0, group.num_rows), Long.MAX_VALUE - row);
      if (!entries.isEmpty()) {
        all.add(new BatchMetadata(row, end, entries));
      }
      row = end;
    }
    return all;
  }

  /** Undoes {@link #of} for one group, and returns it. */
  static RowGroup restore(List<Entry> entries, RowGroup group) {
    return Faults.in(
        "the stored metadata of a row group",
        () -> {
          entries.forEach(entry -> restore(entry, group));
          return group;
        });
  }

  private static void restore(Entry entry, RowGroup group) {
    if (entry.key().equals(SORTED)) {
      byte[] bytes = Objects.requireNonNull(entry.value()).getBytes(StandardCharsets.ISO_8859_1);
      group.addToSorting_columns(
          Thrift.read(new SortingColumn(), Region.of(new ByteReader(bytes)), bytes.length));
    } else {
      String[] key = entry.key().split(":", 2);
      group
          .columns
          .get(Integer.parseInt(key[0]))
          .meta_data
          .addToKey_value_metadata(new KeyValue(key[1]).setValue(entry.value()));
    }
  }
}
