package dev.crimp.tables.internal.csv;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.SpareBuffers;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.text.RowPrinter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes the bytes that a {@link CsvSource} read, given its batches as they were stored. */
public final class CsvRestorer implements TableSink<ByteWriter> {
  private final Layout layout;
  private final OutputStream out;
  private final SpareBuffers spare = new SpareBuffers();
  private boolean started;

  /** Throws {@link CrimpException} if the schema's origin is not that of a CSV file. */
  public CsvRestorer(Schema schema, OutputStream out) {
    this.out = out;
    try {
      this.layout = Layout.read(schema.origin().layout(), schema.fields());
    } catch (CrimpException e) {
      throw damaged(e);
    }
  }

  /** Returns whether a batch's side data has values, and not just line ends and separators. */
  public static boolean holdsValues(Schema schema, byte[] sideData) {
    try {
      byte separator = Layout.read(schema.origin().layout(), schema.fields()).separator();
      return sideData.length > 0 && SideData.holdsValues(sideData, separator);
    } catch (CrimpException e) {
      throw damaged(e);
    }
  }

  @Override
  public ByteWriter prepare(Batch batch) {
    int columns = batch.columns().size();
    ByteWriter text = CsvWriter.newBuffer(batch, spare);
    try {
      RowPrinter printer = new RowPrinter(batch.columns(), batch.rows(), layout.separator());
      byte[] lineEnd = layout.lineEnd().bytes();
      byte[] trailer =
          SideData.restore(batch.sideData(), printer, batch.rows(), columns, lineEnd, text);
      ByteWriter encoded = layout.encoding().encode(text);
      encoded.bytes(trailer);
      return encoded;
    } catch (CrimpException e) {
      throw damaged(e);
    }
  }

  /** Drops the offset, which lies in a decoded part and not in the file. */
  private static CrimpException damaged(CrimpException cause) {
    return new CrimpException("the stored spelling of the CSV file is damaged: " + cause.reason());
  }

  @Override
  public void write(ByteWriter prepared) throws IOException {
    start();
    prepared.writeTo(out);
    spare.giveBack(prepared.array());
  }

  @Override
  public void finish() throws IOException {
    start();
    out.flush();
  }

  private void start() throws IOException {
    if (!started) {
      started = true;
      ByteWriter preamble = new ByteWriter();
      preamble.bytes(layout.preamble());
      layout.encoding().encode(preamble).writeTo(out);
    }
  }
}
