package dev.crimp.points.internal.pcd;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.table.Batch;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.BinaryPoints;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.Part;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The points of a binary_compressed file: one LZF stream with each field of all points in turn. */
final class CompressedPoints implements Part {
  private final PcdHeader header;
  private final PointRecords records;
  private final Spool fields = new Spool();
  private long done;

  /** Decodes the whole stream, since the first point already needs bytes from its far end. */
  CompressedPoints(CloudInput in, PcdHeader header) throws IOException {
    long points = header.grid().points();
    long start = in.offset();
    boolean absent = points == 0 && in.peek(0) < 0;
    byte[] sizes = absent ? new byte[Long.BYTES] : in.require(Long.BYTES, "its compressed points");
    long size = Integer.toUnsignedLong(LittleEndian.getInt(sizes, Integer.BYTES));
    // Some writers declare padding and leave it out of the stream.
    this.header = fits(header, size) ? header : header.withoutPadding();
    if (!fits(this.header, size)) {
      throw new CrimpException(
          start, "the header counts " + points + " points, which do not take " + size + " bytes");
    }
    this.records = new PointRecords(this.header.layout());
    try (fields) {
      Lzf.decompress(in, Integer.toUnsignedLong(LittleEndian.getInt(sizes, 0)), size, fields);
      fields.seal();
    }
  }

  private static boolean fits(PcdHeader header, long size) {
    long points = header.grid().points();
    return points <= size && points * header.layout().pointStep() == size;
  }

  /** Returns the header that describes the stream. */
  PcdHeader header() {
    return header;
  }

  @Override
  public @Nullable Supplier<Batch> next() {
    PointLayout layout = records.layout();
    int most = header.grid().batchPoints(layout.fields().size(), layout.pointStep());
    int count = (int) Math.min(most, header.grid().points() - done);
    long first = done;
    done += count;
    return count == 0 ? null : () -> BinaryPoints.decode(records, gather(first, count), count);
  }

  private byte[] gather(long first, int count) {
    int step = records.layout().pointStep();
    byte[] bytes = new byte[count * step];
    int offset = 0;
    for (PcdHeader.Entry entry : header.entries()) {
      int size = entry.bytes();
      byte[] field = fields.get(offset * header.grid().points() + first * size, count * size);
      copy(field, 0, size, bytes, offset, step, size, count);
      offset += size;
    }
    return bytes;
  }

  /** Copies {@code count} items of {@code size} bytes between arrays with different strides. */
  static void copy(
      byte[] from, int start, int fromStep, byte[] to, int at, int toStep, int size, int count) {
    if (size == Integer.BYTES) {
      for (int i = 0; i < count; i++) {
        LittleEndian.putInt(to, at + i * toStep, LittleEndian.getInt(from, start + i * fromStep));
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      System.arraycopy(from, start + i * fromStep, to, at + i * toStep, size);
    }
  }
}
