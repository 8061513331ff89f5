package dev.crimp.internal.qco;

import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * The Huffman code of a range. If the range is run-coded, the length of a run follows the code: its
 * low {@code jumpstart} bits, then each further bit after a 1, then a 0.
 */
final class Code {
  static final int NO_RUNS = -1;

  /** Up to this many bits of run length, all versions of q_compress agree on the closing 0. */
  static final int SAFE_RUN_BITS = 23;

  private static final int JUMPSTART_BITS = 5;
  private static final Reusable<Code> REUSED = new Reusable<>(scratch -> new Code());

  private int bits;
  private int length;
  private int jumpstart;

  private Code() {}

  static Code lend(int bits, int length, int jumpstart, Scratch memory) {
    Code code = memory.lend(REUSED);
    code.bits = bits;
    code.length = length;
    code.jumpstart = jumpstart;
    return code;
  }

  int bits() {
    return bits;
  }

  int length() {
    return length;
  }

  static Code read(BitReader in, Header header) {
    int length = (int) in.read(header.codeLengthBits());
    int bits = (int) in.read(length);
    return lend(bits, length, in.readFlag() ? (int) in.read(JUMPSTART_BITS) : NO_RUNS, in.memory);
  }

  void write(BitWriter out, Header header) {
    out.write(length, header.codeLengthBits());
    out.write(bits, length);
    out.writeFlag(hasRuns());
    if (hasRuns()) {
      out.write(jumpstart, JUMPSTART_BITS);
    }
  }

  boolean hasRuns() {
    return jumpstart != NO_RUNS;
  }

  long readRun(BitReader in, Header header) {
    long extra = in.read(jumpstart);
    for (int bit = jumpstart; header.is2021() || bit <= SAFE_RUN_BITS; bit++) {
      long pair = in.peek() >>> -2;
      if (pair < 2) {
        in.skip(1);
        break;
      } else if (bit >= Integer.SIZE) {
        throw in.fault("a run is longer than any file");
      }
      in.skip(2);
      extra |= (pair & 1) << bit;
    }
    return extra + 1;
  }

  void writeRun(int run, BitWriter out) {
    out.write(run - 1L, jumpstart);
    for (int rest = (run - 1) >>> jumpstart; rest != 0; rest >>>= 1) {
      out.writeShort(2 | (rest & 1), 2);
    }
    out.writeFlag(false);
  }
}
