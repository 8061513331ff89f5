package dev.crimp.pco;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.pco.PageReader;
import dev.crimp.internal.pco.ValueReader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads Pco values in order, in pieces of any size. It holds one chunk's metadata and lookback
 * window, however large the file. One read never crosses into the next chunk, whose type may
 * differ.
 *
 * <p>It is for one thread. Damage, or values that the array does not hold, throw {@link
 * CrimpException}; a stream that fails throws {@link UncheckedIOException}.
 */
public final class PcoReader {
  private final ValueReader values;

  PcoReader(ValueReader values) {
    this.values = values;
  }

  /** Returns the type of the next value; at the end, the last type stated, or null if none was. */
  public @Nullable ValueType type() {
    return values.type();
  }

  /** Returns how many values are left in the chunk of the next value, or 0 at the end. */
  public int remainingInChunk() {
    PageReader page = values.page();
    return page == null ? 0 : page.remaining();
  }

  /** Reads up to {@code most} i8 or u8 values, and returns how many, or -1 at the end. */
  public int read(byte[] dst, int to, int most) {
    return values.read(dst, to, most);
  }

  /** Reads up to {@code most} i16, u16 or f16 values, and returns how many, or -1 at the end. */
  public int read(short[] dst, int to, int most) {
    return values.read(dst, to, most);
  }

  /** Reads up to {@code most} i32 or u32 values, and returns how many, or -1 at the end. */
  public int read(int[] dst, int to, int most) {
    return values.read(dst, to, most);
  }

  /** Reads up to {@code most} i64 or u64 values, and returns how many, or -1 at the end. */
  public int read(long[] dst, int to, int most) {
    return values.read(dst, to, most);
  }

  /** Reads up to {@code most} f32 values, and returns how many, or -1 at the end. */
  public int read(float[] dst, int to, int most) {
    return values.read(dst, to, most);
  }

  /** Reads up to {@code most} f64 values, and returns how many, or -1 at the end. */
  public int read(double[] dst, int to, int most) {
    return values.read(dst, to, most);
  }
}
