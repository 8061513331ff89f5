package dev.crimp.points;

import dev.crimp.CrimpException;
import dev.crimp.internal.lidar.History;

/** Decompresses the frames of one {@link FrameEncoder}, in their order. One thread at a time. */
public final class FrameDecoder {
  private final History history = new History();

  /** Starts at any key frame. */
  public FrameDecoder() {}

  /**
   * Returns the records of the next frame, in the layout that {@link CrimpPoints#shape} gives.
   *
   * @throws CrimpException if it is damaged, or needs a frame that this decoder has missed. The
   *     next key frame decodes again
   */
  public byte[] decompress(byte[] frame) {
    return history.during(() -> CrimpPoints.decompress(frame));
  }
}
