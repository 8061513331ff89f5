package dev.crimp.internal.table;

import dev.crimp.internal.limit.Scope;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves batches from a source to a sink: read in order, coded in parallel, written in order. The
 * workers are in the caller's {@link Scope}, and run on its executor if it has one.
 */
public final class Pipeline {
  private Pipeline() {}

  /**
   * Runs to the end, finishes the sink and closes it. The output does not depend on {@code
   * threads}.
   */
  public static <P> void run(TableSource source, TableSink<P> sink, int threads)
      throws IOException {
    try (sink) {
      run(
          new Jobs<P>() {
            @Override
            public @Nullable Supplier<P> next() throws IOException {
              Supplier<Batch> task = source.next();
              return task == null ? null : recycling(sink.job(task));
            }

            @Override
            public void write(P result) throws IOException {
              sink.write(result);
            }
          },
          Lookahead.affordable(
              threads, sink.codesPoints() ? DataKind.POINTS : source.schema().kind()));
      sink.finish();
    }
  }

  /** Work that is read and written like batches, but has no need of columns. */
  public interface Jobs<P> {
    /** Like {@link TableSource#next}. */
    @Nullable Supplier<P> next() throws IOException;

    /** Like {@link TableSink#write}. */
    void write(P result) throws IOException;
  }

  public static <P> void run(Jobs<P> jobs, int threads) throws IOException {
    try (Lookahead<P> ahead =
        new Lookahead<>(Scope.current(), Lookahead.affordable(threads, DataKind.TABLE))) {
      for (Supplier<P> job = jobs.next(); job != null; job = jobs.next()) {
        ahead.add(job);
        if (ahead.isFull()) {
          jobs.write(ahead.take());
        }
      }
      while (!ahead.isEmpty()) {
        jobs.write(ahead.take());
      }
    }
  }

  private static <P> Supplier<P> recycling(Supplier<P> job) {
    return () -> BatchMemory.recycling(job);
  }
}
