package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Scratch;

/** How a variable's latents are predicted from earlier ones. */
sealed interface Delta permits Delta.Written, Conv1 {
  int TAG_BITS = 4;

  /** A delta that the writer may choose. */
  sealed interface Written extends Delta permits Consecutive, Lookback {
    void write(BitWriter out);
  }

  static Delta read(BitReader in, Width width, int formatVersion, Scratch memory) {
    if (formatVersion < 3) {
      return Consecutive.of(in.readInt(Consecutive.ORDER_BITS), false);
    }
    int tag = in.readInt(TAG_BITS);
    return switch (tag) {
      case 0 -> Consecutive.NONE;
      case Consecutive.TAG -> Consecutive.read(in);
      case Lookback.TAG -> Lookback.read(in, memory);
      case Conv1.TAG -> Conv1.read(in, width, memory);
      default -> throw in.damaged("the unknown delta encoding " + tag);
    };
  }

  /** Returns how many values the page's header holds in place of coded latents. */
  int stateSize();

  boolean onSecondary();

  /** Puts a state that was just read in the form that {@link #undo} needs. */
  void start(History history);

  /**
   * Replaces a batch of coded latents by {@code count} results. The results lag behind by the
   * state's size, so the last batches have fewer than {@code count} that are {@code coded}.
   */
  void undo(History history, long[] latents, int coded, int count, long[] lookbacks, BitReader in);

  String describe();
}
