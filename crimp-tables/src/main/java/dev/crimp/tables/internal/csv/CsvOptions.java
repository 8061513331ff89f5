package dev.crimp.tables.internal.csv;

import dev.crimp.internal.spi.Settings;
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
    return settings.get(Option.HEADER);
  }

  @Nullable Boolean dayFirst() {
    return settings.get(Option.DAY_FIRST);
  }

  @Nullable Character decimalMark() {
    return settings.get(Option.DECIMAL_MARK);
  }
}
