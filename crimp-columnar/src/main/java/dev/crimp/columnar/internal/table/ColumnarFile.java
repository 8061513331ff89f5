package dev.crimp.columnar.internal.table;

import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An open Parquet or Arrow file, of which any columns can be read without the others. */
public interface ColumnarFile {
  /** The most cells in a batch of a source, nested ones too, unless one row has more. */
  int BATCH_CELLS = 1 << 21;

  Schema schema();

  /** Returns the groups of rows, in order, with only these columns. */
  Groups groups(int[] columns);

  /** Returns the part of the file that has been handed out, from 0 to 1. */
  double fraction();

  /** Returns a few words on how the file is written. */
  String description();

  /** Returns the bytes of the file. */
  long size();

  /** Returns, once all is read, a sentence for each part of the file that is not kept. */
  List<String> warnings();

  /** Returns all the columns, with the origin. */
  default TableSource source() {
    return new Batches(
        this, schema(), groups(IntStream.range(0, schema().fields().size()).toArray()));
  }

  /** Returns some columns, with no origin. */
  default TableSource source(int[] columns) {
    List<Field> fields = IntStream.of(columns).mapToObj(schema().fields()::get).toList();
    return new Batches(this, new Schema(DataKind.TABLE, fields, Origin.NONE), groups(columns));
  }

  /** The row groups or record batches of a file. */
  interface Groups {
    /** Returns the next one, or null at the end. */
    @Nullable Group next();
  }

  /**
   * A row group or record batch.
   *
   * @param bytes about the size of its columns when they are not compressed
   */
  record Group(long rows, long bytes, List<Cursor> columns) {}

  /** One column of one group. */
  interface Cursor {
    /** Adds the work of decoding the next rows to {@code pieces}. */
    void take(int rows, List<Supplier<Column>> pieces);

    /**
     * Returns how many cells the next rows have, nested ones too; or, with no more work than that
     * many take, any count above {@code most}.
     */
    default long cells(int rows, long most) {
      return rows;
    }
  }
}
