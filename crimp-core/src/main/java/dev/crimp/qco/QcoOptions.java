package dev.crimp.qco;

/**
 * How {@link Qco} writes.
 *
 * @param layout which of the two layouts to write
 * @param level ranges are merged from about 2<sup>level</sup> quantiles: 0 to 12, or in the 2021
 *     layout, where q_compress calls it the depth, 0 to 15
 */
public record QcoOptions(Layout layout, int level) {
  /** The final layout at level 8. */
  public static final QcoOptions DEFAULT = new QcoOptions(Layout.FINAL, 8);

  /** The 2021 layout at depth 6. */
  public static final QcoOptions DEFAULT_2021 = new QcoOptions(Layout.JUNE_2021, 6);

  /** The two layouts. No version of q_compress reads both. */
  public enum Layout {
    /** That of q_compress up to 0.3: one bit stream, and no 16-bit types. */
    JUNE_2021,
    /** That of q_compress 0.11: chunks, deltas and common divisors. */
    FINAL;

    /** Returns the highest level of this layout. */
    public int maxLevel() {
      return this == FINAL ? 12 : 15;
    }
  }

  /** Throws {@link IllegalArgumentException} for a level that the layout does not have. */
  public QcoOptions {
    if (level < 0 || level > layout.maxLevel()) {
      throw new IllegalArgumentException(
          "level " + level + " is outside 0 to " + layout.maxLevel());
    }
  }

  /** Returns these options at another level. */
  public QcoOptions withLevel(int level) {
    return new QcoOptions(layout, level);
  }
}
