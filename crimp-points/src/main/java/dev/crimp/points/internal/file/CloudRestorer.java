package dev.crimp.points.internal.file;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.PointRecords;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Writes back the file that a {@link CloudSource} read: its header, then each batch's bytes. */
public final class CloudRestorer implements TableSink<CloudRestorer.Piece> {
  /** Stands for the count of a file whose header has none. */
  public static final long UNCOUNTED = -1;

  /** Bytes of the file, and the number of points in them. */
  public record Piece(ByteWriter bytes, int points) {
    Piece(byte[] bytes, int points) {
      this(filled(bytes), points);
    }
  }

  private final OutputStream out;
  private final long counted;
  private final Function<Batch, Piece> points;
  private final UnaryOperator<byte[]> others;
  private long written;

  /**
   * Writes the header.
   *
   * @param points gives the bytes of a batch that has points
   * @param others gives the bytes that the side data of any other batch stands for
   */
  public CloudRestorer(
      byte[] header,
      long counted,
      Function<Batch, byte[]> points,
      UnaryOperator<byte[]> others,
      OutputStream out)
      throws IOException {
    this(counted, batch -> new Piece(points.apply(batch), batch.rows()), others, out);
    out.write(header);
  }

  private CloudRestorer(
      long counted, Function<Batch, Piece> points, UnaryOperator<byte[]> others, OutputStream out) {
    this.out = out;
    this.counted = counted;
    this.points = points;
    this.others = others;
  }

  /** The same for points that are lines of text, which may be too large to copy. */
  public static CloudRestorer ofLines(
      byte[] header, long counted, UnaryOperator<byte[]> others, OutputStream out)
      throws IOException {
    out.write(header);
    return new CloudRestorer(
        counted, batch -> new Piece(Gaps.print(batch), batch.rows()), others, out);
  }

  private static ByteWriter filled(byte[] bytes) {
    ByteWriter all = new ByteWriter(bytes);
    all.resize(bytes.length);
    return all;
  }

  /** Returns a sink that writes a header with no count, then the points and nothing else. */
  public static CloudRestorer pointsOnly(
      byte[] header, Function<Batch, byte[]> points, OutputStream out) throws IOException {
    return new CloudRestorer(header, UNCOUNTED, points, sideData -> new byte[0], out);
  }

  /** Refuses a table whose columns are not those of its stored header. */
  public static void checkFields(Schema schema, PointRecords records) {
    if (!records.fields().equals(schema.fields())) {
      throw new CrimpException("the stored header does not match the stored columns");
    }
  }

  /** Refuses a table that has more or fewer points than its stored header. */
  public static void checkCount(long counted, long found) {
    if (counted != UNCOUNTED && counted != found) {
      throw new CrimpException(
          "the stored header counts " + counted + " points, and " + found + " are stored");
    }
  }

  @Override
  public Piece prepare(Batch batch) {
    return batch.rows() > 0 ? points.apply(batch) : new Piece(others.apply(batch.sideData()), 0);
  }

  @Override
  public void write(Piece piece) throws IOException {
    written += piece.points();
    piece.bytes().writeTo(out);
  }

  @Override
  public void finish() throws IOException {
    checkCount(counted, written);
    out.flush();
  }
}
