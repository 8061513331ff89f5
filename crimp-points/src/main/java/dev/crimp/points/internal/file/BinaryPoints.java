package dev.crimp.points.internal.file;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Grid;
import dev.crimp.points.internal.PointRecords;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A known number of point records, one after another. */
public final class BinaryPoints implements Part {
  private final CloudInput in;
  private final PointRecords records;
  private final long points;
  private final int step;
  private final int batchPoints;
  private long done;

  public BinaryPoints(CloudInput in, PointRecords records, Grid grid) {
    this.in = in;
    this.records = records;
    this.points = grid.points();
    this.step = records.layout().pointStep();
    this.batchPoints = grid.batchPoints(records.layout().fields().size(), step);
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    int count = (int) Math.min(batchPoints, points - done);
    if (count == 0) {
      return null;
    }
    byte[] bytes = in.take(count * step);
    if (bytes.length < count * step) {
      throw Part.cutShort(in.offset(), points, "points", done + bytes.length / step);
    }
    done += count;
    // The task is still held while its batch is coded, and the records need not be.
    Queue<byte[]> once = new ArrayDeque<>(List.of(bytes));
    return () -> decode(records, once.remove(), count);
  }

  /** Returns the batch of these records, with their padding. */
  public static Batch decode(PointRecords records, byte[] bytes, int points) {
    Batch batch = records.decodeWithPadding(bytes, 0, points);
    return new Batch(points, batch.columns(), SideData.PADDING.of(batch.sideData()));
  }

  /** Undoes {@link #decode}. */
  public static byte[] restore(PointRecords records, Batch batch) {
    byte[] padding = SideData.PADDING.content(batch.sideData());
    return records.restore(new Batch(batch.rows(), batch.columns(), padding));
  }
}
