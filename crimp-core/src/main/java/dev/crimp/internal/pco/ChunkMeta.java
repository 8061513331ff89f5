package dev.crimp.internal.pco;

import dev.crimp.ValueType;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * What the pages of a chunk share: the mode, the delta and each variable's bins. Threads may share
 * it once it is read.
 */
public final class ChunkMeta {
  /** The newest major version of the format. */
  static final int FORMAT_VERSION = 4;

  private static final Reusable<ChunkMeta> REUSED = new Reusable<>(scratch -> new ChunkMeta());

  NumberType type;
  Mode mode;
  Delta delta;
  @Nullable BinDecoder lookbacks;
  BinDecoder primary;
  @Nullable BinDecoder secondary;

  private ChunkMeta() {}

  public static ChunkMeta read(BitReader in, ValueType type, int formatVersion, Scratch memory) {
    ChunkMeta meta = memory.lend(REUSED);
    meta.parse(in, type, formatVersion, memory);
    return meta;
  }

  @Initializer
  void parse(BitReader in, ValueType valueType, int formatVersion, Scratch memory) {
    type = NumberType.of(valueType);
    mode = Mode.read(in, type, formatVersion, memory);
    Width width = mode.primaryWidth(type);
    delta = Delta.read(in, width, formatVersion, memory);
    lookbacks = delta instanceof Lookback lookback ? readLookbacks(in, lookback, memory) : null;
    primary = BinDecoder.of(BinTable.read(in, width, memory), memory);
    secondary =
        mode.hasSecondary() ? BinDecoder.of(BinTable.read(in, width, memory), memory) : null;
    in.align();
  }

  /** Reads the format's header, and returns the major version. */
  public static int readFormatVersion(BitReader in) {
    int major = in.readInt(Byte.SIZE);
    if (major > FORMAT_VERSION) {
      throw in.damaged("format version " + major + "; Crimp reads up to " + FORMAT_VERSION);
    }
    if (major == FORMAT_VERSION) {
      in.read(Byte.SIZE);
    }
    return major;
  }

  private static BinDecoder readLookbacks(BitReader in, Lookback lookback, Scratch memory) {
    BinTable table = BinTable.read(in, Width.INDEX, memory);
    for (int bin = 0; bin < table.size; bin++) {
      lookback.distance(table.lower[bin], in);
    }
    return BinDecoder.of(table, memory);
  }

  /** Returns the chain of steps, such as {@code float-mult(0.01) > delta(1) > bins(31)}. */
  String describe() {
    String step = delta.describe();
    return mode.describe() + (step.isEmpty() ? "" : " > " + step) + " > bins(" + primary.size + ")";
  }
}
