package dev.crimp.points.internal.file;

import dev.crimp.internal.record.Spool;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import java.util.function.LongFunction;

/** Writes a file whose header counts its points, which wait in a spool until the last is known. */
public class CountingWriter implements TableSink<CountingWriter.Piece> {
  /** Encoded points, and their number. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  public record Piece(byte[] bytes, int points) {}

  private final LongFunction<String> header;
  private final Function<Batch, byte[]> encoder;
  private final OutputStream out;
  private final Spool spool = new Spool();
  private long points;

  public CountingWriter(
      LongFunction<String> header, Function<Batch, byte[]> encoder, OutputStream out) {
    this.header = header;
    this.encoder = encoder;
    this.out = out;
  }

  @Override
  public Piece prepare(Batch batch) {
    return new Piece(encoder.apply(batch), batch.rows());
  }

  @Override
  public void write(Piece piece) throws IOException {
    points += piece.points();
    spool.write(piece.bytes());
  }

  @Override
  public void finish() throws IOException {
    out.write(header.apply(points).getBytes(StandardCharsets.UTF_8));
    spool.seal();
    spool.copyTo(out);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
