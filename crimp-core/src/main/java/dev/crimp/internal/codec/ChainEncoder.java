package dev.crimp.internal.codec;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and writes the chain of a sequence from the top down: each step is the one whose results
 * cost least on a sample. What a {@link Plan} has chosen already is not searched for again.
 */
final class ChainEncoder {
  /** Transforms that may follow one another. */
  private static final int MAX_TRANSFORMS = 3;

  private static final int STEP_BITS = 48;
  private static final int RARE_ENTRY_BITS = 2;
  private static final int LEAST_ENTRY_BITS = 5;

  /** In a shorter sequence, a transform may not repay its own bytes. */
  private static final int SURE_COUNT = 256;

  private static final int FEW_ENTRIES = 24;

  /** Below this, few integers get a bin each, and a dictionary adds nothing. */
  private static final double FEW_BITS = 1.5;

  private static final int LONG_SEQUENCE = 12 * Decoder.BLOCK;
  private static final double CORRECTION_PENALTY = 0.01;

  private static final Reusable<ChainEncoder> REUSED = new Reusable<>(ChainEncoder::new);

  private static final Reusable<List<Transform>> PROPOSALS =
      new Reusable<>(scratch -> new ArrayList<>());

  private final Scratch scratch;
  private Effort effort;
  private Leaf leaf;

  private ChainEncoder(Scratch scratch) {
    this.scratch = scratch;
  }

  static ChainEncoder lend(Mode mode, Scratch scratch) {
    return scratch.lend(REUSED).in(mode);
  }

  @Initializer
  ChainEncoder in(Mode mode) {
    effort = Effort.of(mode);
    leaf = mode == Mode.FAST ? scratch.lend(BlockEncoder.REUSED) : scratch.lend(BinEncoder.REUSED);
    return this;
  }

  void write(long[] values, int count, Domain domain, Plan plan, ByteWriter out) {
    write(values, count, domain, MAX_TRANSFORMS, true, plan, out);
  }

  private void write(
      long[] values,
      int count,
      Domain domain,
      int transforms,
      boolean dictionary,
      Plan plan,
      ByteWriter out) {
    if (count == 0) {
      Constant.write(0, out);
      return;
    }
    int mark = scratch.mark();
    int start = out.size();
    if (Constant.suits(values, count)) {
      Constant.write(values[0], out);
    } else {
      Sample sample = Sample.of(values, count, effort.windows(count), effort.window(), scratch);
      if (!plan.chosen && (transforms > 0 || dictionary)) {
        choose(sample, domain, transforms, plan);
      }
      Dictionary.Order order = dictionary ? order(values, sample, domain, transforms, plan) : null;
      Transform transform = plan.transform(scratch);
      if (order != null) {
        writeDictionary(order, count, domain, plan, out);
      } else if (transform != null) {
        writeTransformed(transform, values, count, transforms - 1, plan, out);
      } else {
        leaf.write(values, sample, plan, out);
      }
      Raw.replace(values, sample, start, out, scratch);
    }
    scratch.release(mark);
  }

  /** Estimates the bits a value from a sample alone, so without a dictionary. */
  double estimate(IntToLongFunction value, int count, Domain domain) {
    Sample sample = Sample.blank(count, effort.windows() / 2, effort.window(), scratch);
    long[] values = sample.values();
    for (int window = 0, at = 0; window < sample.windows(); window++) {
      for (int i = 0, start = sample.start(window); i < sample.length(window); i++) {
        values[at++] = value.applyAsLong(start + i);
      }
    }
    return choose(sample, domain, 1, Plan.lend(scratch)).bits;
  }

  private void writeTransformed(
      Transform transform, long[] values, int count, int transforms, Plan plan, ByteWriter out) {
    long[] correction = scratch.longs(count);
    transform.writeHeader(out);
    Plan inner = plan.first();
    boolean dictionary = transform instanceof Factor;
    boolean corrected;
    // A short sequence stays in the cache anyway, and may be smaller as a constant or raw.
    if (leaf instanceof BlockEncoder blocks
        && count >= LONG_SEQUENCE
        && !dictionary
        && inner.chosen
        && inner.transform(scratch) == null) {
      corrected = blocks.writeReduced(transform, values, count, correction, out);
    } else {
      long[] reduced = scratch.longs(count);
      corrected = Transformed.split(transform, values, count, reduced, correction, scratch);
      write(reduced, count, transform.reducedDomain(), transforms, dictionary, inner, out);
    }
    write(correction, corrected ? count : 0, Domain.INTEGER, 0, false, plan.second(), out);
  }

  private void writeDictionary(
      Dictionary.Order order, int count, Domain domain, Plan plan, ByteWriter out) {
    Step.DICTIONARY.writeTag(out);
    out.varint(order.size());
    write(order.entries(), order.size(), domain, MAX_TRANSFORMS, false, plan.first(), out);
    long[] codes = scratch.longs(count);
    order.codes(0, count, codes, 0);
    write(codes, count, Domain.INTEGER, 0, false, plan.second(), out);
  }

