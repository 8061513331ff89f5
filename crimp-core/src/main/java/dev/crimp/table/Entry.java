package dev.crimp.table;

import java.util.Objects;

/** A file, folder or link in a packed folder, or an array of an npz file. Immutable. */
public final class Entry {
  /** What an entry is. */
  public enum Type {
    /** A file or an array. */
    FILE,
    /** A folder, whose own entries are listed apart. */
    FOLDER,
    /** A symbolic link. */
    LINK
  }

  private final String name;
  private final Type type;
  private final String content;
  private final long bytes;
  private final long rows;

  /** Takes for {@code content} the kind of a file, or the target of a link. */
  public Entry(String name, Type type, String content, long bytes, long rows) {
    this.name = Objects.requireNonNull(name);
    this.type = Objects.requireNonNull(type);
    this.content = Objects.requireNonNull(content);
    this.bytes = bytes;
    this.rows = rows;
  }

  /** Returns its path below the top, with slashes, as it is stored; it may hold any text. */
  public String name() {
    return name;
  }

  /** Returns what it is. */
  public Type type() {
    return type;
  }

  /** Returns the kind of a file, such as {@code csv} or {@code bytes}; else the empty string. */
  public String kind() {
    return type == Type.FILE ? content : "";
  }

  /** Returns what a link points to; else the empty string. */
  public String target() {
    return type == Type.LINK ? content : "";
  }

  /** Returns the size of the original. */
  public long bytes() {
    return bytes;
  }

  /** Returns the count of its rows, points or voxels; 0 if it is not stored as one table. */
  public long rows() {
    return rows;
  }

  @Override
  public String toString() {
    return name;
  }
}
