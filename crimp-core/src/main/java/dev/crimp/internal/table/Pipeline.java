package dev.crimp.internal.table;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Moves batches from a source to a sink: read in order, coded in parallel, written in order. */
public final class Pipeline {
  /** The heap set aside for each worker's batch, its scratch arrays and its output. */
  private static final long HEAP_PER_WORKER = 112L << 20;

  /** A cloud's predictors keep further planes of its batch, and a voxel model is held whole. */
  private static final long HEAP_PER_SPATIAL_WORKER = 240L << 20;

  private Pipeline() {}

  /** Runs to the end and finishes the sink. The output does not depend on {@code threads}. */
  public static <P> void run(TableSource source, TableSink<P> sink, int threads)
      throws IOException {
    run(
        new Jobs<P>() {
          @Override
          public @Nullable Supplier<P> next() throws IOException {
            Supplier<Batch> task = source.next();
            return task == null ? null : () -> prepare(sink, task);
          }

          @Override
          public void write(P result) throws IOException {
            sink.write(result);
          }
        },
        source.schema().kind() != DataKind.TABLE
            ? affordable(threads, HEAP_PER_SPATIAL_WORKER)
            : threads);
    sink.finish();
  }

  /** Work that is read and written like batches, but has no need of columns. */
  public interface Jobs<P> {
    /** Like {@link TableSource#next}. */
    @Nullable Supplier<P> next() throws IOException;

    /** Like {@link TableSink#write}. */
    void write(P result) throws IOException;
  }

  public static <P> void run(Jobs<P> jobs, int threads) throws IOException {
    int workers = affordable(threads, HEAP_PER_WORKER);
    if (workers <= 1) {
      for (Supplier<P> job = jobs.next(); job != null; job = jobs.next()) {
        jobs.write(job.get());
      }
    } else {
      runParallel(jobs, workers);
    }
  }

  private static int affordable(int threads, long heapPerWorker) {
    return (int) Math.min(threads, Runtime.getRuntime().maxMemory() / heapPerWorker);
  }

  private static <P> void runParallel(Jobs<P> jobs, int workers) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(workers, Pipeline::daemon);
    try {
      Queue<Future<P>> pending = new ArrayDeque<>();
      for (Supplier<P> job = jobs.next(); job != null; job = jobs.next()) {
        pending.add(pool.submit(job::get));
        // One batch more than there are workers, so that none waits while this thread does I/O.
        if (pending.size() > workers + 1) {
          jobs.write(await(pending.remove()));
        }
      }
      while (!pending.isEmpty()) {
        jobs.write(await(pending.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static <P> P prepare(TableSink<P> sink, Supplier<Batch> task) {
    return sink.keepsBatches()
        ? sink.prepare(task.get())
        : BatchMemory.recycling(() -> sink.prepare(task.get()));
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "crimp-worker");
    thread.setDaemon(true);
    return thread;
  }

  private static <P> P await(Future<P> result) throws IOException {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException fault) {
        throw fault;
      }
      if (e.getCause() instanceof Error fault) {
        throw fault;
      }
      throw new IllegalStateException(e);
    }
  }
}
