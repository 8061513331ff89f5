package dev.crimp.tables.internal.csv;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.text.CellKind;
import dev.crimp.internal.text.CellRules;
import dev.crimp.internal.text.NumberMarks;
import dev.crimp.internal.text.TableParser;
import dev.crimp.internal.text.Utf8;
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

  private static final int JUDGED_LINES = 10;
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2200;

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
    int titles = countTitles(split);
    titles += namesGroups(lines.subList(titles, lines.size())) ? 1 : 0;
    List<Line> rows = lines.subList(titles, lines.size());
    int columns = countColumns(rows);
    if (columns > CsvSource.MAX_COLUMNS) {
      return refuse("it has more than " + CsvSource.MAX_COLUMNS + " columns");
    }
    if (options.separator() == null && !isTable(split, rows)) {
      return refuse("no separator splits its lines into the same number of fields");
    }
    Boolean given = options.header();
    boolean header = given == null ? hasHeader(rows) : given;
    columns -= header && endsInASeparator(rows, columns) ? 1 : 0;
    if (given == null && !header) {
      notes.add("the first row looks like data, so the columns are numbered; --header overrides");
    }
    if (titles > 0) {
      notes.add("the " + titles + " line(s) above the table are kept as a title, not as rows");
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
    int sampled = Math.min(rows.size(), JUDGED_LINES);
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
      notes.add("the commas are read as decimal marks in one column; --separator overrides");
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

  /** Counts the lines above the table: comments, and lines that are much shorter than its rows. */
  private int countTitles(Split split) {
    List<Line> lines = split.lines();
    int width = split.width();
    int titles = 0;
    int skipped = 0;
    for (; skipped < lines.size() - 1; skipped++) {
      Line line = lines.get(skipped);
      int used = line.usedFields();
      boolean comment = bytes[line.start(0)] == '#' && line.fields() != width;
      boolean narrow = line.fields() < width && (line.fields() == 1 || line.fields() < width - 1);
      if (comment || (width > 1 && used == 0) || (line.fields() == 1 && width > 1)) {
        titles = titles == skipped ? skipped + 1 : titles;
      } else if (!narrow && (used > 1 || width == 1 || line.kind(0) != CellKind.TEXT)) {
        break;
      }
    }
    // A title that a spreadsheet filled out with separators is one only if a header follows.
    Line next = lines.get(skipped);
    return next.usedFields() > 1 && next.fields() >= width - 1 && !next.hasValue()
        ? skipped
        : titles;
  }

  /** Returns whether the first row, with gaps, names groups of the columns that the next names. */
  private boolean namesGroups(List<Line> rows) {
    if (options.header() != null || rows.size() < 4 || rows.get(0).hasValue()) {
      return false;
    }
    List<Line> body = rows.subList(2, Math.min(rows.size(), JUDGED_LINES));
    boolean gap = false;
    boolean values = false;
    for (int field = 0; field < rows.get(0).fields(); field++) {
      if (rows.get(1).kind(field) != CellKind.TEXT) {
        return false;
      }
      gap |= field > 0 && rows.get(0).start(field) == rows.get(0).end(field);
      values = values || holdsOnlyValues(body, field);
    }
    return gap && values;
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

  /** The first row is a header unless it holds values and nothing sets it apart from the rest. */
  private boolean hasHeader(List<Line> rows) {
    Line first = rows.get(0);
    if (!first.hasValue()) {
      return true;
    }
    List<Line> body = rows.subList(1, Math.min(rows.size(), JUDGED_LINES));
    for (int field = 0; field < first.fields(); field++) {
      if (first.kind(field) == CellKind.TEXT && holdsOnlyValues(body, field)) {
        return true;
      }
    }
    return namesASeries(first, body);
  }

  private static boolean holdsOnlyValues(List<Line> body, int field) {
    boolean any = false;
    for (Line line : body) {
      CellKind kind = line.kind(field);
      if (kind == CellKind.TEXT) {
        return false;
      }
      any |= kind.isValue();
    }
    return any;
  }

  /** Returns whether the last column is named by a year, a count or a date, unlike its cells. */
  private boolean namesASeries(Line first, List<Line> body) {
    int last = first.fields() - 1;
    if (last < 1 || body.isEmpty()) {
      return false;
    }
    CellKind below = body.get(0).kind(last);
    if (first.kind(last) == CellKind.OTHER_VALUE) {
      return below != CellKind.OTHER_VALUE && below != CellKind.NULL;
    }
    int name = smallInteger(first, last);
    if (name < 1 || smallInteger(first, last - 1) != name - 1) {
      return false;
    }
    boolean counts = (name == last || name == last - 1) && below != CellKind.INTEGER;
    return counts || (name >= FIRST_YEAR && name <= LAST_YEAR);
  }

  private int smallInteger(Line line, int field) {
    int value = 0;
    for (int at = line.start(field); at < line.end(field) && value <= CsvSource.MAX_COLUMNS; at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        value = 10 * value + bytes[at] - '0';
      } else if (bytes[at] != '"' && bytes[at] != ' ') {
        return -1;
      }
    }
    return value;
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
