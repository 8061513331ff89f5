package dev.crimp.internal.limit;

import dev.crimp.CrimpException;
import java.util.Locale;

/**
 * The limits that users can change, with the system property {@code crimp.limit.NAME} or the
 * command's {@code --limit NAME=N}. docs/safety.md lists them.
 */
public enum Limit {
  /** The bytes of one array whose size an input states. */
  MEMORY(Runtime.getRuntime().maxMemory()),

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

  public String property() {
    return property;
  }

  public long get() {
    return Scope.current().limit(dev.crimp.io.Limit.valueOf(name()));
  }

  /** Returns the limit, cut to what an array can hold. */
  public int getInt() {
    return (int) Math.min(get(), Claim.MAX_LENGTH);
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

  /** Refuses a value past the limit; {@code what} is such as "the count of fields". */
  public void check(long value, String what) {
    if (value > get()) {
      throw new CrimpException(passed(what + " is " + value));
    }
  }

  /** Completes a statement of what is too large with this limit and the way to raise it. */
  public String passed(String statement) {
    return statement
        + ", past the "
        + label
        + " limit of "
        + get()
        + (this == MEMORY && get() == usual
            ? "; give Java a larger heap with -Xmx"
            : "; raise it with "
                + Scope.option("limit " + label + "=N")
                + " or -D"
                + property
                + "=N");
  }

  @Override
  public String toString() {
    return label;
  }
}
