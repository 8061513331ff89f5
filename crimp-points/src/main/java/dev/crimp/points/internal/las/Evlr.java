package dev.crimp.points.internal.las;

import dev.crimp.points.internal.file.CloudInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What the 60 bytes before an extended variable-length record say.
 *
 * @param size the bytes of the whole record
 */
record Evlr(String user, int id, long size) {
  private static final int HEADER_SIZE = 60;

  /** Returns the record that comes next, and stays before it; or null if none can start there. */
  static @Nullable Evlr peek(CloudInput in) throws IOException {
    byte[] head = in.peek(0, HEADER_SIZE);
    if (head.length < HEADER_SIZE) {
      return null;
    }
    // Up to its length, it is laid out as a VLR is.
    Vlr start = new Vlr(head);
    long size = HEADER_SIZE + LasHeader.view(head).getLong(Vlr.LENGTH);
    return size < HEADER_SIZE ? null : new Evlr(start.user(), start.id(), size);
  }

  boolean isWaveforms() {
    return user.equals("LASF_Spec") && id == 0xFFFF;
  }
}
