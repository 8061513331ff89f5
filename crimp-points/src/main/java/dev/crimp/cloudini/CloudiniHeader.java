package dev.crimp.cloudini;

import dev.crimp.points.PointLayout;

/**
 * What a Cloudini stream says of its cloud. Immutable.
 *
 * @param height the number of rows, which is 1 unless the cloud is organised as an image
 */
public record CloudiniHeader(PointLayout layout, int width, int height, CloudiniOptions options) {
  /** Returns the number of points. */
  public long pointCount() {
    return (long) width * height;
  }
}
