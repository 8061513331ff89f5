package dev.crimp.cli.internal.bench;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A contender's size, and its best speeds in millions of raw bytes a second. */
public record Measurement(
    String format, @Nullable String mode, long bytes, double encodeSpeed, double decodeSpeed) {

  private interface Step {
    void run() throws IOException;
  }

  /** Repeats each direction for {@code nanos}; the early runs are the warm-up. */
  public static Measurement take(String format, Contender contender, long rawBytes, long nanos)
      throws IOException {
    long bytes = contender.encode();
    long encodeNanos = fastest(contender::encode, nanos);
    long decodeNanos = fastest(contender::decode, nanos);
    contender.check();
    return new Measurement(
        format,
        contender.mode(),
        bytes,
        1e3 * rawBytes / encodeNanos,
        1e3 * rawBytes / decodeNanos);
  }

  /** Returns this with the better speeds of two measurements of one contender. */
  public Measurement best(Measurement other) {
    return new Measurement(
        format,
        mode,
        bytes,
        Math.max(encodeSpeed, other.encodeSpeed),
        Math.max(decodeSpeed, other.decodeSpeed));
  }

  private static long fastest(Step step, long nanos) throws IOException {
    long best = Long.MAX_VALUE;
    long first = System.nanoTime();
    long start = first;
    do {
      step.run();
      long end = System.nanoTime();
      best = Math.min(best, end - start);
      start = end;
    } while (start - first < nanos);
    return Math.max(1, best);
  }
}
