package dev.crimp.internal.entropy;

import static dev.crimp.internal.entropy.Contexts.BLOCK;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * Writes values as bins coded with two interleaved tANS states, each bin with its offset beside it:
 * the leaf of the small mode, and the mirror of {@link BinReader}.
 *
 * <p>A side context is a number from 0 to 63 for each value that the reader knows beforehand, such
 * as the size of a residual in another column. An empty array means none.
 */
public final class BinWriter {
  static final int MAX_BINS = 1024;
  static final int MAX_LOG = 12;
  static final int HAS_GAP = 0x80;

  /** A bin's bounds, level and weights in a few tables. */
  private static final int BITS_PER_BIN = 40;

  /** A sequence below this length has one table, unless it has side contexts. */
  static final int SHORT = 2048;

  private static final int BITS_PER_SHORT_BIN = 24;

  private static final int ONE_STORE = 56;

  /** The widest offset that goes out in one store with its ANS bits. */
  private static final int NARROW = ONE_STORE - MAX_LOG;

  private static final Reusable<BinWriter> REUSED = new Reusable<>(scratch -> new BinWriter());

  private static final byte[] NO_BYTES = {};

  private long[] values = {};

  /** For each value, {@code table * bins + bin}; the next three arrays go by that. */
  private int[] symbols = {};

  private long[] rules;
  private long[] lower;
  private int[] widths;
  private int[] nextStates;
  private int log;

  /** The most that one value takes. */
  private int mostBits;

  private final long[] blockRules = new long[BLOCK];

  /** Bits to emit, each above a byte that holds their count. */
  private final long[] fields = new long[BLOCK];

  // ANS decodes in the opposite order, so the stream grows from the end of the array downward.
  private byte[] bytes = NO_BYTES;
  private int at;
  private long pending;
  private int filled;

  private BinWriter() {}

  /** Writes at least one value. */
  public static void write(
      long[] values, int count, byte[] sideContexts, ByteWriter out, Scratch scratch) {
    int mark = scratch.mark();
    int[] symbols = scratch.ints(count);
    int groups = Math.min(MAX_BINS / 4, 10 + (int) (0.55 * Math.sqrt(count)));
    int bitsPerBin = count < SHORT && sideContexts.length == 0 ? BITS_PER_SHORT_BIN : BITS_PER_BIN;
    Bins bins = Binning.fit(values, count, groups, bitsPerBin, 0, symbols, scratch);
    writeBins(bins, out);
    Contexts contexts = ContextSearch.find(bins, symbols, sideContexts, count, scratch);
    contexts.write(out);
    int[] counts =
        contexts.tables == 1
            ? bins.counts()
            : addTables(contexts, symbols, sideContexts, count, scratch);
    BinWriter writer = scratch.lend(REUSED);
    writer.writeWeights(count, bins, contexts.tables, counts, out, scratch);
    writer.writeStream(values, symbols, count, bins.totalOffsetBits(), out);
    scratch.release(mark);
  }

  /** Each bin is stated by how far it starts from where the offsets of the last one end. */
  private static void writeBins(Bins bins, ByteWriter out) {
    out.varint(bins.size());
    long expected = 0;
    for (int bin = 0; bin < bins.size(); bin++) {
      long gap = bins.lower()[bin] - expected;
      out.u8(bins.offsetBits(bin) | (gap != 0 ? HAS_GAP : 0));
      if (gap != 0) {
        out.signedVarint(gap);
      }
      expected = bins.lower()[bin] + (1L << bins.offsetBits(bin));
    }
  }

  /** Turns each bin into {@code table * bins + bin}, and returns the counts of those. */
  private static int[] addTables(
      Contexts contexts, int[] symbols, byte[] sideContexts, int count, Scratch scratch) {
    int size = contexts.bins;
    int[] counts = scratch.zeros(contexts.tables * size);
    int[] block = scratch.ints(BLOCK);
    int[] steps = contexts.steps(scratch);
    int[] lanes = scratch.zeros(Contexts.LANES);
    for (int from = 0; from < count; from += BLOCK) {
      int length = Math.min(BLOCK, count - from);
      contexts.walk(steps, lanes, symbols, sideContexts, from, length, block);
      for (int i = 0; i < length; i++) {
        counts[block[i]]++;
      }
      System.arraycopy(block, 0, symbols, from, length);
    }
    for (int first = 0; first < contexts.tables * size; first += size) {
      int any = 0;
      for (int i = first; i < first + size; i++) {
        any |= counts[i];
      }
      counts[first] += any == 0 ? 1 : 0; // A table that is never reached still needs a bin.
    }
    return counts;
  }

  /** Chooses and writes the weights. */
  @Initializer
  void writeWeights(
      int count, Bins bins, int tables, int[] counts, ByteWriter out, Scratch scratch) {
    int size = bins.size();

    log = size == 1 ? 0 : chooseLog(counts, tables, size, count, bins.totalOffsetBits(), scratch);
    rules = scratch.longs(tables * size);
    lower = scratch.longs(tables * size);
    widths = scratch.ints(tables * size);
    nextStates = scratch.ints(tables << log);
    mostBits = 0;
    for (int bin = 0; bin < size; bin++) {
      mostBits = Math.max(mostBits, log + bins.offsetBits(bin));
    }
    out.u8(log);
    int[] weights = scratch.ints(size);
    for (int table = 0; table < tables; table++) {
      Weights.fit(counts, table * size, size, log, weights);
      for (int bin = 0; bin < size; bin++) {
        out.varint(weights[bin]);
        lower[table * size + bin] = bins.lower()[bin];
        widths[table * size + bin] = bins.offsetBits(bin);
      }
      AnsTable.encodingEntries(weights, size, log, table, rules, nextStates, scratch);
    }
  }

