package dev.crimp.io;

import dev.crimp.CrimpException;
import dev.crimp.internal.platform.Machine;
import java.util.Locale;

/**
 * The bounds on what an input may ask for; {@link Context#withLimit} changes one. Later releases
 * may add more.
 */
public enum Limit {
  /** The bytes of one array whose size an input states. By default, the heap. */
  MEMORY(Machine.heapBytes()),
  /** The bytes in memory for each stored byte, in what is decoded whole. */
  EXPANSION(1 << 20),
  /** The cells of a dense grid that a file describes, or the items that reading it visits. */
  COUNT(1L << 36),
  /** The columns or fields of a plain file. */
  COLUMNS(1 << 16),
  /** The bytes of one line of a text file. */
  LINE(16_000_000),
  /** The bytes of one point's record in a Cloudini stream. */
  POINT(1 << 20),
  /** The bytes of a name in a plain file. */
  NAME(1 << 20),
  /** The bytes of a plain file's header. */
  HEADER(1 << 26),
  /** The depth of nested structures in a plain file. */
  NESTING(1000);

  private final long usual;
  private final String label;
  private final String property;

  Limit(long usual) {
    this.usual = usual;
    label = name().toLowerCase(Locale.ROOT);
    property = "crimp.limit." + label;
  }

  /** Returns the value of the system property {@code crimp.limit.NAME}, or else the usual one. */
  long byDefault() {
    String text = System.getProperty(property);
    if (text == null) {
      return usual;
    }
    long value = parse(text);
    if (value < 1) {
      throw new CrimpException(property + " is '" + text + "', and must be a count such as 64m");
    }
    return value;
  }

  /** Reads a count, which may end in k, m or g for powers of 1,024. Returns -1 if it is none. */
  public static long parse(String text) {
    String count = text.toLowerCase(Locale.ROOT);
    int power = count.isEmpty() ? 0 : "kmg".indexOf(count.charAt(count.length() - 1)) + 1;
    try {
      long number = Long.parseLong(power == 0 ? count : count.substring(0, count.length() - 1));
      return number < 1 ? -1 : Math.multiplyExact(number, 1L << (10 * power));
    } catch (NumberFormatException | ArithmeticException e) {
      return -1;
    }
  }

  /** Returns the name in lower case, as messages and system properties spell it. */
  @Override
  public String toString() {
    return label;
  }
}
