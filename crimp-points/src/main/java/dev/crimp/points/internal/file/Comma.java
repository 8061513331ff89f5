package dev.crimp.points.internal.file;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** What a comma means in lines of numbers. */
public enum Comma {
  SEPARATOR,
  DECIMAL_MARK,
  /** It belongs to a value, which is then no number. */
  NOTHING;

  private static final int SAMPLE_BYTES = 1 << 14;
  private static final Pattern COMMENT = Pattern.compile("(#|//)[^\r\n]*");
  private static final Pattern OTHER_SEPARATOR = Pattern.compile("[;|]|[^,\\s][ \t]+[^,\\s]");
  private static final Pattern POINT_IN_NUMBER = Pattern.compile("\\.\\d");

  /** Goes by the first rows that lie ahead. */
  public static Comma sniff(CloudInput in) throws IOException {
    String text = new String(in.peek(0, SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
    String sample = COMMENT.matcher(text).replaceAll("").strip();
    String row = sample.lines().findFirst().orElse("");
    if (!OTHER_SEPARATOR.matcher(row).find()) {
      return SEPARATOR;
    }
    return sample.contains(",") && !POINT_IN_NUMBER.matcher(sample).find() ? DECIMAL_MARK : NOTHING;
  }

  /** Returns whether this character lies between values. */
  public boolean separates(int character) {
    return character == ' '
        || character == '\t'
        || character == ';'
        || character == '|'
        || (character == ',' && this == SEPARATOR);
  }

  /** Exchanges commas and points, which turns a decimal comma into a point and back. */
  static byte exchange(byte character) {
    return character == ',' ? (byte) '.' : character == '.' ? (byte) ',' : character;
  }
}
