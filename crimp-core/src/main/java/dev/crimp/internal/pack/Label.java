package dev.crimp.internal.pack;

import java.time.Instant;

/**
 * What is known of an entry apart from its content. One that was read from a file is not trusted.
 *
 * @param name its path below the top, with slashes; empty for the top itself
 * @param bytes the size of the original
 * @param mode the twelve permission bits, or {@link #NO_MODE}
 * @param target what a link points to, and otherwise empty
 */
public record Label(String name, Type type, long bytes, Instant time, int mode, String target) {
  public static final int NO_MODE = -1;

  /** A type's place here is its code in files. */
  public enum Type {
    FILE,
    FOLDER,
    LINK,
    /** Bytes of an archive that lie between its files. */
    FRAMING
  }

  /** Returns the label of something that has nothing but a name and a size. */
  public static Label of(String name, Type type, long bytes) {
    return new Label(name, type, bytes, Instant.EPOCH, NO_MODE, "");
  }

  boolean hasContent() {
    return type == Type.FILE || type == Type.FRAMING;
  }
}
