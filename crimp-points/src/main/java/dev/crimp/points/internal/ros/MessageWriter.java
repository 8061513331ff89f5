package dev.crimp.points.internal.ros;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes any table of numbers as one PointCloud2 message, with no stamp and no frame. */
public final class MessageWriter implements TableSink<byte[]> {
  private final PointRecords records;
  private final @Nullable Grid grid;
  private final MessageOutput out;
  private final ByteWriter data = new ByteWriter();

  private MessageWriter(Schema schema, MessageOutput out) {
    this.records = new PointRecords(PointRecords.packed(schema));
    this.grid = Grid.of(schema);
    this.out = out;
  }

  /** Returns the sink for a table. One that came from a message keeps all that the message said. */
  public static TableSink<?> of(Schema schema, MessageOutput out) {
    if (MessageSource.wasCompressed(schema)) {
      return MessageRestorer.of(schema, message -> out.accept(CloudiniMessages.expand(message)));
    }
    return schema.origin().kind().equals(MessageSource.KIND)
        ? MessageRestorer.of(schema, out)
        : new MessageWriter(schema, out);
  }

  @Override
  public byte[] prepare(Batch batch) {
    return records.encode(batch);
  }

  @Override
  public void write(byte[] points) {
    Mcap.holdable((long) data.size() + points.length, -1, "the start of the message alone");
    data.bytes(points);
  }

  @Override
  public void finish() throws IOException {
    int step = records.layout().pointStep();
    long points = data.size() / Math.max(1, step);
    Grid shape = grid != null && grid.points() == points ? grid : Grid.flat(points);
    List<CloudField> fields = CloudField.of(records.layout());
    CloudHead head =
        new CloudHead(
            0,
            0,
            new byte[0],
            shape.height(),
            shape.width(),
            fields,
            false,
            step,
            shape.width() * step);
    // is_dense promises that no point is missing, and false is never wrong.
    out.accept(head.message(data.toArray(), false, null));
  }
}
