package dev.crimp.internal.scan;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sinks;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Context;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Chunk;
import dev.crimp.table.Filter;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Applies selections, and shows internal tables as public ones. A selection that does not suit its
 * table throws {@link IllegalArgumentException} at once.
 */
public final class Scans {
  private Scans() {}

  /**
   * Returns the selected part of a source, with no origin and no side data. Values stay as they are
   * stored, with their spelling, though the filter sees real coordinates unless the selection is
   * unscaled. A batch may have no rows.
   */
  public static TableSource select(TableSource source, Selection selection) {
    OptionalLong tail = selection.lastRows();
    return new SelectedSource(
        tail.isEmpty() ? source : new Tail(source, tail.getAsLong()), selection);
  }

  /** Returns a selection whose last rows have become a range of a table of so many rows. */
  static Selection ranged(Selection selection, long rows) {
    OptionalLong tail = selection.lastRows();
    return tail.isEmpty() ? selection : selection.rows(Math.max(0, rows - tail.getAsLong()), rows);
  }

  /** Reads some columns of a table, which are given by their places. */
  public interface Projection {
    TableSource of(int[] columns) throws IOException;
  }

  /** Does the same as {@link #select(TableSource, Selection)} with only the columns it needs. */
  public static TableSource select(Schema schema, Projection table, Selection selection)
      throws IOException {
    Query query = new Query(schema, true, selection);
    // Even counting rows takes a column.
    int[] needed =
        query.needed().isEmpty() && !schema.fields().isEmpty()
            ? new int[1]
            : query.needed().stream().toArray();
    int[] places =
        IntStream.of(query.columns()).map(column -> Arrays.binarySearch(needed, column)).toArray();
    // A path or a field of a packed byte has no place of its own, and is found again by its name.
    boolean stored = IntStream.of(places).allMatch(place -> place >= 0);
    Selection picked = selection.columnsAt(places);
    return select(
        table.of(needed),
        !stored ? selection : selection.types().map(picked::narrowedTo).orElse(picked));
  }

  /**
   * Shows an observer the side data in and next to the selected rows. Of the chunks that a filter
   * rules out, only the last is asked, since what follows the rows belongs to all of them.
   */
  public static void sideData(ContainerFile file, Selection selection, Consumer<byte[]> observer)
      throws IOException {
    Query query = new Query(file, selection);
    for (dev.crimp.internal.container.Chunk chunk : file.chunks()) {
      long end = chunk.firstRow() + chunk.rows();
      if (chunk.firstRow() <= query.selection().toRow()
          && end >= query.selection().fromRow()
          && (chunk.rows() == 0 || end == file.rows() || query.mayMatch(chunk))) {
        observer.accept(file.sideData(chunk));
      }
    }
  }

  /** Does the same for a file, and fetches only the chunks and columns that are needed. */
  public static TableSource select(ContainerFile file, Selection selection) {
    return new FileScan(file, selection);
  }

  /**
   * Returns a reader that decodes ahead. If the source's types are not settled, each batch has a
   * schema of its own.
   *
   * @param unscaled as {@link Selection#isUnscaled}
   */
  public static BatchReader reader(TableSource source, boolean unscaled, Context context) {
    return new SourceReader(source, unscaled, context, done -> {}, null);
  }

  /** Does the same, and runs {@code ending} once the last batch is decoded and taken. */
  public static BatchReader reader(
      TableSource source, boolean unscaled, Context context, Sinks.Ending ending) {
    return new SourceReader(source, unscaled, context, done -> {}, ending);
  }

  /** Returns a reader of the selected part of a file, which reports its progress. */
  public static BatchReader reader(ContainerFile file, Selection selection, Context context) {
    FileScan scan = new FileScan(file, selection);
    return new SourceReader(
        scan,
        selection.isUnscaled(),
        context,
        done -> context.progress().update((double) done / scan.batches(), file.bytes()),
        null);
  }

  /** Returns a reader of some chunks whose every batch overwrites the last. */
  public static BatchReader inPlace(
      ContainerFile file, Selection selection, Predicate<Chunk> wanted, Context context) {
    return new InPlaceReader(file, selection, wanted, context);
  }

  /** Returns a batch of a table with settled types as a reader would show it. */
  public static dev.crimp.table.Batch show(Schema schema, dev.crimp.internal.table.Batch batch) {
    return new View(schema, true, false).show(batch);
  }

  /** Returns false if a filter is true for no row that has these values, one row of each column. */
  public static boolean mayMatch(
      Filter.Bound filter, Map<Integer, dev.crimp.internal.table.Column> values) {
    return filter.mayMatch(new KnownValues(values));
  }

  /** Binds a filter to a table. Paths and the fields of packed bytes follow its columns. */
  public static Filter.Bound bind(Schema schema, Filter filter) {
    return Objects.requireNonNull(new Query(schema, true, Selection.ALL.where(filter)).filter());
  }

  /** Returns the places of the selected columns. */
  public static int[] columns(Schema schema, Selection selection) {
    return new Query(schema, true, selection).columns();
  }

  /** Returns what is known of the chunks that may have a selected row. */
  public static List<Chunk> chunks(ContainerFile file, Selection selection) {
    Query query = new Query(file, selection);
    return query.chunks(file).stream().map(query::facts).toList();
  }

  /** Returns the schema that a reader shows for a selection, such as {@link Selection#ALL}. */
  public static dev.crimp.table.Schema schema(Schema schema, Selection selection) {
    return new View(new Query(schema, true, selection).schema(), true, selection.isUnscaled())
        .schema();
  }

  /** Returns the schema that a caller's table is stored under. */
  public static Schema stored(dev.crimp.table.Schema schema) {
    List<Field> fields = new ArrayList<>();
    Facts facts = Facts.NONE;
    for (dev.crimp.table.Field field : schema.fields()) {
      fields.add(new Field(field.name(), field.type()));
      if (field.scale() != 1 || field.offset() != 0) {
        if (Collections.frequency(schema.names(), field.name()) > 1) {
          throw new IllegalArgumentException(
              "a scaled column needs a name of its own, and '" + field.name() + "' is repeated");
        }
        facts =
            facts.with(Scaling.FACT.of(field.name()), new Scaling(field.scale(), field.offset()));
      }
    }
    return new Schema(DataKind.valueOf(schema.kind().name()), fields, Origin.NONE, facts);
  }
}
