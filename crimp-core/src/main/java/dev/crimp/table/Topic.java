package dev.crimp.table;

/** The messages of one topic and type in a recording. Immutable. */
public final class Topic {
  private final String name;
  private final String type;
  private final String encoding;
  private final long messages;
  private final long bytes;
  private final long storedBytes;

  /** Takes what the accessors return. */
  public Topic(
      String name, String type, String encoding, long messages, long bytes, long storedBytes) {
    this.name = name;
    this.type = type;
    this.encoding = encoding;
    this.messages = messages;
    this.bytes = bytes;
    this.storedBytes = storedBytes;
  }

  /** Returns its name, such as {@code /points}. */
  public String name() {
    return name;
  }

  /** Returns the type of its messages, or the empty string if they have no schema. */
  public String type() {
    return type;
  }

  /** Returns how its messages are encoded, such as {@code cdr}. */
  public String encoding() {
    return encoding;
  }

  /** Returns the count of its messages. */
  public long messages() {
    return messages;
  }

  /** Returns the size of its messages, before the recording's own compression. */
  public long bytes() {
    return bytes;
  }

  /** Returns what its messages take in a {@code .crimp} file, and otherwise the same. */
  public long storedBytes() {
    return storedBytes;
  }

  @Override
  public String toString() {
    return name + " (" + type + ", " + messages + " messages)";
  }
}
