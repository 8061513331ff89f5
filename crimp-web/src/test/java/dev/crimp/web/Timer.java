package dev.crimp.web;

import dev.crimp.CrimpReader;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Selection;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The JVM's half of src/bench/speed.js. For each path on standard input, it prints the milliseconds
 * of CPU that this thread takes to decode every table of that file.
 */
public final class Timer {
  private static final long LEAST_NANOS = 50_000_000;

  private Timer() {}

  public static void main(String[] args) throws IOException {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String path = in.readLine(); path != null; path = in.readLine()) {
      byte[] bytes = Files.readAllBytes(Path.of(path));
      long start = clock.getCurrentThreadCpuTime();
      long spent = 0;
      int rounds = 0;
      for (; spent < LEAST_NANOS; rounds++) {
        CrimpReader file = CrimpReader.open(Input.of(bytes), Context.DEFAULT.withThreads(1));
        for (CrimpReader table : Expected.tables(file)) {
          for (BatchReader rows = table.scan(Selection.ALL); rows.next() != null; ) {}
        }
        spent = clock.getCurrentThreadCpuTime() - start;
      }
      System.out.println(spent / 1e6 / rounds);
    }
  }
}
