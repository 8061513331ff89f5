package dev.crimp.internal.pco;

import dev.crimp.ValueType;
import org.jspecify.annotations.Nullable;

/** What the pages of a chunk share: the mode, the delta and each variable's bins. Immutable. */
public final class ChunkMeta {
  /** The newest major version of the format. */
  static final int FORMAT_VERSION = 4;

  final NumberType type;
  final Mode mode;
  final Delta delta;
  final @Nullable BinDecoder lookbacks;
  final BinDecoder primary;
  final @Nullable BinDecoder secondary;

  public ChunkMeta(BitReader in, ValueType valueType, int formatVersion) {
    type = NumberType.of(valueType);
    mode = Mode.read(in, type, formatVersion);
    Width width = mode.primaryWidth(type);
    delta = Delta.read(in, width, formatVersion);
    lookbacks = delta instanceof Lookback lookback ? readLookbacks(in, lookback) : null;
    primary = new BinDecoder(BinTable.read(in, width));
    secondary = mode.hasSecondary() ? new BinDecoder(BinTable.read(in, width)) : null;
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

  private static BinDecoder readLookbacks(BitReader in, Lookback lookback) {
    BinTable table = BinTable.read(in, Width.INDEX);
    for (long lower : table.lower()) {
      lookback.distance(lower, in);
    }
    return new BinDecoder(table);
  }

  /** Returns the chain of steps, such as {@code float-mult(0.01) > delta(1) > bins(31)}. */
  String describe() {
    String step = delta.describe();
    return mode.describe() + (step.isEmpty() ? "" : " > " + step) + " > bins(" + primary.size + ")";
  }
}
