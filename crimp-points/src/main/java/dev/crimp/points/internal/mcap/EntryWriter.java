package dev.crimp.points.internal.mcap;

import java.io.IOException;

/** Writes a bag of some kind. It refuses entries that make no valid one. */
public interface EntryWriter {
  /** Takes the next entry, in the order of {@link Entries}. */
  void write(Entry entry) throws IOException;

  /** Ends the file, with its index. */
  void finish() throws IOException;
}
