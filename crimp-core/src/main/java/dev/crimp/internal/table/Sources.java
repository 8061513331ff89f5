package dev.crimp.internal.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sources that are made of others. */
public final class Sources {
  private Sources() {}

  /** Returns the same batches under another schema. */
  public static TableSource withSchema(TableSource source, Schema schema) {
    return new Changed(source, schema, UnaryOperator.identity(), false, source::warnings);
  }

  /** Returns a source whose batches are changed as they are decoded, on any thread. */
  public static TableSource map(TableSource source, Schema schema, UnaryOperator<Batch> change) {
    return new Changed(source, schema, change, false, source::warnings);
  }

  /** Does the same for a change that depends on earlier batches, and so runs on the reader. */
  public static TableSource mapInOrder(
      TableSource source, Schema schema, UnaryOperator<Batch> change) {
    return new Changed(source, schema, change, true, source::warnings);
  }

  /** Returns a source that warns, once its end is reached, of bytes after its last value. */
  public static TableSource withSurplus(TableSource source, LongSupplier bytes) {
    return new Changed(
        source,
        source.schema(),
        UnaryOperator.identity(),
        false,
        () ->
            bytes.getAsLong() == 0
                ? List.of()
                : List.of("bytes after the last value are left out: " + bytes.getAsLong()));
  }

  /** Returns a source that first gives the work that was already taken from it. */
  public static TableSource after(List<Supplier<Batch>> taken, TableSource source) {
    Queue<Supplier<Batch>> waiting = new ArrayDeque<>(taken);
    return new TableSource() {
      @Override
      public Schema schema() {
        return source.schema();
      }

      @Override
      public boolean typesSettled() {
        return source.typesSettled();
      }

      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        return waiting.isEmpty() ? source.next() : waiting.remove();
      }
    };
  }

  /** Returns a source of batches that are in memory. */
  public static TableSource of(Schema schema, List<Batch> batches) {
    Iterator<Batch> rest = batches.iterator();
    return new TableSource() {
      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public @Nullable Supplier<Batch> next() {
        Batch batch = rest.hasNext() ? rest.next() : null;
        return batch == null ? null : () -> batch;
      }
    };
  }

  private record Changed(
      TableSource source,
      Schema schema,
      UnaryOperator<Batch> change,
      boolean inOrder,
      Supplier<List<String>> unread)
      implements TableSource {
    @Override
    public boolean typesSettled() {
      return source.typesSettled();
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      Supplier<Batch> task = source.next();
      if (task == null || !inOrder) {
        return task == null ? null : () -> change.apply(task.get());
      }
      Batch changed = change.apply(task.get());
      return () -> changed;
    }

    @Override
    public List<String> warnings() {
      return unread.get();
    }
  }
}
