package dev.crimp.points.internal.message;

/**
 * The flags that start each message's notes, which are the bytes of it that are in no column. The
 * notes of a batch's rows, end to end, are its side data, or there is none if every flag is 0.
 */
final class Notes {
  /** The message did not parse. All of it follows, and its row is null. */
  static final int WHOLE = 1;

  /** Four bytes of CDR header follow, which are not {@link #USUAL_HEADER}. */
  static final int HEADER = 2;

  /** The padding follows, since it is not all zeros. */
  static final int PADDING = 4;

  /** The bytes after the last member follow. */
  static final int TAIL = 8;

  /** Little-endian CDR with no options, read as a little-endian number. */
  static final int USUAL_HEADER = 0x100;

  private Notes() {}

  static boolean isBigEndian(int header) {
    return (header & USUAL_HEADER) == 0;
  }
}
