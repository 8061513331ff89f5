package dev.crimp.tables.internal.csv;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How to read a CSV file. Whatever is null is detected.
 *
 * @param separator an ASCII character other than a quote or a line end
 * @param encoding UTF-16, or any charset that agrees with ASCII; a byte order mark overrides it
 * @param header whether the first row of the table names its columns
 * @param dayFirst whether 01/02/2024 is the first of February
 * @param decimalMark a point or a comma
 * @param separatorHint the separator to prefer where the content leaves a choice
 */
public record CsvOptions(
    @Nullable Character separator,
    @Nullable Charset encoding,
    @Nullable Boolean header,
    @Nullable Boolean dayFirst,
    @Nullable Character decimalMark,
    char separatorHint) {

  public static final CsvOptions DEFAULT = new CsvOptions(null, null, null, null, null, ',');

  /** Throws {@link IllegalArgumentException} for a choice that no file can have. */
  public CsvOptions {
    Dialect.checkSeparator(separator == null ? separatorHint : separator);
    if (decimalMark != null && decimalMark != '.' && decimalMark != ',') {
      throw new IllegalArgumentException("the decimal mark must be a point or a comma");
    }
    if (encoding != null && !Encoding.isSupported(encoding)) {
      throw new IllegalArgumentException(
          "the encoding " + encoding + " is not supported; convert the file to UTF-8");
    }
  }

  public CsvOptions withSeparator(@Nullable Character value) {
    return new CsvOptions(value, encoding, header, dayFirst, decimalMark, separatorHint);
  }

  public CsvOptions withEncoding(@Nullable Charset value) {
    return new CsvOptions(separator, value, header, dayFirst, decimalMark, separatorHint);
  }

  public CsvOptions withHeader(@Nullable Boolean value) {
    return new CsvOptions(separator, encoding, value, dayFirst, decimalMark, separatorHint);
  }

  public CsvOptions withDayFirst(@Nullable Boolean value) {
    return new CsvOptions(separator, encoding, header, value, decimalMark, separatorHint);
  }

  public CsvOptions withDecimalMark(@Nullable Character value) {
    return new CsvOptions(separator, encoding, header, dayFirst, value, separatorHint);
  }
}
