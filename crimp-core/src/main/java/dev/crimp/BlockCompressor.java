package dev.crimp;

import dev.crimp.internal.codec.SeriesWriter;
import dev.crimp.internal.container.BareBlock;
import java.util.Objects;

/**
 * Compresses the short arrays of one series, each to a {@link CrimpBlock} that decodes on its own.
 * It remembers how it coded the last arrays and searches again only when that stops fitting, so
 * keep one for each series. Any values are safe: a poor fit costs time or bytes, and never data.
 *
 * <p>One thread at a time. The same calls in the same order give the same bytes, and once warm they
 * allocate nothing. More than {@link CrimpBlock#MAX_COUNT} values throw {@link
 * IllegalArgumentException}, and a buffer that is too small {@link IndexOutOfBoundsException}.
 */
public final class BlockCompressor {
  private final SeriesWriter series;

  /** Makes a compressor for the given mode. */
  public BlockCompressor(Mode mode) {
    series = new SeriesWriter(Objects.requireNonNull(mode));
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public int compress(int[] values, int from, int count, byte[] dst, int at) {
    return BareBlock.write(series, ValueType.I32, values, from, count, dst, at);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public int compress(long[] values, int from, int count, byte[] dst, int at) {
    return BareBlock.write(series, ValueType.I64, values, from, count, dst, at);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public int compress(float[] values, int from, int count, byte[] dst, int at) {
    return BareBlock.write(series, ValueType.F32, values, from, count, dst, at);
  }

  /** Compresses a range into {@code dst} from {@code at}, and returns the bytes written. */
  public int compress(double[] values, int from, int count, byte[] dst, int at) {
    return BareBlock.write(series, ValueType.F64, values, from, count, dst, at);
  }
}
