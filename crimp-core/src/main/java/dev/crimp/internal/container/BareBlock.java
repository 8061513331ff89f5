package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.codec.SeriesWriter;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Objects;

/** One array as a type, a count and a chain, with no container: docs/formats/block.md. */
public final class BareBlock {
  public static final int MAX_COUNT = 1 << 20;

  /** A type's place here is its code in blocks, so add only at the end. */
  private static final List<ValueType> BY_CODE =
      List.of(ValueType.I32, ValueType.I64, ValueType.F32, ValueType.F64);

  private static final int FIRST_CODE = 0xB0;
  private static final byte[] NONE = {};
  private static final Reusable<ByteWriter> WRITERS = new Reusable<>(scratch -> new ByteWriter());
  private static final Reusable<ByteReader> READERS =
      new Reusable<>(scratch -> new ByteReader(NONE));

  private BareBlock() {}

  public static int maxSize(ValueType type, int count) {
    if (!BY_CODE.contains(type) || count < 0 || count > MAX_COUNT) {
      throw new IllegalArgumentException(
          "a block holds up to "
              + MAX_COUNT
              + " values of "
              + BY_CODE
              + ", not "
              + count
              + " of "
              + type);
    }
    return 1 + ByteWriter.varintSize(count) + Sequence.MAX_OVERHEAD + count * type.bytes();
  }

  /** Writes a range of an array that holds the type, and returns the size. */
  public static int write(
      SeriesWriter series, ValueType type, Object array, int from, int count, byte[] dst, int at) {
    Objects.checkFromIndexSize(from, count, Array.getLength(array));
    int room = maxSize(type, count);
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      long[] words = scratch.longs(count);
      Values.fromArray(type, array, from, words, 0, count);
      ByteWriter out = scratch.lend(WRITERS);
      out.resize(0);
      out.reserve(room);
      out.u8(FIRST_CODE + BY_CODE.indexOf(type));
      out.varint(count);
      series.write(words, count, Domain.of(type), out);
      Objects.checkFromIndexSize(at, out.size(), dst.length);
      System.arraycopy(out.array(), 0, dst, at, out.size());
      return out.size();
    } finally {
      scratch.release(mark);
    }
  }

  /** Decodes a block that fills a slice into the caller's array, and returns the count. */
  public static int read(byte[] bytes, int offset, int length, Object array, int to) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    ByteReader in = scratch.lend(READERS);
    try {
      in.reset(bytes, offset, length, 0);
      ValueType type = type(in);
      if (!Values.holds(array, type)) {
        String name = array.getClass().getSimpleName();
        throw new CrimpException("the values are " + type + ", which a " + name + " does not hold");
      }
      int count = readCount(in);
      Objects.checkFromIndexSize(to, count, Array.getLength(array));
      Sequence.readAll(in, count, array, to);
      return count;
    } finally {
      in.reset(NONE, 0, 0, 0);
      scratch.release(mark);
    }
  }

  /** Reads the first byte of a block. */
  public static ValueType type(ByteReader in) {
    int code = in.u8() - FIRST_CODE;
    if (code < 0 || code >= BY_CODE.size()) {
      throw new CrimpException(
          0, "this is not a Crimp block, or is one that a later release wrote");
    }
    return BY_CODE.get(code);
  }

  /** Reads the type and the count of a block. */
  public static int count(ByteReader in) {
    type(in);
    return readCount(in);
  }

  private static int readCount(ByteReader in) {
    return in.count("the count of values", MAX_COUNT);
  }
}