  /** Larger tables fit the counts better, but take longer to build and crowd the cache. */
  private static int chooseLog(
      int[] counts, int tables, int size, int count, long offsetBits, Scratch scratch) {
    int log = Math.max(Log2.bitLength(size - 1), Math.min(8, Log2.bitLength(count / tables) - 2));
    double bits = bits(counts, tables, size, log, scratch);
    while (log < MAX_LOG) {
      double finer = bits(counts, tables, size, log + 1, scratch);
      double share = tables << log < 2048 ? 0.0005 : 0.005;
      if (bits - finer < share * (bits + (double) offsetBits) + (tables << log) / 32.0) {
        break;
      }
      bits = finer;
      log++;
    }
    return log;
  }

  private static double bits(int[] counts, int tables, int size, int log, Scratch scratch) {
    double bits = 0;
    for (int first = 0; first < tables * size; first += size) {
      bits += Weights.bits(counts, first, size, log, scratch);
    }
    return bits;
  }

  private void writeStream(
      long[] values, int[] symbols, int count, long offsetBits, ByteWriter out) {
    this.values = values;
    this.symbols = symbols;
    pending = 0;
    filled = 0;
    int room = (int) ((offsetBits + (long) count * log) / Byte.SIZE) + 48;
    int end = out.size() + room;
    bytes = out.reserve(room);
    at = end;
    int first = 1 << log;
    int second = first;
    for (int from = (count - 1) / BLOCK * BLOCK; from >= 0; from -= BLOCK) {
      int length = Math.min(BLOCK, count - from);
      int half = length / 2;
      if (length % 2 == 1) {
        second = put(from + length - 1, second);
      }
      if (mostBits <= ONE_STORE) {
        long both = putPairs(from, half, first, second);
        first = (int) both;
        second = (int) (both >>> Integer.SIZE);
      } else {
        for (int i = from + half - 1; i >= from; i--) {
          second = put(i + half, second);
          first = put(i, first);
        }
      }
    }
    emit(second - (1L << log), log);
    emit(first - (1L << log), log);
    emit(1, 1); // Marks the end of the padding.
    emit(0, -filled & 7);
    out.varint(end - at);
    out.bytes(bytes, at, end - at);
    bytes = NO_BYTES;
  }

  /**
   * Does what {@link #put} does for both lanes of a block, in loops that are short enough to keep
   * their state in registers. Returns the second lane's state above the first's.
   */
  private long putPairs(int from, int half, int firstState, int secondState) {
    gather(from, half, 0);
    gather(from + half, half, 1);
    long states = addStates(blockRules, nextStates, fields, half, firstState, secondState);
    emitFields(2 * half);
    return states;
  }

  /** Stores the rule and the offset of each value of a lane, where no load waits for a state. */
  private void gather(int from, int half, int lane) {
    for (int i = 0; i < half; i++) {
      int symbol = symbols[from + i];
      blockRules[2 * i + lane] = rules[symbol];
      fields[2 * i + lane] = ((values[from + i] - lower[symbol]) << Byte.SIZE) | widths[symbol];
    }
  }

  /** Puts each value's ANS bits below its offset. */
  private static long addStates(
      long[] rules, int[] next, long[] fields, int half, int firstState, int secondState) {
    int first = firstState;
    int second = secondState;
    for (int i = 2 * half - 2; i >= 0; i -= 2) {
      second = addState(rules[i + 1], second, next, fields, i + 1);
      first = addState(rules[i], first, next, fields, i);
    }
    return ((long) second << Integer.SIZE) | first;
  }

  private static int addState(long rule, int state, int[] next, long[] fields, int at) {
    int bits = AnsTable.bitsToEmit(rule, state);
    long field = fields[at];
    fields[at] =
        ((field & ~0xFFL) << bits) + ((state & ~(-1 << bits)) << Byte.SIZE) + (field & 0xFF) + bits;
    return next[AnsTable.nextIndex(rule, state, bits)];
  }

  /** Emits the first of {@link #fields}, from the last of them down. */
  private void emitFields(int count) {
    byte[] stream = bytes;
    long word = pending;
    int used = filled;
    int end = at - Long.BYTES;
    for (int i = count - 1; i >= 0; i--) {
      long field = fields[i];
      word = (word << field) | (field >>> Byte.SIZE);
      used += (int) field & 0xFF;
      LittleEndian.putLong(stream, end, word << -used);
      end -= used >>> 3;
      used &= 7;
    }
    pending = word;
    filled = used;
    at = end + Long.BYTES;
  }

  /** Emits one value and returns its lane's next state. */
  private int put(int index, int state) {
    int symbol = symbols[index];
    long rule = rules[symbol];
    int bits = AnsTable.bitsToEmit(rule, state);
    long field = state & ~(-1 << bits);
    long offset = values[index] - lower[symbol];
    int width = widths[symbol];
    if (width <= NARROW) {
      emit((offset << bits) | field, width + bits);
    } else {
      emit(offset >>> Integer.SIZE, width - Integer.SIZE);
      emit(((offset & 0xFFFF_FFFFL) << bits) | field, Integer.SIZE + bits);
    }
    return nextStates[AnsTable.nextIndex(rule, state, bits)];
  }

  /** Puts up to 56 bits before all that were emitted so far. */
  private void emit(long value, int bits) {
    pending = (pending << bits) | value;
    filled += bits;
    LittleEndian.putLong(bytes, at - Long.BYTES, pending << -filled);
    at -= filled >>> 3;
    filled &= 7;
  }
}
