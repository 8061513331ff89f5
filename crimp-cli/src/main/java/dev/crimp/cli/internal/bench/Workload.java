package dev.crimp.cli.internal.bench;

import dev.crimp.cli.internal.check.Census;
import dev.crimp.cli.internal.check.SameValues;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table held in memory.
 *
 * @param rawBytes the size of its values, each in its declared type
 * @param whole false if the source had more than is held
 */
public record Workload(
    Schema schema, List<Batch> batches, long rows, long rawBytes, boolean whole) {
  /** Enough to leave every cache, and little enough to time in seconds. */
  private static final long MAX_CELLS = 1 << 24;

  /** A voxel is seven cells that code as little more than one, and small files hold millions. */
  private static final long MAX_VOXEL_CELLS = 1 << 25;

  public static Workload load(TableSource source) throws IOException {
    long maxCells = source.schema().kind() == DataKind.VOXELS ? MAX_VOXEL_CELLS : MAX_CELLS;
    List<Batch> batches = new ArrayList<>();
    long rows = 0;
    long rawBytes = 0;
    Supplier<Batch> task = source.next();
    for (;
        task != null && rows * source.schema().fields().size() < maxCells;
        task = source.next()) {
      Batch batch = task.get();
      batches.add(batch);
      rows += batch.rows();
      for (Column column : batch.columns()) {
        rawBytes += Census.rawBytes(Conversions.convert(column, column.declared()));
      }
    }
    if (SortedVl32.holds(source.schema())) {
      rawBytes = rows * SortedVl32.VOXEL_BYTES;
    }
    return new Workload(source.schema(), batches, rows, rawBytes, task == null);
  }

  /** Returns a column of each batch, held as the type that it declares. */
  public List<Column> column(int index) {
    List<Column> chunks = new ArrayList<>();
    for (Batch batch : batches) {
      Column column = batch.columns().get(index);
      chunks.add(Conversions.convert(column, column.declared()));
    }
    return chunks;
  }

  /** Fails unless a round trip has these values, within the resolutions that it has on record. */
  void check(TableSource found) throws IOException {
    Workload values =
        new Workload(
            schema, batches.stream().map(Workload::declared).toList(), rows, rawBytes, whole);
    SameValues same = new SameValues(found.schema(), values.source(), "its round trip");
    for (Supplier<Batch> task = found.next(); task != null; task = found.next()) {
      same.write(declared(task.get()));
    }
    same.finish();
  }

  /** A reader of text may hold floats as decimals, which cannot be compared with floats. */
  private static Batch declared(Batch batch) {
    return new Batch(
        batch.rows(),
        batch.columns().stream()
            .map(column -> Conversions.convert(column, column.declared()))
            .toList());
  }

  /** Returns a new source of the batches. */
  public TableSource source() {
    Iterator<Batch> rest = batches.iterator();
    return new TableSource() {
      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public @Nullable Supplier<Batch> next() {
        if (!rest.hasNext()) {
          return null;
        }
        Batch batch = rest.next();
        return () -> batch;
      }
    };
  }
}
