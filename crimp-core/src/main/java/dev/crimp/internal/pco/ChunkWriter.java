package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;

/** Writes one chunk of a standalone file: its count, its metadata and its one page. */
final class ChunkWriter {
  /** The most bytes that a chunk takes beyond its raw values. */
  static final int MAX_OVERHEAD = 17;

  /** The secondary variable is mostly noise or constant, and gains little from more bins. */
  private static final int MAX_SECONDARY_LEVEL = 6;

  private final NumberType type;
  private final long[] numbers;
  private final int count;
  private final int level;
  private final Scratch scratch;

  /** Takes at least one ordered number. The caller releases what this borrows. */
  ChunkWriter(NumberType type, long[] numbers, int count, int level, Scratch scratch) {
    this.type = type;
    this.numbers = numbers;
    this.count = count;
    this.level = level;
    this.scratch = scratch;
  }

  byte[] write() {
    long[] primary = scratch.longs(count);
    long[] secondary = scratch.longs(count);
    Planner.Plan plan = new Planner(type, numbers, count, level, scratch).plan(primary, secondary);
    Width width = plan.mode().primaryWidth(type);
    int coded = count - plan.delta().stateSize();
    List<BinEncoder> variables = new ArrayList<>();
    long[] state;
    if (plan.delta() instanceof Consecutive consecutive) {
      state = consecutive.encode(primary, count, width);
    } else {
      state = new long[] {width.unsigned(primary[0])};
      long[] lookbacks = scratch.longs(coded);
      long[] differences = scratch.longs(coded);
      new LookbackSearch(width, scratch).encode(primary, 0, count, lookbacks, differences);
      variables.add(fit(lookbacks, coded, Width.INDEX, level));
      primary = differences;
    }
    BinEncoder main = fit(primary, coded, width, level);
    variables.add(main);
    if (plan.mode().hasSecondary()) {
      variables.add(fit(secondary, count, width, Math.min(level, MAX_SECONDARY_LEVEL)));
    }
    byte[] chunk = write(plan, variables, main, state);
    if (chunk.length <= MAX_OVERHEAD + (long) count * type.valueType().bytes()) {
      return chunk;
    }
    BinEncoder raw = BinEncoder.raw(numbers, count, type.width(), scratch);
    return write(new Planner.Plan(new Classic(), Consecutive.NONE), List.of(raw), raw, new long[0]);
  }

  /** A level is the logarithm of the count of quantiles, of which a short chunk needs fewer. */
  private BinEncoder fit(long[] latents, int size, Width width, int wantedLevel) {
    int enough = Math.max(0, Bits.width(size) - 5);
    int log = Math.min(wantedLevel, (enough + wantedLevel) / 2);
    return BinEncoder.fit(latents, size, width, 1 << log, scratch);
  }

  private byte[] write(
      Planner.Plan plan, List<BinEncoder> variables, BinEncoder primary, long[] state) {
    BitWriter out = new BitWriter();
    out.reserve(count);
    out.write(type.code(), Byte.SIZE);
    out.write(count - 1, Standalone.COUNT_BITS);
    plan.mode().write(out);
    plan.delta().write(out);
    for (BinEncoder variable : variables) {
      variable.table.write(out);
    }
    out.align();
    for (BinEncoder variable : variables) {
      for (int i = 0; variable.equals(primary) && i < state.length; i++) {
        out.write(state[i], primary.table.width().bits());
      }
      variable.writeStates(out);
    }
    out.align();
    for (int from = 0; from < count; from += PageReader.BATCH) {
      for (BinEncoder variable : variables) {
        variable.writeBatch(from, out);
      }
    }
    out.align();
    return out.toByteArray();
  }
}
