package dev.crimp.tables.internal.csv;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.text.CellKind;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.NumberMarks;
import dev.crimp.internal.text.Utf8;
import dev.crimp.io.Limit;
import dev.crimp.io.Option;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells from the first bytes of a file whether it is a table, and how it is written. */
final class Sniffer {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final int CHECKED_BYTES = 1 << 12;

  /** Text has fewer than one control character in this many bytes. */
  private static final int BYTES_PER_CONTROL = 16;

  /** A single column of text whose lines are longer than this on average is prose. */
  private static final int LONGEST_LIST_ITEM = 48;

  private static final int SAMPLED_ROWS = 10;

  /**
   * What a table looks like.
   *
   * @param alignment where its columns lie, if blanks align them
   * @param marksInDoubt whether a note says how the marks in numbers were guessed
   * @param sample its first few rows
   */
  record Table(
      Layout layout,
      Dialect dialect,
      @Nullable Alignment alignment,
      CellRules rules,
      List<String> names,
      int headerRows,
      int titleRows,
      boolean byteOrderMark,
      boolean marksInDoubt,
      Chunker.Chunk sample) {}

  final List<String> notes = new ArrayList<>();

  /** Why the file is hardly a table, if {@link #sniff} returned null. */
  String refusal = "";

  private final CsvOptions options;
  private final Encoding encoding;
  private final boolean whole;
  private final byte[] bytes;
  private final int limit;

  /** Takes the first bytes of a file; {@code whole} says that they are all of it. */
  Sniffer(byte[] head, boolean whole, CsvOptions options) {
    this.options = options;
    this.whole = whole;
    this.encoding = Encoding.detect(head, options.encoding());
    ByteWriter text = new ByteWriter(head.length + Marks.PADDING);
    if (encoding == Encoding.BYTES) {
      text.bytes(head);
    } else {
      encoding.decode(head, head.length, whole, text);
    }
    this.bytes = text.reserve(Marks.PADDING);
    this.limit = text.size();
  }

  @Nullable Table sniff() {
    boolean marked = limit > 0 && Utf8.read(bytes, 0, limit) == BYTE_ORDER_MARK;
    int start = marked ? Utf8.length(BYTE_ORDER_MARK) : 0;
    if (isBinary()) {
      return refuse("it is not text in Unicode or a code page");
    }
    for (int line = 0; line < options.skippedLines(); line++) {
      if (whole && start == limit && line > 0) {
        return refuse("it has only " + line + " line(s)");
      }
      start = Dialect.afterLine(bytes, start, limit);
    }
    Preamble preamble = new Preamble(bytes, start, limit);
    Split found = split(preamble.afterLongComment());
    if (found.lines().isEmpty()) {
      boolean passedOver = options.skippedLines() > 0 || options.settings().has(Option.COMMENT);
      String empty = passedOver && limit > 0 ? "it has no other lines" : "it is empty";
      return refuse(whole ? empty : "it has no line end near its start");
    }
    Split split = Preamble.withoutComments(found, options);
    List<Line> lines = split.lines();
    int titles = Heading.countTitles(split, options);

    List<Line> rows = withoutFooter(lines.subList(titles, lines.size()));
    int columns = countColumns(rows);
    if (columns > CsvSource.maxColumns()) {
      return refuse(
          Limits.passed(Limit.COLUMNS, "it has more than " + CsvSource.maxColumns() + " columns"));
    }
    if (options.separator() == null && !isTable(split, rows)) {
      return refuse("no separator splits its lines into the same number of fields");
    }
    List<Line> header = rows.subList(0, Heading.countHeaderRows(rows, options));
    List<Line> body = rows.subList(header.size(), rows.size());
    columns -= !header.isEmpty() && endsInASeparator(rows, columns) ? 1 : 0;

    Dialect dialect = split.dialect();
    List<String> doubts = new ArrayList<>();
    NumberMarks marks = MarkSniffer.sniff(rows, body, dialect, options, doubts);
    CellRules rules =
        new CellRules(
            dialect.separator(),
            dialect.padded(),
            marks,
            options.dayFirst(),
            charset(marked),
            dialect.escape());
    ColumnNames naming = new ColumnNames(columns, rules, notes);
    List<String> names =
        header.isEmpty()
            ? naming.ofRows(
                options.settings().get(Option.FIELDS),
                titles > 0 ? lines.get(titles - 1) : null,
                options.header() == null)
            : naming.ofHeader(header, body);
    int titleLines = preamble.countLines(rows.get(0).start(0), options);
    noteHeading(titleLines, header.size());
    notes.addAll(doubts);

    int first = header.isEmpty() ? rows.get(0).start(0) : header.get(header.size() - 1).next();
    Layout layout =
        new Layout(encoding, dialect.separator(), lineEnd(rows), Arrays.copyOf(bytes, first));
    int sampled = Math.min(rows.size(), SAMPLED_ROWS + Math.max(0, header.size() - 1));
    Chunker.Chunk sample =
        new Chunker.Chunk(bytes, first, rows.get(sampled - 1).next(), sampled, null);
    Alignment alignment = dialect.separator() == ' ' ? align(rows, body, columns) : null;
    return new Table(
        layout,
        dialect,
        alignment,
        rules,
        names,
        header.size(),
        titleLines,
        marked,
        !doubts.isEmpty(),
        sample);
  }

