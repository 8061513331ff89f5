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

/** Moves batches from a source to a sink: read in order, coded in parallel, written in order. */
public final class Pipeline {
  /** The heap set aside for each worker's batch, its scratch arrays and its output. */
  private static final long HEAP_PER_WORKER = 112L << 20;

  private Pipeline() {}

  /** Runs to the end and finishes the sink. The output does not depend on {@code threads}. */
  public static <P> void run(TableSource source, TableSink<P> sink, int threads)
      throws IOException {
    int workers = (int) Math.min(threads, Runtime.getRuntime().maxMemory() / HEAP_PER_WORKER);
    if (workers <= 1) {
      for (Supplier<Batch> task = source.next(); task != null; task = source.next()) {
        sink.write(prepare(sink, task));
      }
    } else {
      runParallel(source, sink, workers);
    }
    sink.finish();
  }

  private static <P> void runParallel(TableSource source, TableSink<P> sink, int workers)
      throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(workers, Pipeline::daemon);
    try {
      Queue<Future<P>> pending = new ArrayDeque<>();
      for (Supplier<Batch> next = source.next(); next != null; next = source.next()) {
        Supplier<Batch> task = next;
        pending.add(pool.submit(() -> prepare(sink, task)));
        // One batch more than there are workers, so that none waits while this thread does I/O.
        if (pending.size() > workers + 1) {
          sink.write(await(pending.remove()));
        }
      }
      while (!pending.isEmpty()) {
        sink.write(await(pending.remove()));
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
