package dev.crimp.internal.spi;

import dev.crimp.internal.scan.RealCoordinates;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import java.io.IOException;
import java.util.List;

/** A kind that any suitable table can be written as. */
public interface Writer {
  /** Returns a sink that refuses what it cannot hold, or warns of what it changes. */
  TableSink<?> writer(Schema schema, Writing to) throws IOException;

  /** Returns the options that writing it takes. */
  default List<Option<?>> writeOptions() {
    return List.of();
  }

  /** Fails if the value of one of them is wrong, whatever the table. */
  default void check(Settings settings) {}

  /** Returns the form in which it takes a table. */
  default Form form() {
    return Form.REAL;
  }

  /** Returns false if it may have to round or leave out some of such a table. */
  default boolean keepsValues(Schema schema, Settings settings) {
    return true;
  }

  /** How batches are handed to a writer. */
  enum Form {
    /** As they are read: the types may change from one to the next. */
    AS_READ,
    /** The same, with real values in place of scaled integers. */
    REAL_AS_READ,
    /** With exactly the schema's types. */
    STORED,
    /** The same, and not yet rounded, since the format rounds in a way of its own. */
    UNROUNDED,
    /** With exactly the schema's types, and real values in place of scaled integers. */
    REAL,
    /** The same, with X, Y and Z as x, y and z, which readers of clouds look for. */
    REAL_POINTS;

    public boolean isUniform() {
      return this != AS_READ && this != REAL_AS_READ;
    }

    /** Returns a table with real values if this form has them. */
    public TableSource show(TableSource source) {
      boolean real = this == REAL || this == REAL_AS_READ || this == REAL_POINTS;
      return real ? RealCoordinates.of(source, this == REAL_POINTS) : source;
    }
  }
}
