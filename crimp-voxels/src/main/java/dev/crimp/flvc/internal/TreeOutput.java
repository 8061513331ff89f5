package dev.crimp.flvc.internal;

import dev.crimp.internal.bytes.LittleEndian;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;

/** Deflates the tree piece by piece, and spends zlib's effort on the pieces that repay it. */
final class TreeOutput implements AutoCloseable {
  private static final int OUTPUT_BYTES = 1 << 15;

  /** Levels below this are chosen for their speed, and are left as they are. */
  private static final int FIRST_TUNED_LEVEL = 6;

  /** A change of settings starts a new block, which a shorter piece would not pay for. */
  private static final int LEAST_TUNED_BYTES = 1 << 15;

  private final OutputStream out;
  private final int level;
  private final Deflater deflater;
  private final byte[] output = new byte[OUTPUT_BYTES];

  TreeOutput(OutputStream out, int level) {
    this.out = out;
    this.level = level;
    deflater = new Deflater(level);
  }

  void write(byte[] piece, int length) throws IOException {
    if (level >= FIRST_TUNED_LEVEL && length >= LEAST_TUNED_BYTES) {
      tune(piece, length);
    }
    deflater.setInput(piece, 0, length);
    while (!deflater.needsInput()) {
      deflate();
    }
  }

  /**
   * Flat colours give long runs of zeros, among which only a deep search finds the best match.
   * Noisy colours have few matches, and their short ones cost more than literals.
   */
  private void tune(byte[] piece, int length) throws IOException {
    int words = length / Long.BYTES;
    int zeros = 0;
    for (int i = 0; i < words; i++) {
      zeros += LittleEndian.getLong(piece, Long.BYTES * i) == 0 ? 1 : 0;
    }
    boolean flat = zeros > words - words / 8;
    boolean noisy = zeros < words / 4;
    int change = level == Deflater.BEST_COMPRESSION ? 0 : flat ? 2 : noisy ? -1 : 0;
    deflater.setLevel(Math.min(level + change, Deflater.BEST_COMPRESSION));
    deflater.setStrategy(noisy ? Deflater.FILTERED : Deflater.DEFAULT_STRATEGY);
    // The next call applies the settings, and would code any input with the old ones.
    int drained;
    do {
      drained = deflate();
    } while (drained == output.length);
  }

  void finish() throws IOException {
    deflater.finish();
    while (!deflater.finished()) {
      deflate();
    }
  }

  private int deflate() throws IOException {
    int length = deflater.deflate(output);
    out.write(output, 0, length);
    return length;
  }

  @Override
  public void close() {
    deflater.end();
  }
}
