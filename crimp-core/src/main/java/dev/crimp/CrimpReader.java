package dev.crimp;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.scan.ScannedFile;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.scan.StoredSchemas;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.RandomAccess;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Chunk;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * Reads a {@code .crimp} file. Opening reads the header and the footer; after that, only the chunks
 * asked for are read, checked and decoded. Threads may share a reader, and interrupting one fails
 * only its own call.
 *
 * <pre>{@code
 * Selection hot = Selection.ALL.columns("time", "value").where(Filter.parse("value > 90"));
 * try (CrimpReader in = CrimpReader.open(Input.of(path)); BatchReader rows = in.scan(hot)) {
 *   for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
 *     float first = batch.column("value").getFloat(0);
 *   }
 * }
 * }</pre>
 *
 * <p>A selection that does not suit the file throws {@link IllegalArgumentException}.
 */
public final class CrimpReader implements Closeable {
  static {
    StoredSchemas.provide(reader -> reader.file.schema());
  }

  private final ScannedFile file;
  private final Context context;

  private CrimpReader(ScannedFile file, Context context) {
    this.file = file;
    this.context = context;
  }

  /**
   * Opens a file.
   *
   * @throws CrimpException if it is no whole {@code .crimp} file
   */
  public static CrimpReader open(Path path) throws IOException {
    return open(Input.of(path));
  }

  /** Opens any input, in the default context. */
  public static CrimpReader open(Input input) throws IOException {
    return open(input, Context.DEFAULT);
  }

  /**
   * Opens any input, and takes it over.
   *
   * <p>A {@link RandomAccess} is asked once for each end of the file, and again if the header or
   * footer is large. A scan then asks once for each run of neighbouring columns in a chunk.
   *
   * <p>A stream allows {@link #schema} and one {@link #scan}, front to back. If any other method
   * needs it first, it is copied to a temporary file and allows everything; after that scan, they
   * throw {@link IllegalStateException}. A table that came from a text file is always copied, since
   * only its footer settles its types.
   *
   * @throws CrimpException if it is no whole {@code .crimp} file; a stream may show that only later
   */
  public static CrimpReader open(Input input, Context context) throws IOException {
    return new CrimpReader(Scope.call(context, () -> ScannedFile.open(input, context)), context);
  }

  /**
   * Reads a file that is in memory. The array is not copied, and must not change.
   *
   * @throws CrimpException if it is no whole {@code .crimp} file
   */
  public static CrimpReader of(byte[] packed) {
    return new CrimpReader(
        new ScannedFile(ContainerFile.of(packed), Context.DEFAULT), Context.DEFAULT);
  }

  /** Returns the count of rows. */
  public long rows() {
    return seekable().rows();
  }

  /** Returns the names of the columns in order. Names may be empty and may repeat. */
  public List<String> columnNames() {
    return file.schema().fields().stream().map(field -> field.name()).toList();
  }

  /** Returns the schema of a scan of all columns, in which scaled integers are real values. */
  public Schema schema() {
    return schema(Selection.ALL);
  }

  /** Returns the schema of a scan. */
  public Schema schema(Selection selection) {
    return Scans.schema(file.schema(), selection);
  }

  /**
   * Starts to read some columns and rows, in the file's order. It skips the chunks that the range
   * or their statistics rule out, and decodes each of the others once, a few ahead of the caller on
   * the context's threads. Its batches stay good for as long as the caller keeps them.
   */
  public BatchReader scan(Selection selection) throws IOException {
    return file.scan(selection);
  }

  /**
   * Starts a scan for a query engine that has threads of its own. It reads only those of {@link
   * #chunks} that {@code wanted} accepts, on the caller's thread, in batches of at most 4,096 rows.
   * <b>Each batch is good only until the next is asked for</b>, since it may share its memory.
   */
  public BatchReader scanInPlace(Selection selection, Predicate<Chunk> wanted) throws IOException {
    return Scans.inPlace(file.seekable(), selection, wanted, context);
  }

  /**
   * Returns what the footer says of the chunks that a scan would read, with their columns counted
   * as in that scan. The facts are of all a chunk's rows, whether they are selected or not.
   */
  public List<Chunk> chunks(Selection selection) throws IOException {
    return Scans.chunks(file.seekable(), selection);
  }

  /**
   * Returns a new reader of the first column with this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public ColumnReader column(String name) {
    int index = columnNames().indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "no column is named \"" + name + "\"; there are " + columnNames());
    }
    return column(index);
  }

  /**
   * Returns a new reader of a column, counting from 0.
   *
   * @throws IndexOutOfBoundsException if there is none
   */
  public ColumnReader column(int index) {
    return new ColumnReader(seekable(), file.decoders(), context, index);
  }

  /**
   * Returns a reader of each named table that the file holds beside its main one, such as the
   * topics of a bag, in the order of their first rows. Several may have one name. They share the
   * file with this reader: none needs closing, and closing any of them closes the file.
   */
  public List<CrimpReader> streams() throws IOException {
    ContainerFile whole = file.seekable();
    return Scope.call(context, whole::streams).stream()
        .map(stream -> new CrimpReader(file.over(stream), context))
        .toList();
  }

  /** Returns the name of one of the {@link #streams}, or the empty string for a main table. */
  public String name() {
    return file.name();
  }

  private ContainerFile seekable() {
    try {
      return file.seekable();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closes the file, which its scans and column readers then cannot read. */
  @Override
  public void close() throws IOException {
    file.close();
  }
}
