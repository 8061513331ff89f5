package dev.crimp.internal.pack;

import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An entry that is to be packed. Its content may be opened more than once, on any thread. */
public interface Item extends Closeable {
  /** An open content, and what to close once it is read. */
  record Content(TableSource source, Closeable resource) implements Closeable {
    @Override
    public void close() throws IOException {
      resource.close();
    }
  }

  Label label();

  /** Opens it as a table with an origin, or returns null if it is to be kept as bytes. */
  @Nullable Content table() throws IOException;

  Content bytes() throws IOException;

  /** Returns the name of its stream. Only entries with the same one share chunks. */
  String stream(Schema schema);

  /**
   * Is told, in the order of the entries, how this one is stored.
   *
   * @param fault why it could not be read as a table; empty if nothing is wrong with it
   */
  default void stored(Schema schema, String fault) {}

  @Override
  default void close() throws IOException {}
}
