package dev.crimp.points;

import dev.crimp.WriteOptions;
import dev.crimp.internal.lidar.History;

/**
 * Compresses the frames of one live sensor, one at a time. A key frame is what {@link CrimpPoints}
 * gives. The frames after it keep its model of a spinning lidar, which saves time and bytes, and
 * need a {@link FrameDecoder} that has seen every frame since. Other clouds, and all frames in the
 * fast mode or with points that may be reordered, are key frames. One thread at a time.
 */
public final class FrameEncoder {
  private final History history = new History();
  private final WriteOptions options;
  private final int keyInterval;
  private long frames;

  /**
   * Starts a stream whose first frame, and every {@code keyInterval}th after it, is a key frame.
   *
   * @throws IllegalArgumentException if the interval is below 1
   */
  public FrameEncoder(WriteOptions options, int keyInterval) {
    if (keyInterval < 1) {
      throw new IllegalArgumentException("a key frame every " + keyInterval + " frames");
    }
    this.options = options;
    this.keyInterval = keyInterval;
  }

  /**
   * Compresses the next frame, as {@link CrimpPoints#compress(byte[], CloudShape, WriteOptions)}.
   */
  public byte[] compress(byte[] points, CloudShape shape) {
    // Such a frame is compressed in two orders, and a history can follow only one.
    if (options.loss().reorders()) {
      return CrimpPoints.compress(points, shape, options);
    }
    if (frames++ % keyInterval == 0) {
      history.clear();
    }
    return history.during(() -> CrimpPoints.compress(points, shape, options));
  }
}
