package dev.crimp.internal.qco;

import dev.crimp.ValueType;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Quantiles;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;
import dev.crimp.qco.QcoOptions;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;

/** Writes a slice of a primitive array as a standalone file of either layout. */
public final class QcoWriter {
  private static final int MAX_CHUNK = 1_000_000;

  /** More than a header, seven moments, one range, padding and the writer's overrun take. */
  private static final int MOST_CHUNK_OVERHEAD = 128;

  private static final Reusable<QcoWriter> REUSED = new Reusable<>(scratch -> new QcoWriter());

  private static final long[] NONE = {};

  private final BitWriter out = new BitWriter();
  private ValueType valueType = ValueType.I64;
  private NumberType type = NumberType.I64;
  private Object array = NONE;
  private int from;
  private int count;

  private QcoWriter() {}

  public QcoWriter(ValueType valueType, Object array, int from, int count) {
    take(valueType, array, from, count);
  }

  public QcoWriter(ValueType valueType, Object array) {
    this(valueType, array, 0, Array.getLength(array));
  }

  /** Writes into {@code dst} with this thread's objects, and returns the size. */
  public static int write(
      ValueType type, Object array, int from, int count, QcoOptions options, byte[] dst, int at) {
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    QcoWriter writer = scratch.lend(REUSED);
    try {
      writer.take(type, array, from, count);
      return writer.write(options, dst, at);
    } finally {
      writer.array = NONE;
      scratch.release(mark);
    }
  }

  private void take(ValueType valueType, Object array, int from, int count) {

    this.type = NumberType.of(valueType);
    if (!Values.holds(array, valueType)) {
      throw new IllegalArgumentException(
          valueType + " values are not held in " + array.getClass().getSimpleName());
    }
    this.valueType = valueType;
    this.array = array;
    this.from = Objects.checkFromIndexSize(from, count, Array.getLength(array));
    this.count = count;
  }

  /** Returns the room that writing needs, in either layout. */
  public static int maxSize(ValueType valueType, int count) {
    long size =
        (long) count * (NumberType.of(valueType).width / Byte.SIZE)
            + MOST_CHUNK_OVERHEAD * (count / MAX_CHUNK + 1L);
    if (count < 0 || size > Integer.MAX_VALUE - Long.BYTES) {
      throw new IllegalArgumentException("no array holds " + count + " values of " + valueType);
    }
    return (int) size;
  }

  public byte[] write(QcoOptions options) {
    byte[] buffer = new byte[maxSize(valueType, count)];
    return Arrays.copyOf(buffer, write(options, buffer, 0));
  }

  /** Writes into {@code dst} from {@code at}, and returns the size. */
  public int write(QcoOptions options, byte[] dst, int at) {
    return write(options, NONE, dst, at);
  }

  /** Returns the keys at which the ranges of the 2021 layout start. */
  public long[] train(int depth) {
    if (count == 0) {
      return new long[] {Long.MIN_VALUE};
    }
    long[] keys = new long[count];
    load(Header.of2021(type.in2021()), 0, count, keys);
    RangeFit fit =
        fit(Header.of2021(type.in2021()), keys, count, depth, new int[count], Scratch.FRESH);
    long[] cuts = new long[fit.size()];
    Arrays.setAll(cuts, i -> fit.range(i).lower());
    Arrays.sort(cuts);
    cuts[0] = Long.MIN_VALUE;
    return cuts;
  }

  /** Writes the 2021 layout with ranges cut where {@link #train} said. */
  public byte[] writeTrained(long[] cuts) {
    byte[] buffer = new byte[maxSize(valueType, count)];
    return Arrays.copyOf(buffer, write(QcoOptions.DEFAULT_2021, cuts, buffer, 0));
  }

  /** Chooses the ranges, unless there are {@code cuts}. */
  private int write(QcoOptions options, long[] cuts, byte[] dst, int at) {
    Objects.checkFromIndexSize(at, maxSize(valueType, count), dst.length);
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    out.open(dst, at);
    try {
      if (options.layout() == QcoOptions.Layout.FINAL) {
        writeFinal(options.level(), scratch);
      } else {
        write2021(options.level(), cuts, scratch);
      }
      return out.align() - at;
    } finally {
      out.close();
      scratch.release(mark);
    }
  }

  private static RangeFit fit(
      Header header, long[] keys, int size, int level, int[] rangeOf, Scratch scratch) {
    int bitsPerRange = RangeFit.bitsPerRange(header, size);
    return RangeFit.of(
        keys, size, RangeFit.quantiles(level, size), bitsPerRange, header, rangeOf, scratch);
  }

  private void write2021(int depth, long[] cuts, Scratch scratch) {
    Header header = Header.of2021(type.in2021());
    long[] keys = scratch.longs(count);
    int[] rangeOf = scratch.ints(count);
    load(header, 0, count, keys);
    RangeFit fit;
    if (count == 0) {
      fit = RangeFit.empty(scratch);
    } else if (cuts.length == 0) {
      fit = fit(header, keys, count, depth, rangeOf, scratch);
    } else {
      Bins bins = Quantiles.groupAt(keys, count, cuts, rangeOf, scratch);
      fit = RangeFit.of(bins, RangePrice.noDivisors(bins, scratch), scratch);
    }
    ChunkWriter chunk = ChunkWriter.of(header, fit, rangeOf, count, type.width, scratch);

    header.write(out);
    out.write(count, Integer.SIZE);
    chunk.writeRanges(count, out);
    chunk.writeBody(keys, out);
  }

  private void writeFinal(int level, Scratch scratch) {
    Header header =
        Header.ofFinal(type, Deltas.chooseOrder(type, array, from, count, level, scratch));
    header.write(out);
    long chunks = (count + MAX_CHUNK - 1L) / MAX_CHUNK;
    for (int chunk = 0, start = 0, end; chunk < chunks; chunk++, start = end) {
      end = (int) ((chunk + 1L) * count / chunks);
      int mark = scratch.mark();
      writeChunk(header, start, end - start, level, scratch);
      scratch.release(mark);
    }
    out.write(Header.END_MARK, Byte.SIZE);
  }

  /** Writes a chunk of more numbers than the delta order. */
  private void writeChunk(Header header, int start, int size, int level, Scratch scratch) {
    long[] keys = scratch.longs(size);
    int[] rangeOf = scratch.ints(size);
    load(header, start, size, keys);
    out.write(Header.CHUNK_MARK, Byte.SIZE);
    out.write(size, Header.CHUNK_COUNT_BITS);
    int bodySizeAt = out.align();
    out.write(0, Integer.SIZE);
    int coded = size;
    for (int order = 0; order < header.order(); order++) {
      out.write(keys[0], type.width);
      Deltas.take(keys, coded--, type);
    }
    RangeFit fit = fit(header, keys, coded, level, rangeOf, scratch);
    ChunkWriter chunk = ChunkWriter.of(header, fit, rangeOf, coded, type.width, scratch);
    chunk.writeRanges(size, out);
    int bodyAt = out.align();
    chunk.writeBody(keys, out);
    out.patchInt(bodySizeAt, out.align() - bodyAt);
  }

  private void load(Header header, int start, int size, long[] keys) {
    Values.fromArray(valueType, array, from + start, keys, 0, size);
    header.type().toKeys(keys, size, header.hasDeltas());
  }
}
