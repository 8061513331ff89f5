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
 * cost least on a sample.
 */
final class ChainEncoder {
  /** Transforms that may follow one another. */
  private static final int MAX_TRANSFORMS = 3;

  private static final int STEP_BITS = 48;
  private static final int RARE_ENTRY_BITS = 2;
  private static final int FEW_ENTRIES = 24;
  private static final double CORRECTION_PENALTY = 0.01;

  private static final Reusable<ChainEncoder> REUSED = new Reusable<>(ChainEncoder::new);

  private static final Reusable<Choice> CHOICES = new Reusable<>(scratch -> new Choice());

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

  void write(long[] values, int count, Domain domain, ByteWriter out) {
    write(values, count, domain, MAX_TRANSFORMS, true, out);
  }

  private void write(
      long[] values, int count, Domain domain, int transforms, boolean dictionary, ByteWriter out) {
    if (count == 0) {
      Constant.write(0, out);
      return;
    }
    int mark = scratch.mark();
    long[] range = scratch.longs(2);
    scratch.kernels().longs().minMax(values, 0, count, range);
    int start = out.size();
    if (range[0] == range[1]) {
      Constant.write(range[0], out);
    } else {
      Sample sample = Sample.of(values, count, effort.windows(), effort.window(), scratch);
      Choice choice = choose(sample, domain, transforms);
      Dictionary.Order order = dictionary ? dictionary(values, sample, domain, choice.bits) : null;
      if (order != null) {
        writeDictionary(order, count, domain, out);
      } else if (choice.transform != null) {
        writeTransformed(choice.transform, values, count, transforms - 1, out);
      } else {
        leaf.write(values, sample, out);
      }
      if (out.size() - start >= Raw.size(count, range[0], range[1])) {
        out.resize(start);
        Raw.write(values, count, range[0], range[1], out);
      }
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
    return choose(sample, domain, 1).bits;
  }

  private void writeTransformed(
      Transform transform, long[] values, int count, int transforms, ByteWriter out) {
    long[] reduced = scratch.longs(count);
    long[] correction = scratch.longs(count);
    Transformed.split(transform, values, count, reduced, correction, scratch);
    transform.writeHeader(out);
    write(reduced, count, transform.reducedDomain(), transforms, transform instanceof Factor, out);
    write(correction, count, Domain.INTEGER, 0, false, out);
  }

  private void writeDictionary(Dictionary.Order order, int count, Domain domain, ByteWriter out) {
    Step.DICTIONARY.writeTag(out);
    out.varint(order.size());
    write(order.entries(), order.size(), domain, MAX_TRANSFORMS, false, out);
    long[] codes = scratch.longs(count);
    order.codes(0, count, codes, 0);
    write(codes, count, Domain.INTEGER, 0, false, out);
  }

  /** The best first step and the bits a value that it leads to; no transform means the leaf. */
  private static final class Choice {
    final List<Transform> proposals = new ArrayList<>();
    @Nullable Transform transform;
    double bits;
  }

  /** Returns a borrowed choice. */
  private Choice choose(Sample sample, Domain domain, int transforms) {
    Choice best = scratch.lend(CHOICES);
    best.transform = null;
    best.bits = leaf.bitsPerValue(sample);
    if (transforms == 0) {
      return best;
    }
    propose(sample, domain, best.proposals);
    int mark = scratch.mark();
    long[] reduced = scratch.longs(sample.size());
    long[] correction = scratch.longs(sample.size());
    for (int i = 0; i < best.proposals.size(); i++) {
      Transform transform = best.proposals.get(i);

      Transformed.split(transform, sample.values(), sample.size(), reduced, correction, scratch);
      double bits = (double) STEP_BITS / sample.population();
      if (scratch.kernels().longs().countRuns(correction, 0, sample.size()) > 1) {
        // Remainders that follow from their neighbours mean that whole values do so too.
        double correctionBits =
            transform instanceof Factor
                ? leaf.unorderedBitsPerValue(sample.with(correction))
                : leaf.bitsPerValue(sample.with(correction));
        // A correction that is more than a few exceptions doubles the work of decoding.
        bits += correctionBits + Math.min(correctionBits, best.bits * CORRECTION_PENALTY);
      }
      if (bits < best.bits) {
        bits += choose(sample.with(reduced), transform.reducedDomain(), transforms - 1).bits;
      }
      if (bits < best.bits * effort.worth()) {
        best.transform = transform;
        best.bits = bits;
      }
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

  /** Returns the order of a dictionary that beats {@code bitsToBeat} a value, if there is one. */
  private Dictionary.@Nullable Order dictionary(
      long[] values, Sample sample, Domain domain, double bitsToBeat) {
    int count = sample.population();
    int limit = count / effort.valuesPerEntry();
    if (count < 64 || bitsToBeat < 2 * effort.lookupPenalty() + 0.05) {
      return null;
    }
    int expected = Dictionary.estimateSize(values, count, scratch);
    // With that many entries, only differences of codes could gain, and they seldom gain much.
    boolean hopeless =
        !effort.thorough() && expected > FEW_ENTRIES && Log2.of(expected) > bitsToBeat - 0.75;
    Dictionary dictionary =
        hopeless || expected > limit
            ? null
            : Dictionary.build(values, count, expected, limit, scratch);
    if (dictionary == null) {
      return null;
    }
    Dictionary.Order best = null;
    double bestBits = bitsToBeat * effort.worth() - effort.lookupPenalty();
    long[] codes = scratch.longs(sample.size());
    for (int tried = 0; tried < 2; tried++) {
      Dictionary.Order order =
          tried == 0 ? dictionary.sorted(domain, scratch) : dictionary.byUse(scratch);
      for (int i = 0; i < sample.windows(); i++) {
        order.codes(sample.start(i), sample.length(i), codes, i * sample.window());
      }
      double bits = leaf.bitsPerValue(sample.with(codes));
      if (bits < bestBits) {
        Sample entries =
            Sample.of(
                order.entries(), order.size(), effort.windows() / 4, effort.window(), scratch);
        // A sample misses the rarest entries, which cost some bits each to tell apart.
        double each = choose(entries, domain, MAX_TRANSFORMS).bits + RARE_ENTRY_BITS;
        bits += (STEP_BITS + each * order.size()) / count;
      }
      if (bits < bestBits) {
        best = order;
        bestBits = bits;
      }
    }
    return best;
  }
}
