package dev.crimp.cloudini;

import dev.crimp.points.internal.platform.Cores;

/** Shares the blocks of a cloud among workers on the common fork-join pool. */
final class BlockWorkers {
  /** The work on one block. No two calls at a time have the same worker. */
  interface Job {
    void run(int worker, int block);
  }

  private BlockWorkers() {}

  static int checkThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return threads;
  }

  /** Waits for all workers, and then throws the fault of the first block that had one. */
  static void run(int workers, int blocks, Job job) {
    RuntimeException[] faults = new RuntimeException[blocks];
    Cores.each(
        workers,
        worker -> {
          for (int block = worker; block < blocks; block += workers) {
            try {
              job.run(worker, block);
            } catch (RuntimeException fault) {
              faults[block] = fault;
              return;
            }
          }
        });
    for (RuntimeException fault : faults) {
      if (fault != null) {
        throw fault;
      }
    }
  }
}
