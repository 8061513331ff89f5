package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Values;
import java.util.ArrayList;
import java.util.List;

/** Writes one chunk of a standalone file: its count, its metadata and its one page. */
final class ChunkWriter {
  /** The most bytes that a chunk takes beyond its raw values. */
  static final int MAX_OVERHEAD = 17;

  /** The secondary variable is mostly noise or constant, and gains little from more bins. */
  private static final int MAX_SECONDARY_LEVEL = 6;

  private static final Reusable<ChunkWriter> REUSED = new Reusable<>(ChunkWriter::new);

  private final Scratch scratch;
  private final List<BinEncoder> variables = new ArrayList<>();
  private final long[] state = new long[Consecutive.MAX_ORDER];

  private ChunkWriter(Scratch scratch) {
    this.scratch = scratch;
  }

  /**
   * Replaces what {@code out} holds by a chunk of 1 to 2^24 values, from an array of their type or
   * from their words.
   */
  static void write(NumberType type, Object array, int from, int count, int level, BitWriter out) {
    Scratch scratch = Scratch.ofThread(count);
    int mark = scratch.mark();
    try {
      long[] numbers = scratch.longs(count);
      Values.fromArray(type.valueType(), array, from, numbers, 0, count);
      type.flip(numbers, count);
      scratch.lend(REUSED).write(type, numbers, count, level, out);
    } finally {
      scratch.release(mark);
    }
  }

  private void write(NumberType type, long[] numbers, int count, int level, BitWriter out) {
    long[] primary = scratch.longs(count);
    long[] secondary = scratch.longs(count);
    Planner plan = Planner.lend(type, numbers, count, scratch);
    Delta.Written delta = plan.plan(primary, secondary);
    Width width = plan.mode().primaryWidth(type);
    int coded = count - delta.stateSize();
    variables.clear();
    if (delta instanceof Consecutive consecutive) {
      consecutive.encode(primary, count, width, state);
    } else {
      state[0] = width.unsigned(primary[0]);
      long[] lookbacks = scratch.longs(coded);
      long[] differences = scratch.longs(coded);
      LookbackSearch.lend(width, scratch).encode(primary, 0, count, lookbacks, differences);
      variables.add(fit(lookbacks, coded, Width.INDEX, level));
      primary = differences;
    }
    variables.add(fit(primary, coded, width, level));
    if (plan.mode().hasSecondary()) {
      variables.add(fit(secondary, count, width, Math.min(level, MAX_SECONDARY_LEVEL)));
    }
    emit(type, count, plan.mode(), delta, out);
    if (out.size() > MAX_OVERHEAD + (long) count * type.valueType().bytes()) {
      variables.clear();
      variables.add(BinEncoder.raw(numbers, count, type.width(), scratch));
      emit(type, count, Classic.INSTANCE, Consecutive.NONE, out);
    }
  }

  /** A level is the logarithm of the count of quantiles, of which a short chunk needs fewer. */
  private BinEncoder fit(long[] latents, int size, Width width, int wantedLevel) {
    int log = Math.min(wantedLevel, (Math.max(0, Bits.width(size) - 7) + wantedLevel) / 2);
    return BinEncoder.fit(latents, size, width, 1 << log, scratch);
  }

  private void emit(NumberType type, int count, Mode mode, Delta.Written delta, BitWriter out) {
    out.clear();
    out.reserve(count);
    out.write(type.code(), Byte.SIZE);
    out.write(count - 1, Standalone.COUNT_BITS);
    mode.write(out);
    delta.write(out);
    for (int v = 0; v < variables.size(); v++) {
      variables.get(v).table.write(out);
    }
    out.align();
    int primary = delta instanceof Lookback ? 1 : 0;
    for (int v = 0; v < variables.size(); v++) {
      for (int i = 0; v == primary && i < delta.stateSize(); i++) {
        out.write(state[i], mode.primaryWidth(type).bits());
      }
      variables.get(v).writeStates(out);
    }
    out.align();
    for (int from = 0; from < count; from += PageReader.BATCH) {
      for (int v = 0; v < variables.size(); v++) {
        variables.get(v).writeBatch(from, out);
      }
    }
    out.align();
  }
}
