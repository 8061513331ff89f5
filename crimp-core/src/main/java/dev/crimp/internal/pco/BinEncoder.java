package dev.crimp.internal.pco;

import dev.crimp.internal.entropy.AnsTable;
import dev.crimp.internal.entropy.Binning;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Weights;
import dev.crimp.internal.kernel.Bits;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Bins one variable's latents and writes them in batches. It is borrowed, like its arrays. */
final class BinEncoder {
  /** A larger table would crowd the decoder's first-level cache. */
  private static final int USUAL_MAX_LOG = 12;

  /** The bits that a table slot is charged for the time that it takes to build. */
  private static final double BITS_PER_SLOT = 0.5;

  private static final int USUAL_WEIGHT_BITS = 10;

  /** With a bin for each value the decoder has no offsets to read, which is worth a few bytes. */
  private static final double PLAIN_BINS_SHARE = 0.02;

  private static final Reusable<BinEncoder> REUSED = new Reusable<>(scratch -> new BinEncoder());

  BinTable table;
  private long[] latents;
  private int count;
  private int[] binOf;
  private int widest;

  /** The tANS fields of each four latents, joined, above a byte that holds their size. */
  private long[] fields;

  private final int[] states = new int[BinDecoder.LANES];
  private final long[] batch = new long[PageReader.BATCH];

  private BinEncoder() {}

  @Initializer
  BinEncoder encode(BinTable table, long[] latents, int count, int[] binOf, Scratch scratch) {
    this.table = table;
    this.latents = latents;
    this.count = count;
    this.binOf = binOf;
    widest = table.widestOffset();
    fields = scratch.longs(count / BinDecoder.LANES + 1);
    if (table.log > 0) {
      encodeBins(scratch);
    }
    return this;
  }

  /** Fits bins to at least one latent, starting from about this many quantiles. */
  static BinEncoder fit(long[] latents, int count, Width width, int groups, Scratch scratch) {
    int[] binOf = scratch.ints(count);
    Bins bins =
        Binning.fit(latents, count, groups, bitsPerBin(width), PLAIN_BINS_SHARE, binOf, scratch);
    BinTable table = BinTable.lend(width, tableLog(bins, count, scratch), bins.size(), scratch);
    Weights.fit(bins.counts(), 0, table.size, table.log, table.weights);
    for (int bin = 0; bin < table.size; bin++) {
      table.lower[bin] = bins.lower()[bin];
      table.offsetBits[bin] = bins.offsetBits(bin);
    }

    return scratch.lend(REUSED).encode(table, latents, count, binOf, scratch);
  }

  /** Stores each latent at its full width. */
  static BinEncoder raw(long[] latents, int count, Width width, Scratch scratch) {
    int[] binOf = scratch.zeros(count);
    return scratch
        .lend(REUSED)
        .encode(BinTable.single(width, width.bits(), scratch), latents, count, binOf, scratch);
  }

  /** Returns about what a bin takes in the chunk's metadata. */
  static int bitsPerBin(Width width) {
    return USUAL_WEIGHT_BITS + width.bits() + width.offsetField();
  }

  /** Returns the size of table that costs least, trying ever smaller ones while they gain. */
  private static int tableLog(Bins bins, int count, Scratch scratch) {
    int least = Bits.width(bins.size() - 1);
    int log = least == 0 ? 0 : Math.max(least, Math.min(USUAL_MAX_LOG, Bits.width(count) - 2));
    for (double best = Double.MAX_VALUE; log >= least; log--) {
      double bits =
          Weights.bits(bins.counts(), 0, bins.size(), log, scratch)
              + log * (bins.size() + BinDecoder.LANES)
              + BITS_PER_SLOT * (1 << log);
      if (bits > best) {
        break;
      }
      best = bits;
    }
    return log + 1;
  }

