package dev.crimp.internal.scan;

import dev.crimp.CrimpException;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerStream;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.container.SharedDecoders;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Selection;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An open {@code .crimp} file. A stream is read front to back if one scan is all that is asked of
 * it, and is otherwise copied to a temporary file. Threads may share it.
 */
public final class ScannedFile implements Closeable {
  private final Context context;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private @Nullable ContainerFile file;
  private @Nullable SharedDecoders decoders;

  /** Of a stream that nothing has taken yet: its bytes from the first on, and its batches. */
  private @Nullable Supplier<InputStream> unreadBytes;

  private @Nullable TableSource unreadTable;
  private @Nullable Schema streamed;

  public ScannedFile(ContainerFile file, Context context) {
    this.context = context;
    adopt(file);
  }

  private ScannedFile(Context context) {
    this.context = context;
  }

  /** Takes over the input. Call it in the scope of the context. */
  public static ScannedFile open(Input input, Context context) throws IOException {
    if (input.stream().isEmpty() && !input.path().map(ScannedFile::isPipe).orElse(false)) {
      return new ScannedFile(ContainerFile.open(RandomInput.open(input)), context);
    }
    ScannedFile opened = new ScannedFile(context);
    try {
      opened.peek(input);
      return opened;
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  private static boolean isPipe(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  private void adopt(ContainerFile opened) {
    resources.push(opened);
    file = opened;
    decoders = new SharedDecoders(opened);
    resources.push(decoders::clear);
  }

  /** Reads the header and the first chunk, which tell whether the footer can change a type. */
  private void peek(Input input) throws IOException {
    Source source = Source.open(input);
    resources.push(source);
    Recording bytes = new Recording(source.stream());
    ContainerStream table = ContainerStream.open(bytes);
    Supplier<Batch> task = table.next();
    Batch first = task == null ? null : task.get();
    unreadBytes = bytes::replay;
    if (first == null || mayChangeTypes(table.schema(), first)) {
      seekable();
    } else {
      streamed = table.schema();
      unreadTable =
          Sources.map(
              resumed(first, table, bytes), streamed, batch -> checked(table.schema(), batch));
    }
  }

  /** Only a column that was read from text is typed chunk by chunk. Rounding takes its spelling. */
  private static boolean mayChangeTypes(Schema schema, Batch first) {
    return first.rows() == 0
        || !hasTypes(schema, first)
        || first.columns().stream().anyMatch(column -> column.spelling() != null)
        || (schema.kind() == DataKind.TABLE && !Resolutions.recorded(schema).isEmpty());
  }

  private static boolean hasTypes(Schema schema, Batch batch) {
    for (int i = 0; i < batch.columns().size(); i++) {
      Column column = batch.columns().get(i);
      if (column.rows() > 0 && !column.declared().equals(schema.fields().get(i).type())) {
        return false;
      }
    }
    return true;
  }

  private static Batch checked(Schema schema, Batch batch) {
    if (!hasTypes(schema, batch)) {
      throw new CrimpException(
          "a column changes its type along the way; read this file from a path, not a stream");
    }
    return batch;
  }

  private static TableSource resumed(Batch first, TableSource rest, Recording bytes) {
    return new TableSource() {
      private @Nullable Batch waiting = first;

      @Override
      public Schema schema() {
        return rest.schema();
      }

      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        Batch batch = waiting;
        waiting = null;
        bytes.stop();
        return batch == null ? rest.next() : () -> batch;
      }
    };
  }

  public synchronized Schema schema() {
    return file != null ? file.schema() : Objects.requireNonNull(streamed);
  }

  public synchronized String name() {
    return file != null ? file.name() : "";
  }

  /** Returns one of this file's streams, whose closing closes this file. */
  public ScannedFile over(ContainerFile stream) {
    ScannedFile opened = new ScannedFile(stream, context);
    opened.resources.push(this);
    return opened;
  }

  /** Returns the file for reading in any order. */
  public synchronized ContainerFile seekable() throws IOException {
    if (file == null && unreadBytes != null) {
      Input again = Input.of(unreadBytes.get());
      unreadBytes = null;
      unreadTable = null;
      adopt(Scope.call(context, () -> copy(again)));
    }
    if (file == null) {
      throw new IllegalStateException(
          resources.isEmpty()
              ? "the reader is closed"
              : "a stream can be read only once; to do more than scan it, ask for its rows first");
    }
    return file;
  }

  private ContainerFile copy(Input stream) throws IOException {
    Source source = Source.open(stream);
    resources.push(source);
    return ContainerFile.open(RandomInput.open(source.seekable()));
  }

  /** Returns the decoders of the {@link #seekable} file. */
  public synchronized SharedDecoders decoders() {
    return Objects.requireNonNull(decoders);
  }

  public synchronized BatchReader scan(Selection selection) throws IOException {
    if (unreadTable == null) {
      return Scans.reader(seekable(), selection, context);
    }
    TableSource selected = Scans.select(unreadTable, selection);
    unreadTable = null;
    unreadBytes = null;
    return Scans.reader(selected, selection.isUnscaled(), context);
  }

  @Override
  public synchronized void close() throws IOException {
    unreadBytes = null;
    unreadTable = null;
    if (!resources.isEmpty()) {
      try {
        resources.pop().close();
      } finally {
        close();
      }
    }
  }

  /** A stream that keeps what is read from it, until it is told to stop. */
  private static final class Recording extends InputStream {
    private final InputStream in;
    private @Nullable ByteArrayOutputStream seen = new ByteArrayOutputStream();

    Recording(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
      int count = in.read(into, at, length);
      if (seen != null && count > 0) {
        seen.write(into, at, count);
      }
      return count;
    }

    void stop() {
      seen = null;
    }

    InputStream replay() {
      return new SequenceInputStream(
          new ByteArrayInputStream(Objects.requireNonNull(seen).toByteArray()), in);
    }
  }
}
