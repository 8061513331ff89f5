package dev.crimp.internal.spi;

import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** What only the module of clouds, or that of voxels, knows of them. One of its kinds says it. */
public interface Family {
  DataKind dataKind();

  /** Returns the schema with the types that its values have as raw records. */
  default Schema asRecords(Schema schema) {
    return schema;
  }

  /** Returns a writer of a table's own records if they may have padding, and otherwise null. */
  default @Nullable TableSink<?> paddedRecords(Schema schema, OutputStream out) throws IOException {
    return null;
  }

  /** Returns another table's rows in the order that this family keeps them in. */
  default TableSource inOwnOrder(TableSource source) throws IOException {
    return source;
  }

  /** Returns the raw form that such data is measured in, or null if that is its columns. */
  default byte @Nullable [] measuredForm(TableSource source) throws IOException {
    return null;
  }
}
