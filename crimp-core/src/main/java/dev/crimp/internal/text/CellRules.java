package dev.crimp.internal.text;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What holds for all the cells of a file.
 *
 * @param separator an ASCII character that would make a text need quotes
 * @param padded whether blanks round a text are padding, as they always are round a number
 * @param dayFirst how to read 01/02/2024, or null to let each column show it
 * @param charset any charset that agrees with ASCII. In UTF-8, malformed text is read as
 *     Windows-1252
 * @param escape what may stand before a quote or itself inside quotes, or 0
 */
public record CellRules(
    byte separator,
    boolean padded,
    NumberMarks marks,
    @Nullable Boolean dayFirst,
    Charset charset,
    byte escape) {
  /** Takes the rules of a file whose quotes are doubled. */
  public CellRules(
      byte separator,
      boolean padded,
      NumberMarks marks,
      @Nullable Boolean dayFirst,
      Charset charset) {
    this(separator, padded, marks, dayFirst, charset, (byte) 0);
  }
}
