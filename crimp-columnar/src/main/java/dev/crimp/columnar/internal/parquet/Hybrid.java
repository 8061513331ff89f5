package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads Parquet's mix of runs and packed groups. It goes no further than it is asked, so a run that
 * claims billions of values costs nothing.
 */
final class Hybrid {
  private final ByteReader in;
  private final int width;
  private long left;
  private boolean packed;
  private long repeated;

  /** The index in the array of the next packed bit, times eight. */
  private long bit;

  Hybrid(ByteReader in, int width) {
    if (width > Integer.SIZE) {
      throw new CrimpException("an index has " + width + " bits");
    }
    this.in = in;
    this.width = width;
  }

  /** Returns a reader of all the bytes as single bits, which is how plain booleans lie. */
  static Hybrid ofBits(ByteReader in) {
    Hybrid bits = new Hybrid(in, 1);
    bits.startGroups(in.remaining());
    return bits;
  }

  long[] read(int count) {
    long[] values = new long[count];
    for (int at = 0; at < count; ) {
      int end = at + advance(count - at);
      if (packed) {
        unpack(values, at, end);
      } else {
        Arrays.fill(values, at, end, repeated);
      }
      at = end;
    }
    return values;
  }

  /** Reads levels of one bit, and returns where they are 0; or null if none is. */
  boolean @Nullable [] zeros(int count) {
    boolean[] zeros = null;
    byte[] bytes = in.array();
    for (int at = 0; at < count; ) {
      int end = at + advance(count - at);
      if (!packed && repeated > 1) {
        throw new CrimpException("a flat column has the level " + repeated);
      } else if (packed || repeated == 0) {
        zeros = zeros == null ? new boolean[count] : zeros;
        for (int i = at; i < end; i++, bit++) {
          zeros[i] = !packed || (bytes[(int) (bit >> 3)] >> (bit & 7) & 1) == 0;
        }
      }
      at = end;
    }
    return zeros;
  }

  /** Reads levels of at most {@code highest} into an array, from a place on. */
  void levels(int count, int highest, short[] into, int from) {
    byte[] bytes = in.array();
    long mask = (1L << width) - 1;
    long most = 0;
    for (int at = from; at < from + count; ) {
      int end = at + advance(from + count - at);
      if (packed) {
        for (int i = at; i < end; i++, bit += width) {
          into[i] =
              (short) (LittleEndian.getLongPadded(bytes, (int) (bit >>> 3)) >>> (bit & 7) & mask);
          most = Math.max(most, into[i]);
        }
      } else {
        Arrays.fill(into, at, end, (short) repeated);
        most = Math.max(most, repeated);
      }
      at = end;
    }
    if (most > highest) {
      throw new CrimpException("it has the level " + most + ", and its schema allows " + highest);
    }
  }

  /** Returns whether values are left that are not the padding of a packed group. */
  boolean hasRunLeft() {
    return !packed && left > 0;
  }

  /** Takes up to {@code wanted} values of one run, and returns how many. */
  private int advance(int wanted) {
    while (left == 0) {
      long head = in.varint();
      if (head >>> Integer.SIZE != 0) {
        throw new CrimpException("a run is too long");
      } else if ((head & 1) != 0) {
        startGroups(head >>> 1);
      } else {
        packed = false;
        left = head >>> 1;
        repeated = 0;
        for (int shift = 0; shift < width; shift += Byte.SIZE) {
          repeated |= (long) in.u8() << shift;
        }
      }
    }
    int count = (int) Math.min(left, wanted);
    left -= count;
    return count;
  }

  /** Some writers leave out the padding of the last group. */
  private void startGroups(long groups) {
    long bytes = Math.min(groups * width, in.remaining());
    packed = true;
    bit = (long) Byte.SIZE * in.take(bytes);
    left = width == 0 ? groups * Byte.SIZE : bytes * Byte.SIZE / width;
  }

  private void unpack(long[] values, int from, int to) {
    byte[] bytes = in.array();
    long mask = (1L << width) - 1;
    long at = bit;
    for (int i = from; width > 0 && i < to; i++, at += width) {
      values[i] = LittleEndian.getLongPadded(bytes, (int) (at >>> 3)) >>> (at & 7) & mask;
    }
    bit = at;
  }
}
