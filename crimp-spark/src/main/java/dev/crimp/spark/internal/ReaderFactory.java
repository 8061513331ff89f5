package dev.crimp.spark.internal;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.v2.FilePartitionReaderFactory;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Goes to each task with all that a query wants, and opens the task's splits. */
final class ReaderFactory extends FilePartitionReaderFactory {
  private static final long serialVersionUID = 1L;

  private final Settings settings;
  private final StructType columns;
  private final StructType partitionColumns;
  private final FilterTranslator.@Nullable Portable filter;
  private final long limit;

  ReaderFactory(
      Settings settings,
      StructType columns,
      StructType partitionColumns,
      List<Filter> filters,
      long limit) {
    this.limit = limit;
    this.settings = settings;
    this.columns = columns;
    this.partitionColumns = partitionColumns;
    this.filter = new FilterTranslator(columns).allOf(filters);
  }

  @Override
  public FileSourceOptions options() {
    return settings.files();
  }

  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return true;
  }

  @Override
  public PartitionReader<ColumnarBatch> buildColumnarReader(PartitionedFile split) {
    try {
      Predicate<ChunkView> mustRead =
          filter == null ? chunk -> true : filter.get().bind(ChunkView.schema(columns))::mayMatch;
      return SplitReader.open(split, settings, columns, partitionColumns, mustRead, limit);
    } catch (IOException e) {
      throw Undeclared.thrown(e);
    }
  }

  @Override
  public PartitionReader<InternalRow> buildReader(PartitionedFile split) {
    StructType all = columns;
    for (StructField column : partitionColumns.fields()) {
      all = all.add(column);
    }
    return new Rows(UnsafeProjection.create(all), buildColumnarReader(split));
  }

  /** Spark takes the rows of a file format for {@code UnsafeRow}s, unless the format is Parquet. */
  private static final class Rows implements PartitionReader<InternalRow> {
    private final UnsafeProjection unsafe;
    private final PartitionReader<ColumnarBatch> batches;
    private Iterator<InternalRow> rows = Collections.emptyIterator();
    private InternalRow row = InternalRow.empty();

    Rows(UnsafeProjection unsafe, PartitionReader<ColumnarBatch> batches) {
      this.unsafe = unsafe;
      this.batches = batches;
    }

    @Override
    public boolean next() throws IOException {
      while (!rows.hasNext()) {
        if (!batches.next()) {
          return false;
        }
        rows = batches.get().rowIterator();
      }
      row = unsafe.apply(rows.next());
      return true;
    }

    @Override
    public InternalRow get() {
      return row;
    }

    @Override
    public void close() throws IOException {
      batches.close();
    }
  }
}
