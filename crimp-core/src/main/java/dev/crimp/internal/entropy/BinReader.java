package dev.crimp.internal.entropy;

import static dev.crimp.internal.entropy.Contexts.BLOCK;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Scratch;
import java.util.Arrays;

/** Decodes what {@link BinWriter} wrote, a block at a time and in order. One thread only. */
public final class BinReader {
  /** The bits that one unaligned load is sure to give. */
  private static final int ONE_LOAD = 57;

  private int size;
  private long[] lower;
  private int[] widths;
  private Contexts contexts;
  private byte[] sideContexts;
  private int log;

  /** Those of each table, end to end. */
  private int[] weights;

  private boolean started;
  private int[] tableOfSum;
  private final BitCursor stream = new BitCursor();
  private int mostBits;

  /** Whether one load holds any value, and every lower bound is within 32 bits of the origin. */
  private boolean compact;

  private long origin;
  private final int[] states = new int[Contexts.LANES];
  private final int[] totals = new int[Contexts.LANES];

  /**
   * One for each state of each table. From the low end: 8 bits, how many bits the value takes in
   * all; 8 bits, how many of them are ANS bits; 16 bits, the base of the next state; 32 bits, the
   * bin's lower bound if {@link #compact}, and otherwise its index.
   */
  private long[] entries = new long[0];

  /** With side contexts, the level of each entry's bin. */
  private byte[] levels = new byte[0];

  /**
   * Steps over the stored values without decoding them. They are later read from the array of
   * {@code source}, with what is borrowed from {@code memory}.
   */
  @Initializer
  public void open(ByteReader in, ByteReader source, byte[] sideContexts, Scratch memory) {
    this.sideContexts = sideContexts;
    started = false;
    size = in.count("the count of bins", Math.min(BinWriter.MAX_BINS, in.remaining()));
    lower = memory.longs(size);
    widths = memory.ints(size);
    int widest = readBins(in);
    contexts = Contexts.read(in, size, memory);
    if (contexts.withSideContext && sideContexts.length == 0) {
      throw in.damaged("a model needs hints where there are none");
    }
    tableOfSum = contexts.tableOfSum(memory);
    log = in.count("the size of an ANS table", BinWriter.MAX_LOG);
    weights = memory.ints(contexts.tables * size);
    for (int table = 0; table < contexts.tables; table++) {
      readWeights(in, table * size);
    }
    stream.open(in, source);
    mostBits = widest + log;
    origin = lowerBoundsNear(0) ? 0 : lower[0] - Integer.MIN_VALUE;
    compact = mostBits <= ONE_LOAD && lowerBoundsNear(origin);
  }

  private int readBins(ByteReader in) {
    int widest = 0;
    long expected = 0;
    for (int bin = 0; bin < size; bin++) {
      int head = in.u8();
      widths[bin] = head & ~BinWriter.HAS_GAP;
      lower[bin] = expected + (head != widths[bin] ? in.signedVarint() : 0);
      expected = lower[bin] + (1L << widths[bin]);
      widest = Math.max(widest, widths[bin]);
    }
    if (widest > Long.SIZE) {
      throw in.damaged("a bin has offsets of " + widest + " bits");
    }
    return widest;
  }

  private void readWeights(ByteReader in, int from) {
    int left = 1 << log;
    for (int bin = 0; bin < size; bin++) {
      weights[from + bin] = in.count("an ANS weight", left);
      left -= weights[from + bin];
    }
    if (left != 0) {
      throw in.damaged("the ANS weights do not fill their table");
    }
  }

  private boolean lowerBoundsNear(long point) {
    for (int bin = 0; bin < size; bin++) {
      if (lower[bin] - point != (int) (lower[bin] - point)) {
        return false;
      }
    }
    return true;
  }

  private void start(Scratch scratch) {
    started = true;
    Arrays.fill(totals, 0);
    int mark = scratch.mark();
    int[] transitions = contexts.transitions(scratch);
    long[] ofBin = scratch.longs(size);
    int[] slots = scratch.ints(1 << log);
    entries = Scratch.atLeast(entries, contexts.tables << log);
    levels = Scratch.atLeast(levels, contexts.withSideContext ? contexts.tables << log : 0);
    for (int table = 0; table < contexts.tables; table++) {
      for (int bin = 0; bin < size; bin++) {
        long nextTable = (long) transitions[table * size + bin] << log;
        ofBin[bin] =
            ((compact ? lower[bin] - origin : bin) << 32) | (nextTable << 16) | widths[bin];
      }
      AnsTable.decodingEntries(weights, table * size, size, log, slots, scratch);
      for (int slot = 0; slot < 1 << log; slot++) {
        int plain = slots[slot];
        entries[(table << log) + slot] =
            ofBin[plain >>> AnsTable.SYMBOL_SHIFT]
                + ((long) AnsTable.nextBase(plain) << 16)
                + AnsTable.bitsToRead(plain) * 0x101L;
      }
      for (int slot = 0; contexts.withSideContext && slot < 1 << log; slot++) {
        levels[(table << log) + slot] =
            (byte) contexts.levels[slots[slot] >>> AnsTable.SYMBOL_SHIFT];
      }
    }
    scratch.release(mark);

    int position = Integer.numberOfTrailingZeros(stream.bytes()[stream.at] | 0x80) + 1;
    for (int lane = 0; lane < states.length; lane++, position += log) {
      states[lane] = (int) BitCursor.peek(stream.bytes(), stream.at, position) & ~(-1 << log);
    }
    stream.moveTo(position);
  }

