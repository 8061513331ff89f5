package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.CrimpReader;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Chunk;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.vectorized.ColumnVectorUtils;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads the chunks whose middle lies in one byte range of a file, less those that a test rules out.
 * Each batch overwrites the last.
 */
final class SplitReader implements PartitionReader<ColumnarBatch> {
  /** The most rows in a batch of {@link CrimpReader#scanInPlace}. */
  static final int BATCH_ROWS = 4096;

  private final CrimpReader file;
  private final PartitionedFile split;
  private final Deque<Scan> scans = new ArrayDeque<>();
  private long left;

  /** The reading of one table of the file. */
  private record Scan(List<BoundColumn> columns, BatchReader batches, ColumnarBatch batch) {}

  /**
   * Opens a split, of which at most {@code limit} rows are wanted.
   *
   * @param mustRead is asked once about each chunk of the split
   */
  static SplitReader open(
      PartitionedFile split,
      Settings settings,
      StructType wanted,
      StructType partitionColumns,
      Predicate<ChunkView> mustRead,
      long limit)
      throws IOException {
    try {
      CrimpReader file = HadoopInput.open(split.toPath(), split.fileSize(), settings.hadoop());
      try {
        return new SplitReader(file, split, settings, wanted, partitionColumns, mustRead, limit);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (CrimpException e) {
      throw HadoopInput.in(split.toPath(), e);
    }
  }

  private SplitReader(
      CrimpReader file,
      PartitionedFile split,
      Settings settings,
      StructType wanted,
      StructType partitionColumns,
      Predicate<ChunkView> mustRead,
      long limit)
      throws IOException {
    this.file = file;
    this.split = split;
    left = limit;
    for (CrimpReader table : settings.tables(file)) {
      scans.add(scan(table, new FileColumns(table, settings), wanted, partitionColumns, mustRead));
    }
  }

  private Scan scan(
      CrimpReader table,
      FileColumns stored,
      StructType wanted,
      StructType partitionColumns,
      Predicate<ChunkView> mustRead)
      throws IOException {
    List<BoundColumn> columns = new ArrayList<>();
    List<ColumnVector> vectors = new ArrayList<>();
    List<@Nullable BoundColumn> bound = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (StructField field : wanted.fields()) {
      Integer place = stored.placeOf(field.name());
      if (place == null) {
        vectors.add(BatchVector.ofNulls(field.dataType()));
        bound.add(null);
      } else {
        BoundColumn column = stored.bind(place, columns.size(), field.dataType());
        places.add(place);
        columns.add(column);
        vectors.add(column.vector());
        bound.add(column);
      }
    }
    for (int i = 0; i < partitionColumns.size(); i++) {
      ConstantColumnVector value =
          new ConstantColumnVector(BATCH_ROWS, partitionColumns.apply(i).dataType());
      ColumnVectorUtils.populate(value, split.partitionValues(), i);
      vectors.add(value);
    }
    Selection selection =
        FileColumns.AS_STORED.columnsAt(places.stream().mapToInt(place -> place).toArray());
    if (columns.stream().anyMatch(column -> column.read().valueType().isNested())) {
      selection = selection.narrowedTo(columns.stream().map(BoundColumn::read).toList());
    }
    return new Scan(
        columns,
        table.scanInPlace(
            selection, chunk -> holds(split, chunk) && mustRead.test(new ChunkView(chunk, bound))),
        new ColumnarBatch(vectors.toArray(ColumnVector[]::new)));
  }

  private static boolean holds(PartitionedFile split, Chunk chunk) {
    long middle = chunk.offset() + chunk.bytes() / 2 - split.start();
    return middle >= 0 && middle < split.length();
  }

  @Override
  public boolean next() throws IOException {
    try {
      while (left > 0 && !scans.isEmpty()) {
        Scan scan = scans.element();
        Batch next = scan.batches.next();
        if (next != null) {
          for (BoundColumn column : scan.columns) {
            column.show(next.column(column.index()));
          }
          scan.batch.setNumRows((int) Math.min(left, next.rows()));
          left -= scan.batch.numRows();
          return true;
        }
        scans.remove().batches.close();
      }
      return false;
    } catch (CrimpException e) {
      throw HadoopInput.in(split.toPath(), e);
    }
  }

  @Override
  public ColumnarBatch get() {
    return scans.element().batch;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      for (Scan scan : scans) {
        scan.batches.close();
      }
    }
  }
}