  /** Runs from the last latent to the first, so that the decoder can run forwards. */
  private void encodeBins(Scratch scratch) {
    int slots = 1 << table.log;
    long[] rules = scratch.longs(table.size);
    int[] next = scratch.ints(slots);
    AnsTable.encodingEntries(table.weights, table.size, table.log, 0, rules, next, scratch);
    Arrays.fill(states, slots);
    int whole = count & -BinDecoder.LANES;
    int restBits = 0;
    for (int i = count - 1; i >= whole; i--) {
      long rule = rules[binOf[i]];
      int bits = AnsTable.bitsToEmit(rule, slots);
      restBits += bits;
      states[i - whole] = next[AnsTable.nextIndex(rule, slots, bits)];
    }
    fields[whole / BinDecoder.LANES] = restBits; // The low bits of a first state are 0.
    encodeFours(binOf, whole, rules, next, states, fields);
  }

  private static void encodeFours(
      int[] binOf, int count, long[] rules, int[] next, int[] states, long[] fields) {
    int first = states[0];
    int second = states[1];
    int third = states[2];
    int fourth = states[3];
    for (int i = count - BinDecoder.LANES; i >= 0; i -= BinDecoder.LANES) {
      long rule = rules[binOf[i + 3]];
      int size = AnsTable.bitsToEmit(rule, fourth);
      long joined = fourth & ~(-1 << size);
      fourth = next[AnsTable.nextIndex(rule, fourth, size)];
      rule = rules[binOf[i + 2]];
      int bits = AnsTable.bitsToEmit(rule, third);
      joined = (joined << bits) | (third & ~(-1 << bits));
      size += bits;
      third = next[AnsTable.nextIndex(rule, third, bits)];
      rule = rules[binOf[i + 1]];
      bits = AnsTable.bitsToEmit(rule, second);
      joined = (joined << bits) | (second & ~(-1 << bits));
      size += bits;
      second = next[AnsTable.nextIndex(rule, second, bits)];
      rule = rules[binOf[i]];
      bits = AnsTable.bitsToEmit(rule, first);
      joined = (joined << bits) | (first & ~(-1 << bits));
      first = next[AnsTable.nextIndex(rule, first, bits)];
      fields[i >> 2] = (joined << Byte.SIZE) | (size + bits);
    }
    states[0] = first;
    states[1] = second;
    states[2] = third;
    states[3] = fourth;
  }

  void writeStates(BitWriter out) {
    for (int state : states) {
      out.write(state, table.log);
    }
  }

  /** Writes the batch that starts at {@code from}, if this variable reaches that far. */
  void writeBatch(int from, BitWriter out) {
    int size = Math.min(PageReader.BATCH, count - from);
    if (size > 0 && table.log > 0) {
      out.write(fields, from / BinDecoder.LANES, (size + BinDecoder.LANES - 1) / BinDecoder.LANES);
    }
    if (size > 0 && widest > 0) {
      writeOffsets(from, size, out);
    }
  }

  private void writeOffsets(int from, int size, BitWriter out) {
    long[] lower = table.lower;
    int[] offsetBits = table.offsetBits;
    if (2 * widest <= BitWriter.MAX_FIELD && size % 2 == 0) {
      for (int i = 0, at = from; i < size / 2; i++, at += 2) {
        int bin = binOf[at];
        int next = binOf[at + 1];
        long both =
            (latents[at] - lower[bin]) | ((latents[at + 1] - lower[next]) << offsetBits[bin]);
        batch[i] = (both << Byte.SIZE) | (offsetBits[bin] + offsetBits[next]);
      }
      out.write(batch, 0, size / 2);
    } else if (widest <= BitWriter.MAX_FIELD) {
      for (int i = 0; i < size; i++) {
        int bin = binOf[from + i];
        batch[i] = ((latents[from + i] - lower[bin]) << Byte.SIZE) | offsetBits[bin];
      }
      out.write(batch, 0, size);
    } else {
      for (int at = from; at < from + size; at++) {
        out.write(latents[at] - lower[binOf[at]], offsetBits[binOf[at]]);
      }
    }
  }
}
