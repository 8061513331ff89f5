package dev.crimp.points.internal.pcd;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;

/** Writes what {@link CompressedPoints} reads. Each field of each batch is compressed alone. */
final class CompressedWriter implements TableSink<CompressedWriter.Piece> {
  private static final long MAX_SIZE = 0xFFFF_FFFFL;

  /** The stream of each field of some points, or else bytes that follow all the points. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Piece(int points, List<byte[]> streams, byte[] trailer) {}

  private final List<PcdHeader.Entry> entries;
  private final int step;
  private final LongFunction<byte[]> header;
  private final Function<Batch, byte[]> encoder;
  private final OutputStream out;
  private final Spool streams = new Spool();
  private final Spool trailer = new Spool();

  /** Where each stream ends in the spool, after a first entry of 0. */
  private final List<Long> ends = new ArrayList<>(List.of(0L));

  private long points;

  /** The encoder gives a batch's records, or for one with no points the bytes to end with. */
  CompressedWriter(
      List<PcdHeader.Entry> entries,
      LongFunction<byte[]> header,
      Function<Batch, byte[]> encoder,
      OutputStream out) {
    this.entries = entries;
    this.step = entries.stream().mapToInt(PcdHeader.Entry::bytes).sum();
    this.header = header;
    this.encoder = encoder;
    this.out = out;
  }

  @Override
  public Piece prepare(Batch batch) {
    byte[] records = encoder.apply(batch);
    if (batch.rows() == 0) {
      return new Piece(0, List.of(), records);
    }
    List<byte[]> compressed = new ArrayList<>();
    int offset = 0;
    for (PcdHeader.Entry entry : entries) {
      int size = entry.bytes();
      byte[] field = new byte[batch.rows() * size];
      CompressedPoints.copy(records, offset, step, field, 0, size, size, batch.rows());
      compressed.add(Lzf.compress(field));
      offset += size;
    }
    return new Piece(batch.rows(), compressed, new byte[0]);
  }

  @Override
  public void write(Piece piece) throws IOException {
    points += piece.points();
    trailer.write(piece.trailer());
    for (byte[] stream : piece.streams()) {
      streams.write(stream);
      ends.add(streams.size());
    }
    if (Math.max(streams.size(), points * step) > MAX_SIZE) {
      throw new CrimpException(
          "binary_compressed holds at most 4 GB of points; use " + Scope.option("data binary"));
    }
  }

  @Override
  public void finish() throws IOException {
    ByteWriter start = new ByteWriter();
    start.bytes(header.apply(points));
    start.i32((int) streams.size());
    start.i32((int) (points * step));
    start.writeTo(out);
    streams.seal();
    for (int field = 0; field < entries.size(); field++) {
      for (int i = field; i + 1 < ends.size(); i += entries.size()) {
        out.write(streams.get(ends.get(i), (int) (ends.get(i + 1) - ends.get(i))));
      }
    }
    trailer.seal();
    trailer.copyTo(out);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (trailer) {
      streams.close();
    }
  }
}