  /** Gives a plan with nothing chosen the best transforms, and returns it. */
  private Plan choose(Sample sample, Domain domain, int transforms, Plan best) {
    best.chosen = true;
    if (transforms == 0) {
      best.bits = leaf.bitsPerValue(sample);
      return best;
    }
    int mark = scratch.mark();
    List<Transform> proposals = scratch.lend(PROPOSALS);
    propose(sample, domain, proposals);
    best.bits = Double.MAX_VALUE;
    Plan inner = Plan.lend(scratch);
    long[] reduced = scratch.longs(sample.size());
    long[] correction = scratch.longs(sample.size());
    for (int i = 0; i < proposals.size(); i++) {
      Transform transform = proposals.get(i);
      boolean corrected =
          Transformed.split(
              transform, sample.values(), sample.size(), reduced, correction, scratch);
      double bits = (double) STEP_BITS / sample.population();
      boolean exact =
          !corrected || scratch.kernels().longs().countRuns(correction, 0, sample.size()) == 1;
      // Bins cannot do better on values than on their exact quotients.
      boolean sure =
          exact
              && effort.thorough()
              && (transform instanceof Decimal || transform instanceof Factor)
              && sample.population() >= SURE_COUNT;
      if (best.bits == Double.MAX_VALUE && !sure) {
        best.bits = leaf.bitsPerValue(sample);
      }
      if (!exact) {
        // Remainders that follow from their neighbours mean that whole values do so too.
        double correctionBits =
            transform instanceof Factor
                ? leaf.unorderedBitsPerValue(sample.with(correction))
                : leaf.bitsPerValue(sample.with(correction));
        // A correction that is more than a few exceptions doubles the work of decoding.
        bits += correctionBits + Math.min(correctionBits, best.bits * CORRECTION_PENALTY);
      }
      if (bits >= best.bits) {
        continue;
      }
      choose(sample.with(reduced), transform.reducedDomain(), transforms - 1, inner.forget());
      if (bits + inner.bits < best.bits * effort.worth()) {
        best.startWith(transform, inner, scratch);
        best.bits = bits + inner.bits;
        best.correctionBits = bits + inner.correctionBits;
      }
      if (sure) {
        break;
      }
    }
    if (best.bits == Double.MAX_VALUE) {
      best.bits = leaf.bitsPerValue(sample);
    }
    scratch.release(mark);
    return best;
  }

  private void propose(Sample sample, Domain domain, List<Transform> proposals) {
    proposals.clear();
    if (domain == Domain.F64 || domain == Domain.F32) {
      Scales.propose(sample.values(), sample.size(), domain == Domain.F32, proposals, scratch);
    }
    if (domain == Domain.F64 && Single.suits(sample)) {
      proposals.add(Single.INSTANCE);
    }
    if (domain != Domain.INTEGER && SignLast.suits(sample)) {
      proposals.add(SignLast.of(domain.bits()));
    }
    long factor = Divisors.common(sample.values(), sample.size());
    boolean closer = factor == 1 && effort.thorough() && domain == Domain.INTEGER;
    factor = closer ? Divisors.likely(sample.values(), sample.size(), scratch) : factor;
    if (factor > 1) {
      proposals.add(Factor.lend(factor, scratch));
    }
    if (closer && Divisors.roundPart(factor) > 1) {
      proposals.add(Factor.lend(Divisors.roundPart(factor), scratch));
    }
    if (closer) {
      Significant.propose(sample, proposals, scratch);
    }
  }

  /** Tries a dictionary of the sample alone, where that is far quicker than one of all values. */
  private boolean promising(Sample sample, Domain domain, int expected, double bitsToBeat) {
    int size = sample.size();
    if (sample.population() < LONG_SEQUENCE) {
      return true;
    }
    if (expected > size) {
      // The sample says little of so many entries. Their estimate is a lower bound, often by half.
      double codeBits = Log2.of(2f * expected);
      double entryBits = Math.max(RARE_ENTRY_BITS, bitsToBeat - codeBits) + RARE_ENTRY_BITS;
      return codeBits + 2.0 * expected * entryBits / sample.population()
          < bitsToBeat - effort.lookupPenalty();
    }
    int mark = scratch.mark();
    Dictionary seen = Dictionary.build(sample.values(), size, expected, size, scratch);
    boolean promising = seen == null;
    long[] codes = scratch.longs(size);
    for (int tried = 0; tried < 2 && seen != null && !promising; tried++) {
      Dictionary.Order order = tried == 0 ? seen.byUse(scratch) : seen.sorted(domain, scratch);
      order.codes(0, size, codes, 0);
      // The entries that the sample lacks would spread the codes, though they are the rarer ones.
      double unseen = Math.max(0, Log2.of(expected) - Log2.of(order.size())) / 2;
      promising =
          leaf.bitsPerValue(sample.with(codes)) + unseen
              < bitsToBeat * effort.worth() - effort.lookupPenalty();
    }
    scratch.release(mark);
    return promising;
  }

