package dev.crimp.internal.scan;

import dev.crimp.ColumnType;
import dev.crimp.internal.column.Statistics;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.role.Unpacking;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Narrowing;
import dev.crimp.internal.table.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that can be asked of a table: its own, then the fields of its packed bytes, then the
 * paths into its structs. Immutable.
 */
final class Offer {
  /** Gives a column of the table, as its type or a {@link Narrowing} of that. */
  interface Reader {
    Column read(int column, ColumnType type);
  }

  private final Schema stored;
  private final Unpacking unpacking;
  private final List<FieldPath> paths;
  private final Schema schema;
  private final int firstPath;

  Offer(Schema stored, Unpacking unpacking, List<FieldPath> paths) {
    this.stored = stored;
    this.unpacking = unpacking;
    this.paths = paths;
    Schema apart = unpacking.schema();
    firstPath = apart.fields().size();
    List<Field> fields = new ArrayList<>(apart.fields());
    paths.forEach(path -> fields.add(path.field()));
    schema = new Schema(apart.kind(), fields, apart.origin(), apart.facts());
  }

  Schema schema() {
    return schema;
  }

  private @Nullable FieldPath path(int column) {
    return column < firstPath ? null : paths.get(column - firstPath);
  }

  /** Returns the table's column that a column is made of. */
  int source(int column) {
    FieldPath path = path(column);
    return path == null ? unpacking.source(column) : path.column();
  }

  /** Returns as much of the type of its {@link #source} as a column of a wanted type needs. */
  ColumnType needed(int column, ColumnType wanted) {
    FieldPath path = path(column);
    if (path != null) {
      return path.narrow();
    }
    return wanted.valueType().isNested() ? wanted : stored.fields().get(source(column)).type();
  }

  Column column(int column, ColumnType wanted, Reader table) {
    FieldPath path = path(column);
    Column source = table.read(source(column), needed(column, wanted));
    return path == null
        ? unpacking.column(column, source)
        : Narrowing.apply(path.extract(source), wanted);
  }

  /** Returns what a chunk's entry in the footer says of a column, which is nothing for a path. */
  @Nullable Statistics statistics(Chunk chunk, int column) {
    if (path(column) != null) {
      return null;
    }
    Statistics own = chunk.statistics(source(column));
    Column bounds = own.bounds();
    return new Statistics(
        own.nulls(), own.hasNaN(), bounds == null ? null : unpacking.bounds(column, bounds));
  }
}
