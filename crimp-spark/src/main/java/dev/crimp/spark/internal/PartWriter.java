package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Writes one task's rows to the file that Spark's commit protocol names, a chunk at a time. */
final class PartWriter extends OutputWriter {
  private static final int CHUNK_ROWS = 1 << 18;
  private static final int CHUNK_CELLS = 1 << 21;

  /** A chunk ends early once its distinct texts and bytes come to this. */
  private static final long CHUNK_TEXT_BYTES = 16L << 20;

  private final String path;
  private final List<ColumnBuffer> columns = new ArrayList<>();
  private final int chunkRows;
  private final OutputStream out;
  private final ContainerWriter container;
  private int rows;
  private long textBytes;

  /** True from the start of a step that may fail to its end, and after closing. */
  private boolean unusable;

  /** Goes to each task. */
  static final class Factory extends OutputWriterFactory {
    private static final long serialVersionUID = 1L;
    private final Mode mode;

    Factory(Mode mode) {
      this.mode = mode;
    }

    @Override
    public String getFileExtension(TaskAttemptContext context) {
      return ".crimp";
    }

    @Override
    public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext context) {
      try {
        return new PartWriter(path, schema, mode, context.getConfiguration());
      } catch (IOException e) {
        throw Undeclared.thrown(e);
      }
    }
  }

  private PartWriter(String path, StructType schema, Mode mode, Configuration hadoop)
      throws IOException {
    this.path = path;
    List<Field> fields = new ArrayList<>();
    for (StructField field : schema.fields()) {
      ColumnType type = Types.toWritten(field);
      columns.add(new ColumnBuffer(fields.size(), type));
      fields.add(new Field(field.name(), type));
    }
    // A power of two, so that only the last chunk ends inside one of the codecs' blocks.
    chunkRows =
        Integer.highestOneBit(
            Math.max(1, Math.min(CHUNK_ROWS, CHUNK_CELLS / Math.max(1, fields.size()))));
    Path file = new Path(path);
    out = file.getFileSystem(hadoop).create(file, false);
    container = new ContainerWriter(new Schema(DataKind.TABLE, fields, Origin.NONE), mode, out);
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public void write(InternalRow row) {
    unusable = true;
    for (ColumnBuffer column : columns) {
      textBytes += column.add(row, rows);
    }
    if (++rows == chunkRows || textBytes >= CHUNK_TEXT_BYTES) {
      try {
        writeChunk();
      } catch (IOException e) {
        throw Undeclared.thrown(e);
      }
    }
    unusable = false;
  }

  private void writeChunk() throws IOException {
    Batch batch = new Batch(rows, columns.stream().map(column -> column.take(rows)).toList());
    container.write(BatchMemory.recycling(() -> container.prepare(batch)));
    rows = 0;
    textBytes = 0;
  }

  /** Spark also closes the writer of a task that has failed, and then deletes the file. */
  @Override
  public void close() {
    try (out) {
      if (!unusable) {
        unusable = true;
        if (rows > 0) {
          writeChunk();
        }
        container.finish();
      }
    } catch (IOException e) {
      throw Undeclared.thrown(e);
    }
  }
}
