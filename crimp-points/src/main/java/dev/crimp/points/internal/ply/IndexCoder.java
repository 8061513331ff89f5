package dev.crimp.points.internal.ply;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;

/**
 * Codes the vertex indices of faces, which mostly repeat or lie near a recent one. Each takes a
 * byte: three bits pick one of the last eight, and five hold the difference from it or say that a
 * second stream does. One instance either writes or reads.
 */
final class IndexCoder {
  private static final int RECENT = 8;
  private static final int FAR = 31;

  private final long[] recent = new long[RECENT];
  private int count;

  void write(long index, ByteWriter codes, ByteWriter differences) {
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int back = 0; back < RECENT; back++) {
      long distance = Math.abs(index - recent(back));
      if (distance < least) {
        least = distance;
        best = back;
      }
    }
    long difference = index - recent(best);
    boolean near = -FAR / 2 <= difference && difference <= FAR / 2;
    codes.u8((near ? (int) difference + FAR / 2 : FAR) * RECENT + best);
    if (!near) {
      differences.signedVarint(difference);
    }
    recent[count++ & (RECENT - 1)] = index;
  }

  long read(ByteReader codes, ByteReader differences) {
    int code = codes.u8();
    long difference = code / RECENT == FAR ? differences.signedVarint() : code / RECENT - FAR / 2;
    long index = recent(code % RECENT) + difference;
    recent[count++ & (RECENT - 1)] = index;
    return index;
  }

  private long recent(int back) {
    return recent[(count - 1 - back) & (RECENT - 1)];
  }
}
