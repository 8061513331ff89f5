package dev.crimp.tables.internal.csv;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.SpareBuffers;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.text.Respeller;
import dev.crimp.internal.text.RowPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes any table as clean CSV: UTF-8, a header, decimal points, ISO dates, nothing for null and
 * {@code ""} for empty text. Each batch prints from its own types.
 */
public final class CsvWriter implements TableSink<CsvWriter.Printed> {
  /** The most text that a worker prepares. Long repeated texts can make a batch far larger. */
  private static final int PREPARED_BYTES = 1 << 24;

  private static final byte[] LINE_END = {'\n'};

  /**
   * How to write.
   *
   * @param escapeControls whether control characters other than tab and line feed, which could
   *     drive a terminal, print as {@code \xNN}
   * @param guardFormulas whether text that a spreadsheet would run gets an apostrophe before it
   */
  public record Options(char separator, boolean escapeControls, boolean guardFormulas) {
    public static final Options DEFAULT = new Options(',', false, false);

    public Options {
      Dialect.checkSeparator(separator);
    }
  }

  /** The text of a batch, and the printer of its other rows if it was too long to hold. */
  public record Printed(ByteWriter text, @Nullable RowPrinter rest, int rows) {}

  private final List<Field> fields;
  private final OutputStream out;
  private final Respeller respeller;
  private final SpareBuffers spare = new SpareBuffers();
  private boolean started;

  public CsvWriter(Schema schema, OutputStream out, Options options) {
    this.fields = schema.fields();
    this.out = out;
    this.respeller =
        new Respeller(
            (byte) options.separator(), options.escapeControls(), options.guardFormulas());
  }

  /** Returns a buffer that is likely to hold the batch's text without being copied. */
  static ByteWriter newBuffer(Batch batch, SpareBuffers spare) {
    long generous = 24L * batch.rows() * batch.columns().size() + batch.sideData().length;
    int most = Chunker.BATCH_BYTES + Chunker.BATCH_BYTES / 32;
    return new ByteWriter(spare.take((int) Math.min(generous, most)));
  }

  @Override
  public Printed prepare(Batch batch) {
    List<Column> columns = new ArrayList<>();
    for (Column column : batch.columns()) {
      columns.add(respeller.respell(column));
    }
    RowPrinter printer = new RowPrinter(columns, batch.rows(), respeller.separator());
    ByteWriter text = newBuffer(batch, spare);
    print(printer, batch.rows(), text);
    RowPrinter rest = printer.row() < batch.rows() ? BatchMemory.keep(printer) : null;
    return new Printed(text, rest, batch.rows());
  }

  private void print(RowPrinter printer, int rows, ByteWriter text) {
    while (printer.row() < rows && text.size() < PREPARED_BYTES) {
      printer.print(rows, fields.size(), LINE_END, text);
    }
  }

  @Override
  public void write(Printed prepared) throws IOException {
    start();
    ByteWriter text = prepared.text();
    text.writeTo(out);
    RowPrinter rest = prepared.rest();
    while (rest != null && rest.row() < prepared.rows()) {
      text.resize(0);
      print(rest, prepared.rows(), text);
      text.writeTo(out);
    }
    spare.giveBack(text.array());
  }

  @Override
  public void finish() throws IOException {
    start();
    out.flush();
  }

  private void start() throws IOException {
    if (started) {
      return;
    }
    started = true;
    ByteWriter header = new ByteWriter();
    for (int i = 0; i < fields.size(); i++) {
      byte[] name = fields.get(i).name().getBytes(StandardCharsets.UTF_8);
      if (name.length > 0 || fields.size() == 1) {
        respeller.writeText(name, 0, name.length, header);
      }
      header.u8(i + 1 < fields.size() ? respeller.separator() : '\n');
    }
    header.writeTo(out);
  }
}
