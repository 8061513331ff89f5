package dev.crimp.points.internal.mcap;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Writes a bag of some kind. It refuses entries that make no valid one. */
public interface EntryWriter extends Closeable {
  /** Takes the next entry, in the order of {@link Entries}. */
  void write(Entry entry) throws IOException;

  /** Ends the file, with its index. */
  void finish() throws IOException;

  /** Returns, at the end, a sentence for each thing that this kind of bag has no place for. */
  default List<String> warnings() {
    return List.of();
  }

  /** Deletes any temporary file, and leaves the output open. */
  @Override
  default void close() throws IOException {}
}