  /** Decodes the next block, which has the given index. */
  public void block(int index, int count, long[] dst, int to, Scratch scratch) {
    stream.allow(count * mostBits + 2 * Long.SIZE);
    if (!started) {
      start(scratch);
    }
    int half = count / 2;
    int from = index * BLOCK;
    int position =
        !compact
            ? anyPairs(from, half, dst, to)
            : contexts.withSideContext
                ? sideContextPairs(from, half, dst, to)
                : compactPairs(half, dst, to);
    if (count % 2 == 1) {
      position = any(1, from + count - 1, position, dst, to + count - 1);
    }
    stream.moveTo(position);
    if (compact && origin != 0) {
      scratch.kernels().longs().add(dst, to, origin, dst, to, count);
    }
  }

  /**
   * The usual case. A shift looks only at the low six bits of its distance, so an entry serves as
   * one with no masking, and two values nearly always share one load.
   */
  private int compactPairs(int half, long[] dst, int to) {
    long[] table = entries;
    byte[] bytes = stream.bytes();
    int at = stream.at;
    int position = stream.bit;
    int first = states[0];
    int second = states[1];
    for (int i = to; i < to + half; i++) {
      long a = table[first];
      long b = table[second];
      long bits = BitCursor.peek(bytes, at, position);
      long field = bits & ~(-1L << a);
      first = nextState(a, field);
      dst[i] = value(a, field);
      int both = (int) (a + b) & 0xFF;
      bits = both <= ONE_LOAD ? bits >>> a : BitCursor.peek(bytes, at, position + ((int) a & 0xFF));
      field = bits & ~(-1L << b);
      second = nextState(b, field);
      dst[i + half] = value(b, field);
      position += both;
    }
    states[0] = first;
    states[1] = second;
    return position;
  }

  private int sideContextPairs(int from, int half, long[] dst, int to) {
    byte[] bytes = stream.bytes();
    int at = stream.at;
    int position = stream.bit;
    int first = states[0];
    int second = states[1];
    for (int i = 0; i < half; i++) {
      long a = sideContextEntry(0, from + i, first);
      long b = sideContextEntry(1, from + half + i, second);
      long field = BitCursor.peek(bytes, at, position) & ~(-1L << a);
      first = nextState(a, field);
      dst[to + i] = value(a, field);
      position += (int) a & 0xFF;
      field = BitCursor.peek(bytes, at, position) & ~(-1L << b);
      second = nextState(b, field);
      dst[to + half + i] = value(b, field);
      position += (int) b & 0xFF;
    }
    states[0] = first;
    states[1] = second;
    return position;
  }

  private long sideContextEntry(int lane, int index, int state) {
    int mean = totals[lane] >> contexts.memory;
    int slot = (tableOfSum[mean + sideContexts[index]] << log) + state;
    totals[lane] += levels[slot] - mean;
    return entries[slot];
  }

  private static int nextState(long entry, long bits) {
    return ((int) entry >>> 16) + ((int) bits & ~(-1 << ((int) entry >>> 8)));
  }

  private static long value(long entry, long field) {
    return (entry >> 32) + (field >>> ((int) entry >>> 8));
  }

  private int anyPairs(int from, int half, long[] dst, int to) {
    int position = stream.bit;
    for (int i = 0; i < half; i++) {
      position = any(0, from + i, position, dst, to + i);
      position = any(1, from + half + i, position, dst, to + half + i);
    }
    return position;
  }

  /** Decodes the value with this index in the sequence, and returns the position after it. */
  private int any(int lane, int index, int position, long[] dst, int at) {
    long entry =
        contexts.withSideContext
            ? sideContextEntry(lane, index, states[lane])
            : entries[states[lane]];
    long bits = BitCursor.peek(stream.bytes(), stream.at, position);
    states[lane] = nextState(entry, bits);
    int all = (int) entry & 0xFF;
    int ans = ((int) entry >>> 8) & 0xFF;
    long offset;
    if (all <= ONE_LOAD) {
      offset = (bits & ~(-1L << all)) >>> ans;
    } else {
      long high = BitCursor.peek(stream.bytes(), stream.at, position + ans + Integer.SIZE);
      offset = ((bits >>> ans) | (high << Integer.SIZE)) & (-1L >>> (ans - all));
    }
    dst[at] = (compact ? entry >> 32 : lower[(int) (entry >> 32)]) + offset;
    return position + all;
  }

  public String describe() {
    return "bins(" + size + (contexts.tables > 1 ? ", " + contexts.tables + " contexts)" : ")");
  }
}