  private void noteHeading(int titles, int headerRows) {
    if (titles > 0) {
      notes.add(
          "the "
              + titles
              + " line(s) above the table are taken as a title, not as rows; "
              + Scope.option("skip-rows")
              + " overrides");
    }
    if (headerRows > 1 && options.headerRows() == null) {
      notes.add(
          "the header is taken to have "
              + headerRows
              + " rows, with units or more names below the first; "
              + Scope.option("header-rows")
              + " overrides, and "
              + Scope.option("skip-rows")
              + " passes over lines above the names");
    }
  }

  /** Leaves out the footer of a short file, which would hide that its columns hold values. */
  private List<Line> withoutFooter(List<Line> rows) {
    boolean all =
        whole && Dialect.skipBlankLines(bytes, rows.get(rows.size() - 1).next(), limit) == limit;
    Footer footer = all ? Footer.of(rows.subList(1, rows.size())) : null;
    return footer == null ? rows : rows.subList(0, rows.size() - footer.lines());
  }

  private static @Nullable Alignment align(List<Line> rows, List<Line> body, int columns) {
    Alignment withHeader = Alignment.of(rows, columns);
    return withHeader != null ? withHeader : Alignment.of(body, columns);
  }

  private @Nullable Table refuse(String reason) {
    refusal = reason;
    return null;
  }

  private boolean isBinary() {
    int checked = Math.min(limit, CHECKED_BYTES);
    int controls = 0;
    Character separator = options.separator();
    for (int at = 0; at < checked; at++) {
      byte next = bytes[at];
      boolean expected =
          next == '\t' || Dialect.isLineEnd(next) || (separator != null && next == separator);
      controls += next >= 0 && next < ' ' && !expected ? 1 : 0;
    }
    return controls > 1 + checked / BYTES_PER_CONTROL;
  }

  private Split split(int start) {
    Split split = split(start, options);
    if (options.settings().has(Option.ESCAPE)
        || !Escapes.areUsed(bytes, start, limit, whole, split.dialect())) {
      return split;
    }
    return split(start, options.with(Option.ESCAPE, Escapes.BACKSLASH));
  }

  private Split split(int start, CsvOptions options) {
    // Spreadsheets name the separator on a first line such as "sep=;".
    String opening = new String(bytes, start, 6, StandardCharsets.ISO_8859_1);
    if (options.separator() == null
        && opening.regionMatches(true, 0, "sep=", 0, 4)
        && ",;\t|".indexOf(opening.charAt(4)) >= 0
        && Dialect.isLineEnd(bytes[start + 5])) {
      return Split.of(bytes, start + 5, limit, whole, opening.charAt(4), options);
    }
    Split split = Split.best(bytes, start, limit, whole, options);
    if (options.separator() == null && isOneColumnOfDecimalCommas(split)) {
      notes.add(
          "the commas are read as decimal marks in one column; "
              + Scope.option("separator")
              + " overrides");
      return Split.of(bytes, start, limit, whole, ';', options);
    }
    return split;
  }

  private boolean isOneColumnOfDecimalCommas(Split split) {
    List<Line> lines = split.lines();
    if (split.dialect().separator() != ',' || split.width() != 2 || lines.get(0).fields() != 1) {
      return false;
    }
    for (Line line : lines.subList(1, lines.size())) {
      if (CellKind.of(bytes, line.start(0), line.end()) == CellKind.TEXT) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the last column has neither a name nor a cell. */
  private static boolean endsInASeparator(List<Line> rows, int columns) {
    for (Line row : rows) {
      if (row.usedFields() >= columns) {
        return false;
      }
    }
    return rows.size() > 1 && columns > 1 && rows.get(0).usedFields() == columns - 1;
  }

  private static int countColumns(List<Line> rows) {
    int columns = rows.get(0).fields();
    for (Line row : rows) {
      columns = Math.max(columns, row.usedFields());
    }
    return columns;
  }

  private static boolean isTable(Split split, List<Line> rows) {
    int fitting = 0;
    int header = rows.get(0).fields();
    for (Line row : rows) {
      fitting += row.fields() > 1 && row.fields() <= Math.max(header, split.width()) ? 1 : 0;
    }
    if (split.width() > 1 || header > 1) {
      return 2 * fitting > rows.size() || split.valueShare() > 0.5;
    }
    int length = rows.get(rows.size() - 1).next() - rows.get(0).start(0);
    boolean list = split.agreeing() == rows.size() && length <= LONGEST_LIST_ITEM * rows.size();
    return list || split.valueShare() > 0.5;
  }

  private Charset charset(boolean marked) {
    Charset given = options.encoding();
    return given == null || marked || encoding != Encoding.BYTES ? StandardCharsets.UTF_8 : given;
  }

  private Layout.LineEnd lineEnd(List<Line> rows) {
    Line row = rows.get((rows.size() - 1) / 2);
    if (row.next() - row.end() == 2) {
      return Layout.LineEnd.CRLF;
    }
    return bytes[row.end()] == '\r' ? Layout.LineEnd.CR : Layout.LineEnd.LF;
  }
}
