package dev.crimp.tables.internal.csv;

import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.text.NumberMarks;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to read a CSV file. Whatever is not set is detected.
 *
 * @param separatorHint the separator to prefer where the content leaves a choice
 */
public record CsvOptions(Settings settings, char separatorHint) {
  public static final CsvOptions DEFAULT = new CsvOptions(Settings.NONE, ',');

  private static final int MOST_SKIPPED = 1_000_000;
  private static final int MOST_HEADER_ROWS = 50;

  /** Throws {@link OptionException} for a choice that no file can have. */
  public CsvOptions {
    Dialect.checkSeparator(
        Objects.requireNonNullElse(settings.get(Option.SEPARATOR), separatorHint));
    Character decimalMark = settings.get(Option.DECIMAL_MARK);
    if (decimalMark != null && decimalMark != '.' && decimalMark != ',') {
      throw new OptionException("the decimal mark must be a point or a comma");
    }
    Charset encoding = settings.get(Option.ENCODING);
    if (encoding != null && !Encoding.isSupported(encoding)) {
      throw new OptionException(
          "the encoding " + encoding + " is not supported; convert the file to UTF-8");
    }
    checkLines(settings);
    Character thousands = settings.get(Option.THOUSANDS_MARK);
    if (thousands != null
        && (NumberMarks.grouping(thousands) < 1 || thousands.equals(decimalMark))) {
      throw settings.invalid(
          Option.THOUSANDS_MARK,
          "a comma, point, blank or apostrophe that is not the decimal mark");
    }
    Character escape = settings.get(Option.ESCAPE);
    if (escape != null && (escape <= ' ' || escape > '~')) {
      throw settings.invalid(Option.ESCAPE, "a visible ASCII character, such as \\");
    }
  }

  private static void checkLines(Settings settings) {
    settings.number(Option.SKIP_ROWS, 0, MOST_SKIPPED, 0);
    int rows = settings.number(Option.HEADER_ROWS, 0, MOST_HEADER_ROWS, -1);
    Boolean header = settings.get(Option.HEADER);
    if (rows >= 0 && header != null && header != (rows > 0)) {
      throw new OptionException(
          Scope.option("header-rows " + rows)
              + " contradicts "
              + Scope.option(header ? "header" : "header false"));
    }
    String comment = settings.get(Option.COMMENT);
    if (comment != null && !comment.matches("[!#-~][ -~]*")) {
      throw settings.invalid(Option.COMMENT, "ASCII characters such as # or //");
    }
  }

  public <T> CsvOptions with(Option<T> option, T value) {
    return new CsvOptions(settings.with(option, value), separatorHint);
  }

  @Nullable Character separator() {
    return settings.get(Option.SEPARATOR);
  }

  /** Returns UTF-16, or any charset that agrees with ASCII; a byte order mark overrides it. */
  @Nullable Charset encoding() {
    return settings.get(Option.ENCODING);
  }

  @Nullable Boolean header() {
    Integer rows = headerRows();
    return rows == null ? settings.get(Option.HEADER) : Boolean.valueOf(rows > 0);
  }

  @Nullable Integer headerRows() {
    return settings.get(Option.HEADER_ROWS);
  }

  int skippedLines() {
    return Objects.requireNonNullElse(settings.get(Option.SKIP_ROWS), 0);
  }

  /** Returns the dialect with this separator, as far as it is given. */
  Dialect dialect(char separator, boolean padded) {
    char escape = Objects.requireNonNullElse(settings.get(Option.ESCAPE), '"');
    String comment = settings.get(Option.COMMENT);
    return new Dialect(
        (byte) separator,
        padded,
        (byte) (escape == '"' ? 0 : escape),
        comment == null ? Comments.NONE : Comments.marked(comment));
  }

  @Nullable Boolean dayFirst() {
    return settings.get(Option.DAY_FIRST);
  }

  @Nullable Character decimalMark() {
    return settings.get(Option.DECIMAL_MARK);
  }
}
