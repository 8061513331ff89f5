package dev.crimp.internal.table;

import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.platform.Machine;
import dev.crimp.io.Context;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a few jobs ahead of the one thread that takes their results, in order. Each job runs in the
 * {@link Scope} of the context, and on its executor if it has one.
 */
public final class Lookahead<P> implements AutoCloseable {
  /** The heap set aside for each worker's batch, its scratch arrays and its output. */
  private static final long HEAP_PER_WORKER = 112L << 20;

  /** A cloud's predictors keep further planes of its batch, and a voxel model is held whole. */
  private static final long HEAP_PER_SPATIAL_WORKER = 240L << 20;

  /** Threads of its own end after this, so that none outlives a reader that was never closed. */
  private static final int IDLE_SECONDS = 10;

  private final Context context;
  private final int workers;
  private final Queue<FutureTask<P>> pending = new ArrayDeque<>();
  private @Nullable ThreadPoolExecutor pool;

  /** With one worker or none, each job runs when its result is taken. */
  public Lookahead(Context context, int workers) {
    this.context = context;
    this.workers = workers;
  }

  /** Returns how many of some threads the heap has room for. */
  public static int affordable(int threads, DataKind kind) {
    long each = kind == DataKind.TABLE ? HEAP_PER_WORKER : HEAP_PER_SPATIAL_WORKER;
    return (int) Math.min(threads, Machine.heapBytes() / each);
  }

  public void add(Supplier<P> job) {
    FutureTask<P> task = new FutureTask<>(() -> Scope.get(context, job));
    pending.add(task);
    if (hasOwnThreads()) {
      pool().execute(task);
    } else if (workers > 1) {
      try {
        context.executor().orElseThrow().execute(task);
      } catch (RejectedExecutionException busy) {
        // It runs when its result is taken.
      }
    }
  }

  private boolean hasOwnThreads() {
    return workers > 1 && context.executor().isEmpty();
  }

  private Executor pool() {
    if (pool == null) {
      pool =
          new ThreadPoolExecutor(
              workers,
              workers,
              IDLE_SECONDS,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              Lookahead::daemon);
      pool.allowCoreThreadTimeOut(true);
    }
    return pool;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "crimp-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns whether a result should be taken before another job is added. */
  public boolean isFull() {
    // Jobs queue up for its own threads, so that none waits while the taker does I/O. On an
    // executor, only the count of jobs bounds how many run at once.
    return pending.size() >= (hasOwnThreads() ? workers + 2 : Math.max(1, workers));
  }

  public boolean isEmpty() {
    return pending.isEmpty();
  }

  /** Returns the result of the oldest job, or throws what it threw. */
  public P take() throws IOException {
    FutureTask<P> oldest = pending.element();
    // This may be the executor's only free thread, so it runs the jobs that nobody has started.
    for (FutureTask<P> task : pending) {
      if (!hasOwnThreads() && !oldest.isDone()) {
        task.run();
      }
    }
    try {
      return pending.remove().get();
    } catch (InterruptedException e) {
      oldest.cancel(false);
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

  /**
   * Drops the jobs that have not started. None is interrupted, which could close a shared input.
   */
  @Override
  public void close() {
    while (!pending.isEmpty()) {
      pending.remove().cancel(false);
    }
    if (pool != null) {
      pool.shutdown();
    }
  }
}
