package dev.crimp;

import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.scan.ChunkCutter;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Lookahead;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.Context;
import dev.crimp.io.Notice;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchWriter;
import dev.crimp.table.Schema;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table to a {@code .crimp} file in one pass, by row or by batch. It cuts its own chunks
 * and encodes a few at once on the context's threads, so its memory does not grow with the rows.
 * The bytes depend on the rows and the options alone. One thread at a time.
 *
 * <pre>{@code
 * Schema schema = Schema.builder().timestamp("time").text("sensor").f32("value").build();
 * try (CrimpWriter out = CrimpWriter.create(Output.of(path), schema, WriteOptions.DEFAULT)) {
 *   out.writeRow(Instant.parse("2024-05-01T12:00:00Z"), "boiler", 71.5f);
 *   out.finish();
 * }
 * }</pre>
 *
 * <p>A row or batch that does not suit the schema throws {@link IllegalArgumentException} and is
 * left out. After any other failure the writer can only be closed.
 */
public final class CrimpWriter implements BatchWriter {
  /** Single rows are gathered up to this count, or this many bytes of text and lists. */
  private static final int GATHERED_ROWS = 1024;

  private static final int GATHERED_BYTES = 1 << 20;

  private final Schema schema;
  private final Context context;
  private final Feed feed;
  private final TableSource lossy;
  private final Destination destination;
  private final ContainerWriter container;
  private final Lookahead<ContainerWriter.Encoded> encoding;
  private final ChunkCutter cutter;
  private final Batch.Builder gathered;
  private long gatheredBytes;

  /** False from the start of a step that may fail to its end, and after the last step. */
  private boolean usable = true;

  /** Hands the losses one chunk at a time. */
  private record Feed(
      dev.crimp.internal.table.Schema schema, Queue<dev.crimp.internal.table.Batch> chunks)
      implements TableSource {
    @Override
    public Supplier<dev.crimp.internal.table.Batch> next() {
      dev.crimp.internal.table.Batch chunk = chunks.remove();
      return () -> chunk;
    }
  }

  private CrimpWriter(Output output, Schema schema, WriteOptions options, Context context)
      throws IOException {
    this.schema = schema;
    this.context = context;
    feed = new Feed(Scans.stored(schema), new ArrayDeque<>());
    lossy = Losses.apply(feed, options.loss());
    for (Option<?> option : options.settings().keySet()) {
      context
          .notices()
          .accept(
              new Notice(
                  Notice.Code.IDLE_OPTION,
                  output.name(),
                  Scope.option(option.toString())
                      + " had no effect: it is for "
                      + option.purpose()));
    }
    encoding =
        new Lookahead<>(context, Lookahead.affordable(context.threads(), feed.schema().kind()));
    cutter = new ChunkCutter(feed.schema(), this::encode);
    gathered = Batch.builder(schema);
    destination = Destination.open(output);
    container = new ContainerWriter(lossy.schema(), options.mode(), destination.stream());
  }

  /** Starts a file, in the default context. */
  public static CrimpWriter create(Output output, Schema schema, WriteOptions options)
      throws IOException {
    return create(output, schema, options, Context.DEFAULT);
  }

  /**
   * Starts a file. A path gets its name only in {@link #finish}.
   *
   * @throws CrimpException if the options' loss does not suit the schema
   */
  public static CrimpWriter create(
      Output output, Schema schema, WriteOptions options, Context context) throws IOException {
    return Scope.call(context, () -> new CrimpWriter(output, schema, options, context));
  }

  @Override
  public Schema schema() {
    return schema;
  }

  /** Adds one row, of the values that {@link Batch.Builder#addRow} takes. */
  public void writeRow(@Nullable Object... values) throws IOException {
    requireUsable();
    gathered.addRow(values);
    for (Object value : values) {
      gatheredBytes += weight(value);
    }
    if (gathered.rows() >= Math.min(GATHERED_ROWS, cutter.chunkRows())
        || gatheredBytes >= GATHERED_BYTES) {
      step(() -> {});
    }
  }

  /** Returns about the bytes that a value takes beyond its word. */
  private static long weight(@Nullable Object value) {
    if (value instanceof Collection<?> elements) {
      // A stream here would take too much stack for the deepest types.
      long bytes = 0;
      for (Object element : elements) {
        bytes += Long.BYTES + weight(element);
      }
      return bytes;
    } else if (value instanceof Object[] elements) {
      return weight(Arrays.asList(elements));
    } else if (value instanceof Map<?, ?> map) {
      return weight(map.keySet()) + weight(map.values());
    } else if (value instanceof String text) {
      return text.length();
    }
    return value != null && value.getClass().isArray() ? Array.getLength(value) : 0;
  }

  @Override
  public void write(Batch batch) throws IOException {
    if (!types(batch.schema()).equals(types(schema))) {
      throw new IllegalArgumentException(
          "the batch is " + batch.schema() + " and the file is " + schema);
    }
    step(() -> cutter.add(batch));
  }

  private static List<ColumnType> types(Schema schema) {
    return schema.fields().stream().map(field -> field.type()).toList();
  }

  @Override
  public void finish() throws IOException {
    step(
        () -> {
          cutter.cut();
          while (!encoding.isEmpty()) {
            writeChunk();
          }
          container.finish();
          destination.commit();
        });
    close();
  }

  private interface Step {
    void run() throws IOException;
  }

  /** Passes on the gathered rows, and then does some more. */
  private void step(Step more) throws IOException {
    requireUsable();
    usable = false;
    usable =
        Scope.call(
            context,
            () -> {
              if (gathered.rows() > 0) {
                gatheredBytes = 0;
                cutter.add(gathered.build());
              }
              more.run();
              return true;
            });
  }

  private void requireUsable() {
    if (!usable) {
      throw new IllegalStateException("the writer is finished or closed, or has failed");
    }
  }

  private void encode(dev.crimp.internal.table.Batch chunk) throws IOException {
    feed.chunks().add(chunk);
    Supplier<dev.crimp.internal.table.Batch> task = Objects.requireNonNull(lossy.next());
    Supplier<ContainerWriter.Encoded> job = container.job(task);
    encoding.add(() -> BatchMemory.recycling(job));
    if (encoding.isFull()) {
      writeChunk();
    }
  }

  /** How many rows will follow is unknown, so progress is the bytes written so far. */
  private void writeChunk() throws IOException {
    container.write(encoding.take());
    context.progress().update(Double.NaN, destination.size());
  }

  @Override
  public void close() throws IOException {
    usable = false;
    encoding.close();
    container.close();
    destination.close();
  }
}
