package dev.crimp.io;

import java.util.Objects;

/** Something that the user should know about a file, and that is no error. Immutable. */
public final class Notice {
  /** What a notice is about. Later releases may add more. */
  public enum Code {
    /** How the input was read, where it might have been read another way. Nothing is lost. */
    NOTE,
    /** A part of the input that is neither stored nor made again by a writer. */
    UNREAD,
    /** A way in which the output differs from the input. */
    CHANGED,
    /** An option that had no effect. */
    IDLE_OPTION,
    /** Damage that was stepped over, and the rows that it cost. */
    DAMAGE
  }

  private final Code code;
  private final String file;
  private final String message;

  /** Takes the name of the file that it is about, and a sentence with no full stop. */
  public Notice(Code code, String file, String message) {
    this.code = Objects.requireNonNull(code);
    this.file = Objects.requireNonNull(file);
    this.message = Objects.requireNonNull(message);
  }

  /** Returns what it is about. */
  public Code code() {
    return code;
  }

  /** Returns the name of the file. */
  public String file() {
    return file;
  }

  /** Returns the sentence. It may quote the file's text as it is, control characters too. */
  public String message() {
    return message;
  }

  @Override
  public String toString() {
    return file + ": " + message;
  }
}
