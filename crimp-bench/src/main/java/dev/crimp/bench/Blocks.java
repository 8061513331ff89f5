package dev.crimp.bench;

import static dev.crimp.internal.kernel.PackKernels.BLOCK;

import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.kernel.PackKernels;
import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import jdk.incubator.vector.IntVector;

/**
 * Bit packing alone, on the whole blocks of a column, each less its least value. All packers get
 * the same widths, and the same arrays too, because an array's place in a cache line sways speed.
 */
final class Blocks {
  private static final int PRIMING_CALLS = 4000;

  private final int[] values;
  private final int[] widths;
  private final int[] back;
  private final byte[] bytes;
  private final int[] words;

  private Blocks(NumberArray column) {
    widths = new int[column.count() / BLOCK];
    values = new int[widths.length * BLOCK];
    for (int from = 0; from < values.length; from += BLOCK) {
      long least = Arrays.stream(column.words(), from, from + BLOCK).min().orElseThrow();
      int bits = 0;
      for (int i = from; i < from + BLOCK; i++) {
        values[i] = (int) (column.words()[i] - least);
        bits |= values[i];
      }
      widths[from / BLOCK] = Integer.SIZE - Integer.numberOfLeadingZeros(bits);
    }
    back = new int[values.length];
    bytes = new byte[values.length * Integer.BYTES];
    words = new int[values.length];
  }

  static void enter(NumberArray column, Race race, Predicate<String> wanted) {
    if (!column.fitsU32() || column.count() < BLOCK) {
      return;
    }
    Blocks blocks = new Blocks(column);
    String file = column.file();
    Entrant copy = blocks.entrant("arraycopy", file, blocks::copyIn, blocks::copyOut);
    if (wanted.test("kernel")) {
      race.enter("blocks", blocks.entrant("kernel", file, blocks::pack, blocks::unpack), copy, "");
    }
    for (FastPforPacker peer : FastPforPacker.available(vectorBits())) {
      if (wanted.test(peer.codec)) {
        blocks.prime(peer);
        Entrant entrant =
            blocks.entrant(peer.codec, file, () -> blocks.pack(peer), () -> blocks.unpack(peer));
        race.enter("blocks", entrant, copy, "");
      }
    }
  }

  /** Returns the size of the JVM's vectors, or 0 without the Vector API. */
  static int vectorBits() {
    boolean loaded = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return loaded ? IntVector.SPECIES_PREFERRED.vectorBitSize() : 0;
  }

  private Entrant entrant(String codec, String file, IntSupplier encoder, Runnable decoder) {
    Trial trial =
        new Trial() {
          @Override
          public int encode() {
            return encoder.getAsInt();
          }

          @Override
          public void decode() {
            decoder.run();
          }

          /** The arrays are shared, so what they hold now may be another packer's work. */
          @Override
          public boolean cameBack() {
            Arrays.fill(words, -1);
            Arrays.fill(back, -1);
            encode();
            decode();
            return Arrays.equals(values, back);
          }
        };
    return new Entrant(codec, file, bytes.length, trial);
  }

  /** The peer has a method for each width, and the race alone would leave the rare ones cold. */
  private void prime(FastPforPacker peer) {
    for (int width : Arrays.stream(widths).distinct().toArray()) {
      for (int i = 0; i < PRIMING_CALLS; i++) {
        peer.pack(back, 0, BLOCK, width, words, 0);
        peer.unpack(words, 0, width, back, 0, BLOCK);
      }
    }
  }

  private int copyIn() {
    System.arraycopy(values, 0, words, 0, values.length);
    return bytes.length;
  }

  private void copyOut() {
    System.arraycopy(words, 0, back, 0, values.length);
  }

  private int pack() {
    PackKernels kernels = Kernels.get().pack();
    int at = 0;
    for (int block = 0; block < widths.length; block++) {
      kernels.packInterleaved(values, block * BLOCK, widths[block], bytes, at);
      at += BLOCK / Byte.SIZE * widths[block];
    }
    return at;
  }

  private void unpack() {
    PackKernels kernels = Kernels.get().pack();
    int at = 0;
    for (int block = 0; block < widths.length; block++) {
      kernels.unpackInterleaved(bytes, at, widths[block], back, block * BLOCK);
      at += BLOCK / Byte.SIZE * widths[block];
    }
  }

  private int pack(FastPforPacker peer) {
    int at = 0;
    for (int block = 0; block < widths.length; block++) {
      peer.pack(values, block * BLOCK, BLOCK, widths[block], words, at);
      at += BLOCK / Integer.SIZE * widths[block];
    }
    return at * Integer.BYTES;
  }

  private void unpack(FastPforPacker peer) {
    int at = 0;
    for (int block = 0; block < widths.length; block++) {
      peer.unpack(words, at, widths[block], back, block * BLOCK, BLOCK);
      at += BLOCK / Integer.SIZE * widths[block];
    }
  }
}
