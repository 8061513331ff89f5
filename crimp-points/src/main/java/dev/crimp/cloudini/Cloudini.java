package dev.crimp.cloudini;

import dev.crimp.points.PointLayout;
import java.util.Arrays;

/**
 * Reads and writes Cloudini streams, each of which holds one point cloud. For a run of clouds,
 * {@link CloudiniEncoder} and {@link CloudiniDecoder} work on the caller's buffers.
 *
 * <p>A damaged stream, or a cloud that the format cannot hold, throws {@link
 * dev.crimp.CrimpException}. Points that do not fill their array throw {@link
 * IllegalArgumentException}. Threads may share these methods.
 */
public final class Cloudini {
  private Cloudini() {}

  /** Compresses a cloud that is not organised with the default options, which are exact. */
  public static byte[] compress(byte[] points, PointLayout layout) {
    return compress(points, layout, CloudiniOptions.DEFAULT);
  }

  /** Compresses a cloud that is not organised. {@code points} holds a whole number of points. */
  public static byte[] compress(byte[] points, PointLayout layout, CloudiniOptions options) {
    return compress(points, layout, points.length / Math.max(1, layout.pointStep()), 1, options);
  }

  /** Compresses {@code height} rows of {@code width} points, which fill {@code points}. */
  public static byte[] compress(
      byte[] points, PointLayout layout, int width, int height, CloudiniOptions options) {
    try (CloudiniEncoder encoder = new CloudiniEncoder(layout, options)) {
      byte[] stream = Memory.bytes(encoder.maxCompressedSize((long) width * height));
      if ((long) width * height * layout.pointStep() != points.length) {
        throw new IllegalArgumentException(
            points.length + " bytes are not " + width + " x " + height + " points");
      }
      return Arrays.copyOf(stream, encoder.encode(points, 0, width, height, stream, 0));
    }
  }

  /** Returns the points of a stream, in the layout that {@link #header} gives. */
  public static byte[] decompress(byte[] stream) {
    return decompress(stream, 0, stream.length);
  }

  /** Returns the points of the stream that fills a slice. */
  public static byte[] decompress(byte[] stream, int offset, int length) {
    try (CloudiniDecoder decoder = new CloudiniDecoder()) {
      return decoder.decode(stream, offset, length);
    }
  }

  /** Returns the number of points that the header states, without decoding them. */
  public static long count(byte[] stream) {
    return count(stream, 0, stream.length);
  }

  /** Returns the number of points that the header in a slice states. */
  public static long count(byte[] stream, int offset, int length) {
    return header(stream, offset, length).pointCount();
  }

  /** Returns what a stream holds, without decoding it. */
  public static CloudiniHeader header(byte[] stream) {
    return header(stream, 0, stream.length);
  }

  /** Returns what the stream in a slice holds. The slice may end anywhere after the header. */
  public static CloudiniHeader header(byte[] stream, int offset, int length) {
    return HeaderReader.read(stream, offset, length).describe();
  }

  /** Returns whether a slice starts with Cloudini's magic. */
  public static boolean isStream(byte[] bytes, int offset, int length) {
    return HeaderReader.hasMagic(bytes, offset, length);
  }
}
