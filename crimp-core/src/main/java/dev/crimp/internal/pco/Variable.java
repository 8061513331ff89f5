package dev.crimp.internal.pco;

import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/** One latent variable's progress through a page. */
final class Variable {
  private static final Reusable<Variable> REUSED = new Reusable<>(scratch -> new Variable());

  final long[] latents = new long[PageReader.BATCH];

  private final long[] entries = new long[BinDecoder.LANES + PageReader.BATCH];
  private final History history = new History();
  private BinDecoder decoder;
  private Delta delta;

  /** How many coded latents are still to come. */
  private int left;

  private Variable() {}

  /** Reads the variable's part of a page's header. */
  static Variable read(BinDecoder decoder, Delta delta, int coded, BitReader in, Scratch memory) {
    Variable variable = memory.lend(REUSED);
    variable.start(decoder, delta, coded, in);
    return variable;
  }

  @Initializer
  void start(BinDecoder decoder, Delta delta, int coded, BitReader in) {
    this.decoder = decoder;
    this.delta = delta;
    left = Math.max(0, coded);
    history.read(in, delta.stateSize(), decoder.width);
    delta.start(history);
    decoder.readStates(in, entries);
  }

  boolean hasBins() {
    return decoder.size > 0;
  }

  /** Decodes the next batch. */
  long[] decode(BitReader in, int size, long[] distances) {
    int coded = Math.min(size, left);
    left -= coded;
    decoder.decode(in, entries, latents, coded);
    delta.undo(history, latents, coded, size, distances, in);
    return latents;
  }
}