  /** Returns the order of the dictionary that the plan has, or now gets, if there is one. */
  private Dictionary.@Nullable Order order(
      long[] values, Sample sample, Domain domain, int transforms, Plan plan) {
    if (plan.entries == Plan.Entries.NONE) {
      return null;
    } else if (plan.entries == Plan.Entries.UNDECIDED) {
      plan.entries = Plan.Entries.NONE;
      Dictionary.Order order = dictionary(values, sample, domain, plan);
      if (order != null) {
        plan.forgetInner();
      }
      return order;
    }
    int count = sample.population();
    int limit = count / effort.valuesPerEntry();
    Dictionary dictionary =
        Dictionary.build(values, count, Math.min(limit, plan.entryCount), limit, scratch);
    if (dictionary == null) {
      choose(sample, domain, transforms, plan.forget()).entries = Plan.Entries.NONE;
      return null;
    }
    return plan.entries == Plan.Entries.SORTED
        ? dictionary.sorted(domain, scratch)
        : dictionary.byUse(scratch);
  }

  /** Returns the order of a dictionary that beats a plan's transforms, if there is one. */
  private Dictionary.@Nullable Order dictionary(
      long[] values, Sample sample, Domain domain, Plan plan) {
    double bitsToBeat = plan.bits;
    int count = sample.population();
    int limit = count / effort.valuesPerEntry();
    if (count < 64 || bitsToBeat < 2 * effort.lookupPenalty() + 0.05) {
      return null;
    }
    int expected = Dictionary.estimateSize(values, count, scratch);
    // With that many entries, only differences of codes could gain, and they seldom gain much.
    boolean hopeless =
        !effort.thorough()
            && (expected > limit
                || (expected > FEW_ENTRIES && Log2.of(expected) > bitsToBeat - 0.75)
                || !promising(sample, domain, expected, bitsToBeat));
    Dictionary dictionary =
        hopeless
                || expected > limit
                || (effort.thorough() && !rough(values, count, domain, expected, plan))
            ? null
            : Dictionary.build(values, count, expected, limit, scratch);
    if (dictionary == null) {
      return null;
    }
    Dictionary.Order best = null;
    double bestBits = bitsToBeat * effort.worth() - effort.lookupPenalty();
    long[] codes = scratch.longs(sample.size());
    for (int tried = 0; tried < 2; tried++) {
      if (tried == 1 && effort.thorough() && leastBits(values, count) > bestBits) {
        break;
      }
      Dictionary.Order order =
          tried == 0 ? dictionary.sorted(domain, scratch) : dictionary.byUse(scratch);
      for (int i = 0; i < sample.windows(); i++) {
        order.codes(sample.start(i), sample.length(i), codes, i * sample.window());
      }
      double bits = leaf.bitsPerValue(sample.with(codes));
      if (bits < bestBits) {
        Sample entries =
            Sample.of(
                order.entries(), order.size(), effort.windows(count) / 4, effort.window(), scratch);
        // A sample misses the rarest entries, which cost some bits each to tell apart.
        double each =
            choose(entries, domain, MAX_TRANSFORMS, Plan.lend(scratch)).bits + RARE_ENTRY_BITS;
        bits += (STEP_BITS + each * order.size()) / count;
      }
      if (bits < bestBits) {
        best = order;
        bestBits = bits;
        plan.entries = tried == 0 ? Plan.Entries.SORTED : Plan.Entries.BY_USE;
        plan.entryCount = order.size();
      }
    }
    return best;
  }

  private double leastBits(long[] values, int count) {
    return Repeats.leastBits(
        Repeats.scatter(values, count, scratch), Repeats.probes(count), scratch);
  }

  /** Returns whether a plan's transforms leave enough for so many entries to pay for themselves. */
  private boolean rough(long[] values, int count, Domain domain, int entries, Plan plan) {
    if (entries <= FEW_ENTRIES
        && plan.bits < FEW_BITS
        && plan.correctionBits < 0.05
        && (domain == Domain.INTEGER || plan.transform(scratch) != null)) {
      return false;
    }
    int size = Repeats.probes(count);
    long[] probes = Repeats.scatter(values, count, scratch);
    for (Plan step = plan; ; step = step.first()) {
      Transform transform = step.transform(scratch);
      if (transform == null) {
        break;
      }
      transform.reduce(probes, probes, size);
    }
    double cost = (double) entries * LEAST_ENTRY_BITS / count + 0.01 * plan.bits + 0.1;
    return Repeats.rougherThan(cost - plan.correctionBits, probes, size, scratch);
  }
}
