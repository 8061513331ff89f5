package dev.crimp.internal.pco;

/** How a variable's latents are predicted from earlier ones. */
sealed interface Delta permits Delta.Written, Conv1 {
  int TAG_BITS = 4;

  /** A delta that the writer may choose. */
  sealed interface Written extends Delta permits Consecutive, Lookback {
    void write(BitWriter out);
  }

  /** Undoes the delta over one variable of one page. */
  interface Decoder {
    /**
     * Replaces a batch of coded latents by {@code count} results. The results lag behind by the
     * state's size, so the last batches have fewer than {@code count} that are {@code coded}.
     */
    void decode(long[] latents, int coded, int count, long[] lookbacks);
  }

  static Delta read(BitReader in, Width width, int formatVersion) {
    if (formatVersion < 3) {
      return new Consecutive(in.readInt(Consecutive.ORDER_BITS), false);
    }
    int tag = in.readInt(TAG_BITS);
    return switch (tag) {
      case 0 -> Consecutive.NONE;
      case Consecutive.TAG -> Consecutive.read(in);
      case Lookback.TAG -> Lookback.read(in);
      case Conv1.TAG -> Conv1.read(in, width);
      default -> throw in.damaged("the unknown delta encoding " + tag);
    };
  }

  /** Returns how many values the page's header holds in place of coded latents. */
  int stateSize();

  boolean onSecondary();

  /** Takes over the state as it is stored. */
  Decoder decoder(long[] state, Width width, BitReader in);

  String describe();
}
