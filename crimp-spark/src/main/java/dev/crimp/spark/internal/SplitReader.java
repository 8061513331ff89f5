package dev.crimp.spark.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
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
 * Reads the chunks whose middle lies in one byte range of a file, less those that the filter rules
 * out. Each batch overwrites the last.
 */
final class SplitReader implements PartitionReader<ColumnarBatch> {
  /** A few of the codecs' blocks, so that Spark finds the values still in the cache. */
  private static final int BATCH_ROWS = 4096;

  private final Path path;
  private final HadoopInput input;
  private final ContainerFile file;
  private final boolean[] isWanted;
  private final List<BoundColumn> columns = new ArrayList<>();
  private final Iterator<Chunk> chunks;
  private final ColumnarBatch batch;
  private @Nullable ChunkDecoder decoder;
  private int row;
  private int rows;

  private long left;

  /** Is asked once about each chunk of the split. */
  interface ChunkTest {
    boolean mustRead(long rows, Function<String, ValueRange> ranges);
  }

  /** Opens a split, of which at most {@code limit} rows are wanted. */
  static SplitReader open(
      PartitionedFile split,
      Settings settings,
      StructType wanted,
      StructType partitionColumns,
      ChunkTest test,
      long limit)
      throws IOException {
    HadoopInput input = new HadoopInput(split.toPath(), split.fileSize(), settings.hadoop());
    try {
      return new SplitReader(input, split, settings, wanted, partitionColumns, test, limit);
    } catch (RuntimeException e) {
      input.close();
      throw e instanceof CrimpException fault ? HadoopInput.in(split.toPath(), fault) : e;
    }
  }

  private SplitReader(
      HadoopInput input,
      PartitionedFile split,
      Settings settings,
      StructType wanted,
      StructType partitionColumns,
      ChunkTest test,
      long limit)
      throws IOException {
    this.input = input;
    path = split.toPath();
    left = limit;
    file = ContainerFile.open(input);
    isWanted = new boolean[file.schema().fields().size()];

    FileColumns stored = new FileColumns(file.schema(), settings);
    List<ColumnVector> vectors = new ArrayList<>();
    Map<String, BoundColumn> byName = new HashMap<>();
    for (StructField field : wanted.fields()) {
      BoundColumn column = stored.bind(field);
      if (column == null) {
        ConstantColumnVector missing = new ConstantColumnVector(BATCH_ROWS, field.dataType());
        missing.setNull();
        vectors.add(missing);
      } else {
        columns.add(column);
        isWanted[column.index()] = true;
        byName.put(field.name(), column);
        vectors.add(column.vector());
      }
    }
    for (int i = 0; i < partitionColumns.size(); i++) {
      ConstantColumnVector value =
          new ConstantColumnVector(BATCH_ROWS, partitionColumns.apply(i).dataType());
      ColumnVectorUtils.populate(value, split.partitionValues(), i);
      vectors.add(value);
    }
    batch = new ColumnarBatch(vectors.toArray(ColumnVector[]::new));
    chunks =
        file.chunks().stream()
            .filter(chunk -> chunk.rows() > 0 && holds(split, chunk))
            .filter(chunk -> test.mustRead(chunk.rows(), name -> range(byName.get(name), chunk)))
            .toList()
            .iterator();
  }

  private static boolean holds(PartitionedFile split, Chunk chunk) {
    long middle = chunk.offset() + chunk.bytes() / 2 - split.start();
    return middle >= 0 && middle < split.length();
  }

  private static ValueRange range(@Nullable BoundColumn column, Chunk chunk) {
    return column == null ? new ValueRange(chunk.rows(), List.of(), true) : column.range(chunk);
  }

  @Override
  public boolean next() throws IOException {
    if (decoder == null || row == rows) {
      if (left == 0 || !chunks.hasNext()) {
        return false;
      }
      Chunk chunk = chunks.next();
      input.expect(chunk, isWanted);
      decoder = file.decoder(chunk);
      row = 0;
      rows = (int) Math.min(left, chunk.rows());
      left -= rows;
    }
    int end = Math.min(rows, row + BATCH_ROWS);
    try {
      for (BoundColumn column : columns) {
        column.load(decoder, row, end);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CrimpException e) {
      throw HadoopInput.in(path, e);
    }
    batch.setNumRows(end - row);
    row = end;
    return true;
  }

  @Override
  public ColumnarBatch get() {
    return batch;
  }

  @Override
  public void close() throws IOException {
    batch.close();
    file.close();
  }
}
