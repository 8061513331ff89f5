package dev.crimp.internal.spi;

import dev.crimp.internal.compare.Census;
import dev.crimp.internal.compare.SameValues;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.TypeTree;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table held in memory.
 *
 * @param rawBytes the size of its values, each in its declared type
 * @param measuredForm its raw form, where that is not its columns
 * @param whole false if the source had more than is held
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Workload(
    Schema schema,
    List<Batch> batches,
    long rows,
    long rawBytes,
    boolean whole,
    byte @Nullable [] measuredForm) {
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
    for (long cells = 0; task != null && cells < maxCells; task = source.next()) {
      Batch batch = task.get();
      batches.add(batch);
      rows += batch.rows();
      cells += TypeTree.nodes(batch.columns()).stream().mapToLong(Column::rows).sum();
      for (Column column : batch.columns()) {
        rawBytes += Census.rawBytes(Conversions.convert(column, column.declared()));
      }
    }
    Family family = Kinds.familyOf(source.schema());
    byte[] form = family == null ? null : family.measuredForm(Sources.of(source.schema(), batches));
    return new Workload(
        source.schema(), batches, rows, form == null ? rawBytes : form.length, task == null, form);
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
  public void check(TableSource found) throws IOException {
    TableSource values = Sources.of(schema, batches.stream().map(Workload::declared).toList());
    SameValues same = new SameValues(found.schema(), values, "its round trip");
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
    return Sources.of(schema, batches);
  }
}
