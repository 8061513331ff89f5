package dev.crimp.cli.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers for people, the same in every locale. It avoids the JDK's slow-starting formatter. */
public final class Units {
  private static final String PREFIXES = "kMGTPE";

  private Units() {}

  /** Returns a size such as {@code 912 B} or {@code 4.96 MB}; a kB is 1,000 bytes. */
  public static String size(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    double value = bytes / 1000.0;
    int prefix = 0;
    for (; value >= 999.5; prefix++) {
      value /= 1000;
    }
    int places = value < 9.995 ? 2 : value < 99.95 ? 1 : 0;
    return fixed(value, places) + " " + PREFIXES.charAt(prefix) + "B";
  }

  /** Returns how many times smaller {@code after} is, such as {@code 6.10x}. */
  public static String ratio(long before, long after) {
    return after == 0 ? "-" : fixed((double) before / after, 2) + "x";
  }

  public static String secondsSince(long startNanos) {
    return fixed((System.nanoTime() - startNanos) / 1e9, 2) + " s";
  }

  /** Returns a count such as {@code 336,776}. */
  public static String count(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Returns a count and its noun, such as {@code 1 row} or {@code 2 rows}. */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  public static String fixed(double value, int places) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString()
        : "-";
  }
}
