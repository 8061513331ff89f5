package dev.crimp.internal.pco;

import java.util.Arrays;

/**
 * The bins of one latent variable as they are stored: each has a weight in a tANS table of {@code 1
 * << log} slots, a lower bound in signed form, and a count of offset bits.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record BinTable(Width width, int log, int[] weights, long[] lower, int[] offsetBits) {
  static final int MAX_LOG = 14;
  private static final int LOG_BITS = 4;
  private static final int COUNT_BITS = 15;

  static BinTable read(BitReader in, Width width) {
    int log = in.readInt(LOG_BITS);
    int size = in.readInt(COUNT_BITS);
    if (log > MAX_LOG || size > 1 << log || (size <= 1 && log > 0)) {
      throw in.damaged(size + " bins in a table of 2^" + log + " slots");
    }
    BinTable table = new BinTable(width, log, new int[size], new long[size], new int[size]);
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
  static BinTable single(Width width, int offsetBits) {
    return new BinTable(
        width, 0, new int[] {1}, new long[] {width.signed(0)}, new int[] {offsetBits});
  }

  void write(BitWriter out) {
    out.write(log, LOG_BITS);
    out.write(size(), COUNT_BITS);
    for (int bin = 0; bin < size(); bin++) {
      out.write(weights[bin] - 1, log);
      out.write(width.unsigned(lower[bin]), width.bits());
      out.write(offsetBits[bin], width.offsetField());
    }
  }

  int size() {
    return weights.length;
  }

  int widestOffset() {
    return Arrays.stream(offsetBits).max().orElse(0);
  }
}
