package dev.crimp.cli.internal.io;

import dev.crimp.CrimpException;
import dev.crimp.io.FileException;
import dev.crimp.io.OptionException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A message for the user, complete with the file's name, and the exit code that goes with it. */
public final class Failure extends RuntimeException {
  public static final int BAD_DATA = 1;
  public static final int BAD_USAGE = 2;

  private static final long serialVersionUID = 1L;

  private final int exitCode;

  private Failure(int exitCode, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.exitCode = exitCode;
  }

  /** The command line is wrong. */
  public static Failure usage(String message) {
    return new Failure(BAD_USAGE, message, null);
  }

  /** A file cannot be used. */
  public static Failure of(String file, String reason) {
    return new Failure(BAD_DATA, file + ": " + reason, null);
  }

  /** Explains whatever was thrown during work on {@code file}. */
  public static Failure of(String file, Throwable cause) {
    if (cause instanceof Failure failure) {
      return failure;
    }
    // An input that changed under its reader says so as it is closed, and that is the real cause.
    for (Throwable later : cause.getSuppressed()) {
      if (later instanceof FileException changed) {
        return of(file, changed);
      }
    }
    if (cause instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return of(file, unchecked.getCause());
    } else if (cause instanceof OptionException) {
      return usage(String.valueOf(cause.getMessage()));
    } else if (cause instanceof FileException named) {
      Throwable root = named.getCause();
      String reason = named.reason().isEmpty() ? "" : ": " + named.reason();
      return new Failure(
          BAD_DATA, named.file() + reason + (root == null ? "" : ": " + explain(root)), root);
    }
    return new Failure(BAD_DATA, file + ": " + explain(cause), cause);
  }

  private static String explain(Throwable cause) {
    if (cause instanceof UncheckedIOException unchecked) {
      return explain(Objects.requireNonNullElse(unchecked.getCause(), new IOException()));
    } else if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (cause instanceof FileSystemException fault) {
      return Objects.requireNonNullElse(fault.getReason(), "the file system refused");
    } else if (cause instanceof InvalidPathException) {
      return NameEncoding.fault();
    } else if (cause instanceof EOFException) {
      return "the file is cut short";
    } else if (cause instanceof CrimpException || cause instanceof IOException) {
      return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    } else if (cause instanceof OutOfMemoryError) {
      return "out of memory; use fewer --threads, or allow more with JAVA_OPTS=-Xmx8g";
    }
    return "internal error (" + cause + "); --debug shows where";
  }

  public int exitCode() {
    return exitCode;
  }

  /** Returns whether the reader of our output went away, as {@code head} does. */
  public boolean isClosedPipe() {
    return getCause() instanceof IOException cause
        && String.valueOf(cause.getMessage()).contains("Broken pipe");
  }
}
