package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchSink;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.mcap.Mcap;
import java.io.IOException;
import java.util.Arrays;

/** Gives back the very message that a {@link MessageSource} read. */
public final class MessageRestorer implements BatchSink {
  private final MessageOutput out;
  private final PointRecords records;
  private final byte[] message;
  private final int dataStart;
  private final int dataLength;
  private final int packedSize;
  private final int rowSize;
  private final int stride;
  private int filled;
  private byte[] gaps = new byte[0];

  private MessageRestorer(byte[] before, byte[] after, MessageOutput out) {
    this.out = out;
    CdrReader in = CloudHead.reader(before);
    CloudHead head = CloudHead.read(in);
    dataStart = before.length;
    long stated = in.u32();
    message =
        Arrays.copyOf(before, Mcap.holdable(dataStart + stated + after.length, -1, "a cloud"));
    dataLength = (int) stated;
    System.arraycopy(after, 0, message, dataStart + dataLength, after.length);
    records = new PointRecords(head.layout(CloudField.Elements.COLUMNS), head.bigEndian());
    stride = head.stride(dataLength);
    packedSize = head.packedSize();
    rowSize = packedSize == 0 ? 0 : (int) (packedSize / head.height());
  }

  /** Returns the sink for a table whose origin is a message. */
  public static TableSink<?> of(Schema schema, MessageOutput out) {
    ByteReader origin = new ByteReader(schema.origin().layout());
    int form = origin.u8();
    if (form == MessageSource.WHOLE_MESSAGE) {
      return new Whole(origin.bytes(origin.remaining()), out);
    } else if (form != MessageSource.AROUND_DATA) {
      throw new CrimpException("the stored message has a form that needs a newer Crimp");
    }
    return new MessageRestorer(origin.sized(), origin.bytes(origin.remaining()), out);
  }

  @Override
  public void write(Batch batch) {
    long size = (long) batch.rows() * records.layout().pointStep();
    if (batch.rows() == 0) {
      gaps = batch.sideData();
    } else if (size == 0 || size > packedSize - filled) {
      throw misfit();
    } else {
      records.encode(batch, message, dataStart + filled);
      records.restorePadding(batch.sideData(), message, dataStart + filled, batch.rows());
      filled += (int) size;
    }
  }

  @Override
  public void finish() throws IOException {
    if (filled != packedSize || gaps.length != dataLength - packedSize) {
      throw misfit();
    }
    // The rows lie back to back. Moving the last one first overwrites none that is yet to move.
    int end = dataLength;
    int gapsEnd = gaps.length;
    for (int row = rowSize == 0 ? 0 : packedSize / rowSize - 1; gapsEnd > 0; row--) {
      int start = row * stride;
      int gap = end - start - rowSize;
      System.arraycopy(message, dataStart + row * rowSize, message, dataStart + start, rowSize);
      gapsEnd -= gap;
      System.arraycopy(gaps, gapsEnd, message, dataStart + start + rowSize, gap);
      end = start;
    }
    out.accept(message);
  }

  private static CrimpException misfit() {
    return new CrimpException("the stored points do not fit the stored message");
  }

  /** A compressed message was stored as it is. */
  private static final class Whole implements BatchSink {
    private final byte[] message;
    private final MessageOutput out;

    Whole(byte[] message, MessageOutput out) {
      this.message = message;
      this.out = out;
    }

    @Override
    public void write(Batch batch) {}

    @Override
    public void finish() throws IOException {
      out.accept(message);
    }
  }
}
