package dev.crimp.internal.container;

/**
 * One fault in a file, and the rows that it costs.
 *
 * @param rows how many rows are lost, from {@code firstRow} on; {@link #UNKNOWN} if all that follow
 * @param losesData whether anything of the original is gone, which may also be no row
 */
public record Damage(long firstRow, long rows, boolean losesData, String cause) {
  public static final long UNKNOWN = -1;

  static Damage harmless(String cause) {
    return new Damage(0, 0, false, cause);
  }

  @Override
  public String toString() {
    if (rows == UNKNOWN) {
      return "any rows from " + firstRow + " on are lost: " + cause;
    } else if (rows > 0) {
      return "rows " + firstRow + " to " + (firstRow + rows - 1) + " are lost: " + cause;
    }
    return (losesData ? "something other than rows is lost: " : "nothing is lost: ") + cause;
  }
}
