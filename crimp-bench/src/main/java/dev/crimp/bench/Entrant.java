package dev.crimp.bench;

import java.io.IOException;

/** A trial in a {@link Race}, and the best times that it has shown. */
final class Entrant {
  final String codec;
  final String file;
  private final long rawBytes;
  private final Trial trial;
  private long bytes;
  private long warmEncodeNanos;
  private long warmDecodeNanos;
  private long encodeNanos = Long.MAX_VALUE;
  private long decodeNanos = Long.MAX_VALUE;

  Entrant(String codec, String file, long rawBytes, Trial trial) {
    this.codec = codec;
    this.file = file;
    this.rawBytes = rawBytes;
    this.trial = trial;
  }

  /** Repeats each direction for {@code nanos}, and at least once. */
  void run(long nanos) throws IOException {
    long start = System.nanoTime();
    for (long until = start + nanos; start < until; ) {
      bytes = trial.encode();
      long end = System.nanoTime();
      encodeNanos = Math.min(encodeNanos, end - start);
      start = end;
    }
    for (long until = start + nanos; start < until; ) {
      trial.decode();
      long end = System.nanoTime();
      decodeNanos = Math.min(decodeNanos, end - start);
      start = end;
    }
  }

  void check() {
    if (!trial.cameBack()) {
      throw new IllegalStateException(codec + " does not give " + file + " back");
    }
  }

  /** Notes the best times so far, for {@link #lateGain}. */
  void markWarm() {
    warmEncodeNanos = encodeNanos;
    warmDecodeNanos = decodeNanos;
  }

  /** Returns how many times as fast one direction has become since it was marked as warm. */
  double lateGain() {
    return Math.max(
        (double) warmEncodeNanos / (double) encodeNanos,
        (double) warmDecodeNanos / (double) decodeNanos);
  }

  double shareOfRaw() {
    return (double) bytes / (double) rawBytes;
  }

  /** Returns millions of raw bytes a second. */
  double encodeSpeed() {
    return 1e3 * (double) rawBytes / (double) encodeNanos;
  }

  double decodeSpeed() {
    return 1e3 * (double) rawBytes / (double) decodeNanos;
  }
}
