package dev.crimp.points;

/**
 * How the records of a cloud lie in memory: {@code height} rows of {@code width} points, back to
 * back. A cloud that is not organised has one row. Immutable.
 */
public record CloudShape(PointLayout layout, int width, int height) {
  /** Throws {@link IllegalArgumentException} for a negative size, or points with no fields. */
  public CloudShape {
    if (width < 0 || height < 0) {
      throw new IllegalArgumentException(
          "a cloud cannot have " + width + " x " + height + " points");
    } else if (layout.fields().isEmpty() && width > 0 && height > 0) {
      throw new IllegalArgumentException("a point needs at least one field");
    }
  }

  /** Returns the count of points. */
  public long points() {
    return (long) width * height;
  }

  /** Returns the size of all the records, or {@link Long#MAX_VALUE} if it is more. */
  public long bytes() {
    int step = layout.pointStep();
    return points() > Long.MAX_VALUE / Math.max(1, step) ? Long.MAX_VALUE : points() * step;
  }
}
