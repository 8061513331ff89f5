package dev.crimp.internal.pco;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.SliceOutput;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Objects;

/** The frame of a {@code .pco} file, and the writing of one: a header, chunks and an end marker. */
public final class Standalone {
  public static final int END_MARKER = 0;
  public static final int MAX_LEVEL = 12;

  static final int MAGIC = 'p' | 'c' << 8 | 'o' << 16 | '!' << 24;
  static final int VERSION = 3;
  static final int HINT_SIZE_BITS = 6;
  static final int COUNT_BITS = 24;

  private static final int MINOR_FORMAT_VERSION = 1;
  private static final int CHUNK_VALUES = 1 << 18;

  /** The longest header, and the end marker. */
  private static final int MAX_FRAME_BYTES = 14;

  private static final Reusable<BitWriter> PIECES = new Reusable<>(scratch -> new BitWriter());
  private static final Reusable<SliceOutput> SLICES = new Reusable<>(scratch -> new SliceOutput());

  private Standalone() {}

  /** Returns whether a file that starts with these bytes claims to be Pco. */
  public static boolean matches(byte[] head) {
    return head.length >= Integer.BYTES
        && new BitReader(head, 0, Integer.BYTES).readInt(Integer.SIZE) == MAGIC;
  }

  public static long maxSize(ValueType type, int count) {
    int bytes = NumberType.of(type).width().bits() / Byte.SIZE;
    return MAX_FRAME_BYTES + (long) chunks(count) * ChunkWriter.MAX_OVERHEAD + (long) count * bytes;
  }

  /** Returns a file's header; a count of 0 stands for "unknown". */
  public static byte[] header(ValueType type, int count) {
    BitWriter out = new BitWriter();
    header(type, count, out);
    return out.toByteArray();
  }

  private static void header(ValueType type, int count, BitWriter out) {
    out.clear();
    out.write(MAGIC, Integer.SIZE);
    out.write(VERSION, Byte.SIZE);
    out.write(NumberType.of(type).code(), Byte.SIZE);
    int hintBits = Math.max(1, Bits.width(count));
    out.write(hintBits - 1, HINT_SIZE_BITS);
    out.write(count, hintBits);
    out.align();
    out.write(ChunkMeta.FORMAT_VERSION, Byte.SIZE);
    out.write(MINOR_FORMAT_VERSION, Byte.SIZE);
  }

  /** Writes a whole file into the caller's array, and returns its size. */
  public static int write(
      ValueType type, Object array, int from, int count, int level, byte[] dst, int at) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try (SliceOutput out = scratch.lend(SLICES).reset(dst, at)) {
      write(type, array, from, count, level, out);
      return out.position() - at;
    } finally {
      scratch.release(mark);
    }
  }

  /** Writes a whole file from a range of an array that holds the type. */
  public static void write(
      ValueType type, Object array, int from, int count, int level, OutputStream out) {
    Objects.checkFromIndexSize(from, count, Array.getLength(array));
    if (!Values.holds(array, type)) {
      throw new IllegalArgumentException(
          "a " + array.getClass().getSimpleName() + " does not hold " + type);
    }
    if (level < 0 || level > MAX_LEVEL) {
      throw new IllegalArgumentException("the level is from 0 to " + MAX_LEVEL + ", not " + level);
    }
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      BitWriter piece = scratch.lend(PIECES);
      header(type, count, piece);
      piece.writeTo(out);
      for (int left = chunks(count), done = 0; left > 0; left--) {
        int size = (count - done) / left;
        ChunkWriter.write(NumberType.of(type), array, from + done, size, level, piece);
        piece.writeTo(out);
        done += size;
      }
      out.write(END_MARKER);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      scratch.release(mark);
    }
  }

  /** Returns one chunk of 1 to 2^24 values, from an array of their type or from their words. */
  public static byte[] chunk(ValueType type, Object array, int from, int count, int level) {
    BitWriter out = new BitWriter();
    ChunkWriter.write(NumberType.of(type), array, from, count, level, out);
    return out.toByteArray();
  }

  private static int chunks(int count) {
    return (int) (((long) count + CHUNK_VALUES - 1) / CHUNK_VALUES);
  }
}
