package dev.crimp.internal.spi;

import dev.crimp.internal.io.Source;
import dev.crimp.table.Entry;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind that holds other files, each with a table of its own. Its own table only lists them. Every
 * method takes that table, plain or stored, with the input that it is read from, and takes the
 * place of any other use of it.
 */
public interface Archive {
  /** What a comparison found, in the words that go before and after the original's name. */
  record Likeness(String same, String detail, boolean rounded) {}

  /** Returns what its files are called, such as "arrays". */
  String noun();

  List<Entry> list(Table archive) throws IOException;

  /** Returns the table of an entry, which lives as long as the input; refuses an unknown name. */
  Table entry(Table archive, String name, Source input) throws IOException;

  /**
   * Returns that of the entry which needs no name, or null. Nothing is used up until it is read.
   */
  default @Nullable Table sole(Table archive, Source input) throws IOException {
    return null;
  }

  /** Writes all of a plain one as a {@code .crimp} file. */
  void store(Table archive, Writing to, Recording.Host host) throws IOException;

  /** Returns whether it is known to come back byte for byte. */
  boolean keepsBytes(Table archive);

  /** Writes the one file that it was. */
  void restore(Table archive, OutputStream out) throws IOException;

  /** Decodes all of a stored one. */
  default void check(Table archive) throws IOException {
    restore(archive, OutputStream.nullOutputStream());
  }

  /**
   * Compares a stored one with its original, or throws the first difference.
   *
   * @param exact whether it is known that nothing was rounded
   */
  Likeness compare(Table archive, Source input, Source original, Settings reading, boolean exact)
      throws IOException;
}
