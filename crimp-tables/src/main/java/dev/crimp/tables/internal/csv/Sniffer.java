package dev.crimp.tables.internal.csv;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.text.CellKind;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.NumberMarks;
import dev.crimp.internal.text.TableParser;
import dev.crimp.internal.text.Utf8;
import dev.crimp.io.Limit;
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
   * @param sample its first few rows
   */
  record Table(
      Layout layout,
      Dialect dialect,
      CellRules rules,
      List<String> names,
      boolean header,
      int titleRows,
      boolean byteOrderMark,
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
    Split split = split(start);
    List<Line> lines = split.lines();
    if (lines.isEmpty()) {
      return refuse(whole ? "it is empty" : "it has no line end near its start");
    }
    int titles = Heading.countTitles(split, options.header() == null);

    List<Line> rows = lines.subList(titles, lines.size());
    int columns = countColumns(rows);
    if (columns > CsvSource.maxColumns()) {
      return refuse(
          Limits.passed(Limit.COLUMNS, "it has more than " + CsvSource.maxColumns() + " columns"));
    }
    if (options.separator() == null && !isTable(split, rows)) {
      return refuse("no separator splits its lines into the same number of fields");
    }
    Boolean given = options.header();
    boolean header = given == null ? Heading.hasHeader(rows) : given;
    columns -= header && endsInASeparator(rows, columns) ? 1 : 0;
    if (given == null && !header) {
      notes.add(
          "the first row looks like data, so the columns are numbered; "
              + Scope.option("header")
              + " overrides");
    }
    if (titles > 0) {
      notes.add("the " + titles + " line(s) above the table are taken as a title, not as rows");
    }
    Dialect dialect = split.dialect();
    NumberMarks marks = MarkSniffer.sniff(rows, dialect, options.decimalMark(), notes);
    CellRules rules =
        new CellRules(
            dialect.separator(), dialect.padded(), marks, options.dayFirst(), charset(marked));
    Line first = rows.get(0);
    int body = header ? first.next() : first.start(0);
    Layout layout =
        new Layout(encoding, dialect.separator(), lineEnd(rows), Arrays.copyOf(bytes, body));
    int sampled = Math.min(rows.size(), SAMPLED_ROWS);
    Chunker.Chunk sample =
        new Chunker.Chunk(bytes, body, rows.get(sampled - 1).next(), sampled, null);
    List<String> names = names(header ? first : null, columns, rules);
    return new Table(layout, dialect, rules, names, header, titles, marked, sample);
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
    // Spreadsheets name the separator on a first line such as "sep=;".
    String opening = new String(bytes, start, 6, StandardCharsets.ISO_8859_1);
    if (options.separator() == null
        && opening.regionMatches(true, 0, "sep=", 0, 4)
        && ",;\t|".indexOf(opening.charAt(4)) >= 0
        && Dialect.isLineEnd(bytes[start + 5])) {
      return Split.of(bytes, start + 5, limit, whole, opening.charAt(4));
    }
    Split split = Split.best(bytes, start, limit, whole, options);
    if (options.separator() == null && isOneColumnOfDecimalCommas(split)) {
      notes.add(
          "the commas are read as decimal marks in one column; "
              + Scope.option("separator")
              + " overrides");
      return Split.of(bytes, start, limit, whole, ';');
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

  private List<String> names(@Nullable Line header, int columns, CellRules rules) {
    List<String> names = new ArrayList<>();
    for (int field = 0; field < columns; field++) {
      names.add(
          header != null && field < header.fields()
              ? name(header.start(field), header.end(field), rules)
              : "column" + (field + 1));
    }
    return names;
  }

  /** Blanks round a name belong to it only inside quotes. */
  private String name(int start, int end, CellRules rules) {
    String name = TableParser.text(bytes, start, end, rules);
    return bytes[start] == '"' || rules.padded() ? name : name.strip();
  }
}
