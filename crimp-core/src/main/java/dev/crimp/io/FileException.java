package dev.crimp.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A fault that says which file it is about: an output that cannot be written, an input that changed
 * while it was read, or the second of two files.
 */
public final class FileException extends IOException {
  private static final long serialVersionUID = 1L;

  /** The name of the file. */
  private final String file;

  /** What went wrong. */
  private final String reason;

  /** Takes a reason, which may be empty if the cause says it all. */
  public FileException(String file, String reason, @Nullable Throwable cause) {
    super(
        file + (reason.isEmpty() ? "" : ": " + reason) + (cause == null ? "" : ": " + cause),
        cause);
    this.file = file;
    this.reason = reason;
  }

  /** Returns the name of the file. */
  public String file() {
    return file;
  }

  /** Returns what went wrong, without the file's name or the cause. */
  public String reason() {
    return reason;
  }
}
