package dev.crimp.bench.commands;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** Another process, to run and time. What it writes to standard error is shown only if it fails. */
public final class Child {
  private static final int POLL_MILLIS = 25;

  /** The peak of resident memory is NaN where the system does not show it. */
  public record Cost(double seconds, double peakMegabytes) {}

  private final ProcessBuilder builder =
      new ProcessBuilder().redirectOutput(ProcessBuilder.Redirect.DISCARD);

  private Child() {}

  public static Child of(Object... words) {
    return new Child().add(words);
  }

  /** Returns a program of this class path, on this JDK. */
  public static Child java(List<String> flags, Class<?> main, Object... words) {
    return of(java())
        .add(flags.toArray())
        .add("-cp", System.getProperty("java.class.path"), main.getName())
        .add(words);
  }

  static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  public Child add(Object... words) {
    for (Object word : words) {
      builder.command().add(word.toString());
    }
    return this;
  }

  /** Sends standard output to a file. */
  public Child into(Path file) {
    builder.redirectOutput(file.toFile());
    return this;
  }

  Child environment(String name, String value) {
    builder.environment().put(name, value);
    return this;
  }

  public Cost run() throws IOException {
    Path errors = Files.createTempFile("crimp-bench", ".log");
    try {
      long start = System.nanoTime();
      Process process = builder.redirectError(errors.toFile()).start();
      double peak = await(process);
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IOException(
            String.join(" ", builder.command()) + " failed:\n" + Files.readString(errors));
      }
      return new Cost(seconds, peak);
    } finally {
      Files.delete(errors);
    }
  }

  /** Runs two processes at once, and returns the seconds until both have ended. */
  static double together(Child one, Child other) throws IOException {
    long start = System.nanoTime();
    FutureTask<Cost> second = new FutureTask<>(other::run);
    new Thread(second).start();
    one.run();
    try {
      second.get();
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private static double await(Process process) throws IOException {
    double peak = Double.NaN;
    try {
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        peak = peakMegabytes(process, peak);
      }
      return peak;
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  /** Linux keeps the peak itself, so only growth after the last look is missed. */
  private static double peakMegabytes(Process process, double last) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
        if (line.startsWith("VmHWM:")) {
          return Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6;
        }
      }
      return last;
    } catch (IOException e) {
      // The process has just ended, or this is another system.
      return last;
    }
  }
}
