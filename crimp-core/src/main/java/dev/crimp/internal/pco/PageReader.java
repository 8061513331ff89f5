package dev.crimp.internal.pco;

import dev.crimp.ValueType;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;
import org.jspecify.annotations.Nullable;

/** Decodes one page, a batch at a time, so that all its work stays in the first-level cache. */
public final class PageReader {
  static final int BATCH = 256;
  static final int MAX_COUNT = 1 << 24;
  private static final long[] ABSENT = {};

  private static final Reusable<PageReader> REUSED = new Reusable<>(scratch -> new PageReader());

  private ChunkMeta meta;
  private BitReader in;
  private int count;
  private @Nullable Variable lookbacks;
  private Variable primary;
  private @Nullable Variable secondary;
  private int decoded;
  private int given;

  private PageReader() {}

  /** Reads the header of a page of {@code count} numbers. */
  static PageReader read(ChunkMeta meta, BitReader in, int count, Scratch memory) {
    PageReader page = memory.lend(REUSED);
    page.start(meta, in, count, memory);
    return page;
  }

  @Initializer
  void start(ChunkMeta meta, BitReader in, int count, Scratch memory) {

    if (count < 0 || count > MAX_COUNT) {
      throw new IllegalArgumentException("no Pco page holds " + count + " values");
    }
    this.meta = meta;
    this.in = in;
    this.count = count;
    decoded = 0;
    given = 0;
    Delta delta = meta.delta;
    int coded = count - delta.stateSize();
    Delta second = delta.onSecondary() ? delta : Consecutive.NONE;
    lookbacks =
        meta.lookbacks == null
            ? null
            : Variable.read(meta.lookbacks, Consecutive.NONE, coded, in, memory);
    primary = Variable.read(meta.primary, delta, coded, in, memory);
    secondary =
        meta.secondary == null
            ? null
            : Variable.read(meta.secondary, second, count - second.stateSize(), in, memory);
    in.align();
    if (coded > 0 && !(hasBins(lookbacks) && hasBins(primary) && hasBins(secondary))) {
      throw in.damaged("values but no bins for them");
    }
  }

  private static boolean hasBins(@Nullable Variable variable) {
    return variable == null || variable.hasBins();
  }

  public ValueType type() {
    return meta.type.valueType();
  }

  public String describe() {
    return meta.describe();
  }

  public int remaining() {
    return count - given;
  }

  /** Decodes {@code length} of the remaining values into an array that holds their type. */
  void read(Object array, int to, int length) {
    for (int done = 0; done < length; ) {
      if (given == decoded) {
        decodeBatch();
      }
      int step = Math.min(length - done, decoded - given);
      Values.toArray(primary.latents, given % BATCH, array, to + done, step);
      given += step;
      done += step;
    }
  }

  private void decodeBatch() {
    int size = Math.min(BATCH, count - decoded);
    long[] distances = lookbacks == null ? ABSENT : lookbacks.decode(in, size, ABSENT);
    long[] numbers = primary.decode(in, size, distances);
    long[] rests = secondary == null ? ABSENT : secondary.decode(in, size, distances);
    if (!meta.mode.join(numbers, rests, size)) {
      throw in.damaged("an index past the end of its dictionary");
    }
    meta.type.flip(numbers, size);
    if (decoded + size == count) {
      in.align();
    }
    decoded += size;
  }
}
