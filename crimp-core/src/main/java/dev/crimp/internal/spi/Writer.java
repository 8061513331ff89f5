package dev.crimp.internal.spi;

import dev.crimp.internal.role.Convention;
import dev.crimp.internal.scan.RealCoordinates;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** Returns how readers of this kind expect a cloud or a model; null if any fields will do. */
  default @Nullable Convention convention() {
    return null;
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
    REAL;

    public boolean isUniform() {
      return this != AS_READ && this != REAL_AS_READ;
    }

    public boolean isReal() {
      return this == REAL || this == REAL_AS_READ;
    }

    /** Returns a table with real values if this form has them. */
    public TableSource show(TableSource source) {
      return isReal() ? RealCoordinates.of(source) : source;
    }
  }
}
