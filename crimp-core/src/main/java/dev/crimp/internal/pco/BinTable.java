package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * The bins of one latent variable as they are stored: each has a weight in a tANS table of {@code 1
 * << log} slots, a lower bound in signed form, and a count of offset bits.
 */
final class BinTable {
  static final int MAX_LOG = 14;
  private static final int LOG_BITS = 4;
  private static final int COUNT_BITS = 15;
  private static final Reusable<BinTable> REUSED = new Reusable<>(scratch -> new BinTable());

  Width width = Width.INDEX;
  int log;
  int size;
  int[] weights = {};
  long[] lower = {};
  int[] offsetBits = {};

  private BinTable() {}

  /** Borrows a table whose bins are still to be filled in. */
  static BinTable lend(Width width, int log, int size, Scratch memory) {
    BinTable table = memory.lend(REUSED);
    table.width = width;
    table.log = log;
    table.size = size;
    table.weights = memory.ints(size);
    table.lower = memory.longs(size);
    table.offsetBits = memory.ints(size);
    return table;
  }

  static BinTable read(BitReader in, Width width, Scratch memory) {
    int log = in.readInt(LOG_BITS);
    int size = in.readInt(COUNT_BITS);
    if (log > MAX_LOG || size > 1 << log || (size <= 1 && log > 0)) {
      throw in.damaged(size + " bins in a table of 2^" + log + " slots");
    }
    BinTable table = lend(width, log, size, memory);
    int total = 0;
    for (int bin = 0; bin < size; bin++) {
      table.weights[bin] = in.readInt(log) + 1;
      table.lower[bin] = width.signed(in.read(width.bits()));
      table.offsetBits[bin] = in.readInt(width.offsetField());
      if (table.offsetBits[bin] > width.bits()) {
        throw in.damaged(table.offsetBits[bin] + "-bit offsets in " + width.bits() + "-bit values");
      }
      total += table.weights[bin];
    }
    if (size > 0 && total != 1 << log) {
      throw in.damaged("bin weights that add up to " + total + ", not " + (1 << log));
    }
    return table;
  }

  /** Returns the table of one bin that starts at the least latent. */
  static BinTable single(Width width, int offsetBits, Scratch memory) {
    BinTable table = lend(width, 0, 1, memory);
    table.weights[0] = 1;
    table.lower[0] = width.signed(0);
    table.offsetBits[0] = offsetBits;
    return table;
  }

  void write(BitWriter out) {
    out.write(log, LOG_BITS);
    out.write(size, COUNT_BITS);
    for (int bin = 0; bin < size; bin++) {
      out.write(weights[bin] - 1, log);
      out.write(width.unsigned(lower[bin]), width.bits());
      out.write(offsetBits[bin], width.offsetField());
    }
  }

  int widestOffset() {
    int widest = 0;
    for (int bin = 0; bin < size; bin++) {
      widest = Math.max(widest, offsetBits[bin]);
    }
    return widest;
  }
}
