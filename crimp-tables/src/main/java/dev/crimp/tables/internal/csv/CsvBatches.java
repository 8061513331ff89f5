package dev.crimp.tables.internal.csv;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.text.Cells;
import dev.crimp.internal.text.Doubt;
import dev.crimp.internal.text.TableParser;
import dev.crimp.internal.text.Utf8;
import dev.crimp.io.Option;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The batches of a table whose dialect is known. */
final class CsvBatches implements TableSource {
  /** Half of what a batch may hold, since parsing takes 13 bytes for each cell. */
  private static final int MAX_CELLS = Batch.MAX_CELLS / 2;

  /** What the index of a compressed file holds, at least, for each column of each batch. */
  private static final int HEAP_PER_INDEX_ENTRY = 40;

  /** The type of a column that has nothing but words such as NA. As text, they would be values. */
  private static final ColumnType OF_NULLS = ColumnType.of(ValueType.F64);

  private final Sniffer.Table table;
  private final Findings findings;
  private final Typing typing;
  private final boolean guessesComments;
  private final boolean guessesEscapes;

  /** The columns whose first rows have nothing but words for null. */
  private final BitSet startNull = new BitSet();

  private final Schema schema;
  private final Chunker chunker;
  private @Nullable WideInput wide;
  private long recordsRead;
  private long shortBatches;

