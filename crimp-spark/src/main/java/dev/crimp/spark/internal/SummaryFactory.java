package dev.crimp.spark.internal;

import dev.crimp.spark.internal.Summary.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.types.PhysicalDataType;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.v2.FilePartitionReaderFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Answers a {@link Summary} from the footer, and decodes only chunks whose entry is not exact. */
final class SummaryFactory extends FilePartitionReaderFactory {
  private static final long serialVersionUID = 1L;

  private final Settings settings;
  private final Summary summary;

  SummaryFactory(Settings settings, Summary summary) {
    this.settings = settings;
    this.summary = summary;
  }

  @Override
  public FileSourceOptions options() {
    return settings.files();
  }

  /** Spark sums the counts, and the sum of no rows is null. So without groups there is a zero. */
  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    PartitionReader<InternalRow> splits = super.createReader(partition);
    return summary.groups().isEmpty()
        ? new Prefixed(new Totals().row(InternalRow.empty()), splits)
        : splits;
  }

  @Override
  public PartitionReader<InternalRow> buildReader(PartitionedFile split) {
    Totals totals = new Totals();
    StructType columns = summary.columns();
    try (SplitReader reader =
        SplitReader.open(split, settings, columns, new StructType(), totals::add, Long.MAX_VALUE)) {
      while (reader.next()) {
        for (Iterator<InternalRow> rows = reader.get().rowIterator(); rows.hasNext(); ) {
          totals.add(rows.next());
        }
      }
    } catch (IOException e) {
      throw Undeclared.thrown(e);
    }
    return new Prefixed(totals.rows == 0 ? null : totals.row(split.partitionValues()), null);
  }

  private final class Totals {
    private final Map<String, Extremes> columns = new LinkedHashMap<>();
    private long rows;

    Totals() {
      for (StructField column : summary.columns().fields()) {
        columns.put(column.name(), new Extremes(column));
      }
    }

    /** Adds a chunk, or else returns true: that it must be read. */
    boolean add(ChunkView chunk) {
      List<List<Object>> ends = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        ends.add(chunk.ends(i));
        int nulls = chunk.nulls(i).orElse(-1);
        if (nulls < 0 || (nulls < chunk.rows() && ends.get(i).isEmpty())) {
          return true;
        }
      }
      rows += chunk.rows();
      int index = 0;
      for (Extremes column : columns.values()) {
        column.count += chunk.rows() - chunk.nulls(index).orElseThrow();
        ends.get(index).forEach(column::include);
        if (chunk.hasNaN(index++)) {
          column.include(BoundColumn.nan(column.field.dataType()));
        }
      }
      return false;
    }

    void add(InternalRow row) {
      rows++;
      int index = 0;
      for (Extremes column : columns.values()) {
        if (!row.isNullAt(index)) {
          column.count++;
          column.include(row.get(index, column.field.dataType()));
        }
        index++;
      }
    }

    InternalRow row(InternalRow groups) {
      List<@Nullable Object> cells = new ArrayList<>();
      for (StructField group : summary.groups().fields()) {
        cells.add(
            groups.isNullAt(cells.size()) ? null : groups.get(cells.size(), group.dataType()));
      }
      summary.measures().forEach(measure -> cells.add(value(measure)));
      return new GenericInternalRow(cells.toArray()).copy();
    }

    private @Nullable Object value(Measure measure) {
      if (measure.column() == null) {
        return rows;
      }
      Extremes column = Objects.requireNonNull(columns.get(measure.column().name()));
      return switch (measure.kind()) {
        case COUNT -> column.count;
        case MIN -> column.least;
        case MAX -> column.greatest;
      };
    }
  }

  /** The count, the least and the greatest of a column's values, in Spark's order. */
  private static final class Extremes {
    final StructField field;
    final Comparator<Object> order;
    long count;
    @Nullable Object least;
    @Nullable Object greatest;

    Extremes(StructField field) {
      this.field = field;
      order = PhysicalDataType.apply(field.dataType()).ordering();
    }

    void include(Object value) {
      least = least == null || order.compare(value, least) < 0 ? value : least;
      greatest = greatest == null || order.compare(value, greatest) > 0 ? value : greatest;
    }
  }

  /** Gives one row, if there is one, and then those of another reader, if there is one. */
  private static final class Prefixed implements PartitionReader<InternalRow> {
    private final @Nullable PartitionReader<InternalRow> rest;
    private @Nullable InternalRow first;
    private InternalRow row = InternalRow.empty();

    Prefixed(@Nullable InternalRow first, @Nullable PartitionReader<InternalRow> rest) {
      this.first = first;
      this.rest = rest;
    }

    @Override
    public boolean next() throws IOException {
      if (first != null) {
        row = first;
        first = null;
      } else if (rest != null && rest.next()) {
        row = rest.get();
      } else {
        return false;
      }
      return true;
    }

    @Override
    public InternalRow get() {
      return row;
    }

    @Override
    public void close() throws IOException {
      if (rest != null) {
        rest.close();
      }
    }
  }
}
