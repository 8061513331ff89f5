package dev.crimp;

/** The input is damaged, unsupported or past a limit. Every format reports bad input this way. */
public final class CrimpException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Where the fault is, or -1. */
  private final long offset;

  /** The cause in plain words. */
  private final String reason;

  /** A fault found at byte {@code offset} of the input. */
  public CrimpException(long offset, String reason) {
    super(offset < 0 ? reason : "at byte " + offset + ": " + reason);
    this.offset = offset;
    this.reason = reason;
  }

  /** A fault that has no byte offset. */
  public CrimpException(String reason) {
    this(-1, reason);
  }

  /** Returns the byte offset in the input where the fault was found, or -1 if it has none. */
  public long offset() {
    return offset;
  }

  /** Returns the cause in plain words, without the offset. */
  public String reason() {
    return reason;
  }
}
