package dev.crimp.tables.internal.csv;

import dev.crimp.internal.container.Container;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CSV or TSV file as typed batches from which {@link CsvRestorer} gives the same bytes. A
 * file that is hardly a table comes as the batches of a {@link VerbatimSource}.
 */
public final class CsvSource implements TableSource {

  private static final int FIRST_HEAD_BYTES = 1 << 16;
  private static final int MAX_HEAD_BYTES = 1 << 22;

  /** The head grows until it holds this many line ends. */
  private static final int HEAD_LINES = 4;

  private final TableSource batches;
  private final Findings findings;
  private final Map<String, String> description;
  private final String refusal;

  private CsvSource(
      TableSource batches, Findings findings, Map<String, String> description, String refusal) {
    this.batches = batches;
    this.findings = findings;
    this.description = description;
    this.refusal = refusal;
  }

  /** Reads the start of the stream to detect its dialect. The caller closes the stream. */
  public static CsvSource open(InputStream in, CsvOptions options) throws IOException {
    return open(in, options, Chunker.BATCH_BYTES);
  }

  static CsvSource open(InputStream in, CsvOptions options, int batchBytes) throws IOException {
    byte[] head = new byte[0];
    boolean whole = false;
    for (int size = FIRST_HEAD_BYTES;
        !whole && size <= MAX_HEAD_BYTES && !hasLines(head, options);
        size *= 4) {
      int filled = head.length;
      head = Arrays.copyOf(head, size);
      filled += in.readNBytes(head, filled, size - filled);
      whole = filled < size;
      head = whole ? Arrays.copyOf(head, filled) : head;
    }
    PushbackInputStream all = new PushbackInputStream(in, head.length + 1);
    all.unread(head);
    Sniffer sniffer = new Sniffer(head, whole, options);
    Sniffer.Table table = sniffer.sniff();
    if (table == null) {
      return new CsvSource(
          new VerbatimSource(all),
          new Findings(List.of(), List.of(), false),
          Map.of(),
          sniffer.refusal);
    }
    Findings findings = new Findings(sniffer.notes, table.names(), table.marksInDoubt());
    return new CsvSource(
        new CsvBatches(all, table, options, batchBytes, findings), findings, describe(table), "");
  }

  /** Returns the most columns of a table. */
  static int maxColumns() {
    return Math.min(Limits.getInt(Limit.COLUMNS), Container.MAX_COLUMNS);
  }

  /** Comments and skipped lines do not count. A line end may be two bytes. */
  private static boolean hasLines(byte[] head, CsvOptions options) {
    Comments given = options.dialect(',', false).comments();
    int missing = 2 * HEAD_LINES + 2 * options.skippedLines();
    for (int at = 0; at < head.length && missing > 0; ) {
      int next = Dialect.afterLine(head, at, head.length);
      if (Dialect.isLineEnd(head[next - 1]) && head[at] != '#' && !given.opensAt(head, at, next)) {
        missing -= next > at + 1 && head[next - 2] == '\r' ? 2 : 1;
      }
      at = next;
    }
    return missing <= 0;
  }

  private static Map<String, String> describe(Sniffer.Table table) {
    Layout layout = table.layout();
    String encoding =
        layout.encoding() == Encoding.BYTES
            ? table.rules().charset().name()
            : layout.encoding().name().replace('_', '-');
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "separator",
        switch (layout.separator()) {
          case '\t' -> "tab";
          case ' ' -> "blanks";
          case ',' -> "comma";
          case ';' -> "semicolon";
          default -> String.valueOf((char) layout.separator());
        });
    facts.put("encoding", table.byteOrderMark() ? encoding + " with BOM" : encoding);
    facts.put("line end", layout.lineEnd().name());
    facts.put("header", table.headerRows() > 0 ? "yes" : "no");
    facts.put("decimal mark", table.rules().marks().comma() ? "comma" : "point");
    if (table.dialect().escape() != 0) {
      facts.put("escape", String.valueOf((char) table.dialect().escape()));
    }
    if (table.headerRows() > 1) {
      facts.put("header rows", Integer.toString(table.headerRows()));
    }
    if (table.titleRows() > 0) {
      facts.put("title rows", Integer.toString(table.titleRows()));
    }
    return facts;
  }

  /** Returns false if the file is hardly a table; {@link #reason} then says why. */
  public boolean isTable() {
    return refusal.isEmpty();
  }

  boolean hasHeader() {
    return "yes".equals(description.get("header"));
  }

  /** Returns a clause such as "it is empty", or the empty string for a table. */
  public String reason() {
    return refusal;
  }

  /** Returns what the user should be told. It is complete once every batch has been decoded. */
  public List<String> notes() {
    return findings.notes();
  }

  /** Returns what was detected, in order. */
  public Map<String, String> describe() {
    return description;
  }

  @Override
  public Schema schema() {
    return batches.schema();
  }

  @Override
  public boolean typesSettled() {
    return batches.typesSettled();
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    return batches.next();
  }
}