  /** The stream is at the start of the file. */
  CsvBatches(
      InputStream in, Sniffer.Table table, CsvOptions options, int batchBytes, Findings findings)
      throws IOException {
    this.table = table;
    this.findings = findings;
    Layout layout = table.layout();
    wide = layout.encoding() == Encoding.BYTES ? null : new WideInput(in, layout.encoding());
    InputStream text = wide == null ? in : wide;
    byte[] preamble = text.readNBytes(layout.preamble().length);
    List<String> names = table.names();
    int maxRecords = Math.min(Batch.MAX_ROWS, MAX_CELLS / names.size());
    chunker = new Chunker(text, table.dialect(), batchBytes, maxRecords);

    guessesComments = !options.settings().has(Option.COMMENT);
    guessesEscapes = !options.settings().has(Option.ESCAPE) && table.dialect().escape() == 0;
    typing = new Typing(names, table.rules(), options.settings());
    Cells first = split(table.sample()).cells();
    List<TableParser.Parsed> sample = typing.detect(first);
    List<Field> fields = new ArrayList<>();
    boolean utf8 = table.rules().charset().equals(StandardCharsets.UTF_8);
    for (int i = 0; i < names.size(); i++) {
      startNull.set(i, first.rows() > 1 && sample.get(i).doubt() == Doubt.ONLY_NULLS);
      ColumnType shown = startNull.get(i) ? OF_NULLS : sample.get(i).column().declared();
      fields.add(new Field(names.get(i), Objects.requireNonNullElse(typing.given(i), shown)));
    }
    if (utf8 && !Utf8.isValid(preamble, 0, preamble.length)) {
      findings.addHeaderNotUtf8();
    }
    String kind = layout.separator() == '\t' ? "tsv" : "csv";
    schema = new Schema(DataKind.TABLE, fields, new Origin(kind, layout.toBytes(fields)));
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public boolean typesSettled() {
    return typing.isSettled();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    Chunker.Chunk chunk = chunker.next();
    if (chunk == null) {
      return trailer();
    }
    if (chunk.records() == 0) {
      findings.addOverlongLine();
    }
    checkShortRows(chunk);
    Parsing parsing = new Parsing(chunk, recordsRead, chunker.isAtEnd());
    recordsRead += chunk.records();
    return parsing;
  }

  /**
   * A row that is cut short still has a cell in every column, so a small file can fill any number
   * of batches. The text that is already read tells that before any work is done on them.
   */
  private void checkShortRows(Chunker.Chunk chunk) {
    int columns = table.names().size();
    int length = chunk.end() - chunk.start();
    if ((long) chunk.records() * columns > 2L * length && chunker.waiting() > 0) {
      long batches = ++shortBatches + chunker.waiting() / length;
      Allocation.room(
          batches * columns,
          HEAP_PER_INDEX_ENTRY,
          "the empty cells that fill short rows out to " + columns + " columns");
    }
  }

  private @Nullable Supplier<Batch> trailer() {
    byte[] trailer = wide == null ? new byte[0] : wide.trailer();
    wide = null;
    if (trailer.length == 0) {
      return null;
    }
    Batch empty = new Parsing(new Chunker.Chunk(new byte[0], 0, 0, 0, null), 0, false).get();
    return () -> new Batch(0, empty.columns(), SideData.ofTrailer(trailer));
  }

  private Records split(Chunker.Chunk chunk) {
    return new Records(chunk, table, chunk.records());
  }

  /** Splits the last chunk, and leaves its footer out of the rows. */
  private Records splitLast(Chunker.Chunk chunk) {
    Records all = split(chunk);
    Footer footer = all.footer();
    if (footer == null || typing.takes(footer.field(), footer.label())) {
      return all;
    }
    findings.addFooter(footer);
    return new Records(chunk, table, all.cells().rows() - footer.lines());
  }

  /** The work on one chunk. It lets go of the text, so that only the columns outlive it. */
  private final class Parsing implements Supplier<Batch> {
    private final long firstRecord;
    private final boolean last;
    private Chunker.@Nullable Chunk chunk;
    private @Nullable Runnable release = chunker.hold();

    Parsing(Chunker.Chunk chunk, long firstRecord, boolean last) {
      this.last = last;
      this.chunk = chunk;
      this.firstRecord = firstRecord;
    }

    @Override
    public Batch get() {
      Chunker.Chunk text = Objects.requireNonNull(chunk, "decoded twice");
      Records records = last ? splitLast(text) : split(text);
      chunk = null;
      if (records.firstLongRow() >= 0) {
        findings.addLongRow(firstRecord + records.firstLongRow());
      }
      if (records.firstShortRow() >= 0) {
        findings.addShortRow(firstRecord + records.firstShortRow());
      }
      if (records.hasComments() && guessesComments) {
        findings.addComments();
      }
      List<Column> columns = new ArrayList<>();
      for (TableParser.Parsed parsed : typing.detect(records.cells())) {
        int index = columns.size();
        if (guessesEscapes) {
          Oddities.checkEscapes(parsed.column(), index, findings);
        }
        if (parsed.doubt() == Doubt.NOT_UTF8) {
          findings.addDoubt(index, Doubt.NOT_UTF8);
        }
        columns.add(
            typing.given(index) == null
                ? guessed(parsed, index)
                : typing.apply(parsed, records, index, row -> place(text, records, row)));
      }
      Objects.requireNonNull(release).run();
      release = null;
      if (last) {
        Oddities.checkEnd(columns, findings);
      }
      return new Batch(records.cells().rows(), columns, records.sideData());
    }

    /** Notes what is doubtful about a column that nobody gave a type, and returns it. */
    private Column guessed(TableParser.Parsed parsed, int index) {
      Doubt doubt = parsed.doubt();
      if (doubt != null && (doubt != Doubt.ONLY_NULLS || startNull.get(index))) {
        findings.addDoubt(index, doubt);
      }
      Oddities.checkText(parsed.column(), index, firstRecord, findings);
      boolean text = schema.fields().get(index).type().valueType() == ValueType.TEXT;
      return doubt == Doubt.ONLY_NULLS && !text
          ? parsed.column().declaredAs(OF_NULLS)
          : parsed.column();
    }

    private String place(Chunker.Chunk text, Records records, int row) {
      byte[] preamble = table.layout().preamble();
      long line =
          Dialect.countLineEnds(preamble, 0, preamble.length)
              + firstRecord
              + Dialect.countLineEnds(text.bytes(), text.start(), records.line(row).start(0));
      return "row " + (firstRecord + row + 1) + " (line " + (line + 1) + ")";
    }
  }
}
