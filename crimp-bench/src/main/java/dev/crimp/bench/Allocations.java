package dev.crimp.bench;

import com.sun.management.ThreadMXBean;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Counts the bytes that calls allocate once warm. Each call is made on a whole file, and many times
 * over on a short piece of it, so that the compiler reaches the code that runs once a call.
 */
final class Allocations {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int LEAST_ROUNDS = 3;
  private static final long NANOS_A_PIECE = 300_000;

  private static final class Count {
    final String file;
    final Runnable whole;
    final Runnable piece;
    long least = Long.MAX_VALUE;

    Count(String file, Runnable whole, Runnable piece) {
      this.file = file;
      this.whole = whole;
      this.piece = piece;
    }
  }

  private final Map<String, List<Count>> byCall = new LinkedHashMap<>();

  void add(String call, String file, Runnable whole, Runnable piece) {
    byCall.computeIfAbsent(call, name -> new ArrayList<>()).add(new Count(file, whole, piece));
  }

  void run(double seconds) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int round = 0; round < LEAST_ROUNDS || System.nanoTime() < end; round++) {
      byCall.values().forEach(counts -> counts.forEach(Allocations::run));
    }
  }

  private static void run(Count count) {
    for (long until = System.nanoTime() + NANOS_A_PIECE; System.nanoTime() < until; ) {
      count.piece.run();
    }
    long before = THREADS.getCurrentThreadAllocatedBytes();
    count.whole.run();
    count.least = Math.min(count.least, THREADS.getCurrentThreadAllocatedBytes() - before);
  }

  void print(boolean eachFile, PrintStream out) {
    out.println("| Call | Inputs | With none | Median bytes a call | Most | On |");
    out.println("| --- | ---: | ---: | ---: | ---: | --- |");
    byCall.forEach(
        (call, counts) -> {
          for (Count count : eachFile ? counts : List.<Count>of()) {
            out.println(row(call, List.of(count)));
          }
          out.println(row(call, counts));
        });
  }

  private static String row(String call, List<Count> counts) {
    List<Count> sorted = counts.stream().sorted(Comparator.comparingLong(c -> c.least)).toList();
    Count most = sorted.get(sorted.size() - 1);
    return String.format(
        Locale.ROOT,
        "| `%s` | %d | %d | %,d | %,d | %s |",
        call,
        counts.size(),
        counts.stream().filter(count -> count.least == 0).count(),
        sorted.get(sorted.size() / 2).least,
        most.least,
        most.least == 0 && counts.size() > 1 ? "" : most.file);
  }
}
