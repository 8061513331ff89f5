package dev.crimp.internal.pco;

import dev.crimp.internal.entropy.AnsTable;
import dev.crimp.internal.entropy.Binning;
import dev.crimp.internal.entropy.Bins;
import dev.crimp.internal.entropy.Quantiles;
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
  private static final double PLAIN_BINS_SHARE = 0.02;

  private static final Reusable<BinEncoder> REUSED = new Reusable<>(scratch -> new BinEncoder());

  BinTable table;
  private long[] latents;
  private int count;
  private int[] binOf;
  private int widest;

  /** Each latent's tANS field above four bits that hold its size. */
  private int[] fields;

  private final int[] states = new int[BinDecoder.LANES];
  private final long[] batch = new long[PageReader.BATCH];
  private final int[] sizes = new int[PageReader.BATCH];

  private BinEncoder() {}

  @Initializer
  BinEncoder encode(BinTable table, long[] latents, int count, int[] binOf, Scratch scratch) {
    this.table = table;
    this.latents = latents;
    this.count = count;
    this.binOf = binOf;
    widest = table.widestOffset();
    fields = scratch.ints(count);
    if (table.log > 0) {
      encodeBins(scratch);
    }
    return this;
  }

  /** Fits bins to at least one latent, starting from about this many quantiles. */
  static BinEncoder fit(long[] latents, int count, Width width, int groups, Scratch scratch) {
    int[] binOf = scratch.ints(count);
    Bins bins = Quantiles.group(latents, count, groups, binOf, scratch);
    // With a bin for each value the decoder has no offsets to read, which is worth a few bytes.
    double binBits = (double) bins.size() * bitsPerBin(width);
    if (bins.totalOffsetBits() > 0 || binBits > PLAIN_BINS_SHARE * bins.bits()) {
      Binning.merge(bins, count, bitsPerBin(width), bins, binOf, scratch);
    }
    BinTable table = BinTable.lend(width, tableLog(bins, scratch), bins.size(), scratch);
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
  private static int tableLog(Bins bins, Scratch scratch) {
    int least = Bits.width(bins.size() - 1);
    int log = least == 0 ? 0 : Math.max(least, USUAL_MAX_LOG);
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
    for (int i = count - 1; i >= 0; i--) {
      int lane = i & (BinDecoder.LANES - 1);
      int state = states[lane];
      long rule = rules[binOf[i]];
      int bits = AnsTable.bitsToEmit(rule, state);
      fields[i] = ((state & ~(-1 << bits)) << 4) | bits;
      states[lane] = next[AnsTable.nextIndex(rule, state, bits)];
    }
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
      writeBins(from, size, out);
    }
    if (size > 0 && widest > 0) {
      writeOffsets(from, size, out);
    }
  }

  /** Four fields of at most 14 bits go out as one. */
  private void writeBins(int from, int size, BitWriter out) {
    int joined = 0;
    int at = from;
    for (; at + 4 <= from + size; at += 4, joined++) {
      int second = fields[at] & 15;
      int third = second + (fields[at + 1] & 15);
      int fourth = third + (fields[at + 2] & 15);
      batch[joined] =
          (fields[at] >>> 4)
              | ((long) (fields[at + 1] >>> 4) << second)
              | ((long) (fields[at + 2] >>> 4) << third)
              | ((long) (fields[at + 3] >>> 4) << fourth);
      sizes[joined] = fourth + (fields[at + 3] & 15);
    }
    for (; at < from + size; at++, joined++) {
      batch[joined] = (long) fields[at] >>> 4;
      sizes[joined] = fields[at] & 15;
    }
    out.write(batch, sizes, joined);
  }

  private void writeOffsets(int from, int size, BitWriter out) {
    long[] lower = table.lower;
    int[] offsetBits = table.offsetBits;
    if (2 * widest <= BitWriter.MAX_FIELD && size % 2 == 0) {
      for (int i = 0, at = from; i < size / 2; i++, at += 2) {
        int bin = binOf[at];
        int next = binOf[at + 1];
        batch[i] =
            (latents[at] - lower[bin]) | ((latents[at + 1] - lower[next]) << offsetBits[bin]);
        sizes[i] = offsetBits[bin] + offsetBits[next];
      }
      out.write(batch, sizes, size / 2);
      return;
    }
    for (int i = 0; i < size; i++) {
      int bin = binOf[from + i];
      batch[i] = latents[from + i] - lower[bin];
      sizes[i] = offsetBits[bin];
    }
    if (widest <= BitWriter.MAX_FIELD) {
      out.write(batch, sizes, size);
    } else {
      for (int i = 0; i < size; i++) {
        out.write(batch[i], sizes[i]);
      }
    }
  }
}
