package dev.crimp.points.internal.las;

import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** The extended VLRs of a COPC file, without its hierarchy, which lists the compressed chunks. */
final class CopcTail extends InputStream {
  static final String USER = "copc";

  private static final int INFO = 1;
  private static final int HIERARCHY = 1000;

  /** Where the first record says that the hierarchy starts. */
  private static final int ROOT_PAGE = 40;

  private final CloudInput in;
  private final Consumer<String> warnings;

  /** How many records may still be the hierarchy. */
  private long candidates;

  private long leftInRecord;

  /** Takes an input that, once this is read, is at the first extended record. */
  CopcTail(CloudInput in, LasHeader header, Consumer<String> warnings) {
    this.in = in;
    this.warnings = warnings;
    this.candidates = header.extendedCount();
  }

  /** Returns whether the header of a LAZ file says that one of its extended VLRs is a hierarchy. */
  static boolean follows(LasHeader header) {
    long root = 0;
    for (Vlr vlr : header.vlrs()) {
      if (vlr.is(USER, HIERARCHY)) {
        return false;
      } else if (vlr.is(USER, INFO) && vlr.content().length >= ROOT_PAGE + Long.BYTES) {
        root = LasHeader.view(vlr.content()).getLong(ROOT_PAGE);
      }
    }
    return LasHeader.isCompressed(header.bytes())
        && header.evlrsStart() > 0
        && header.waveformsStart() == 0
        && root > header.evlrsStart();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    if (leftInRecord == 0) {
      nextRecord();
    }
    int count = in.read(into, at, (int) Math.min(length, leftInRecord));
    leftInRecord -= Math.max(0, count);
    return count;
  }

  private void nextRecord() throws IOException {
    Evlr next = candidates-- > 0 ? Evlr.peek(in) : null;
    leftInRecord = Long.MAX_VALUE;
    if (next == null) {
      warnings.accept(
          "the COPC hierarchy that the header names is missing, so the last extended VLR is kept"
              + " as trailing bytes");
    } else if (next.user().equals(USER) && next.id() == HIERARCHY) {
      for (long left = next.size(); left > 0 && in.peek(0) >= 0; ) {
        left -= in.take((int) Math.min(Part.BLOCK_BYTES, left)).length;
      }
    } else {
      leftInRecord = next.size();
    }
  }
}
