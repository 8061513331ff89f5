package dev.crimp.internal.codec;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.kernel.Initializer;
import dev.crimp.internal.kernel.Reusable;
import dev.crimp.internal.kernel.Scratch;

/**
 * Parses the chain of one sequence into {@link Decoder}s, and bounds the work that it can ask for.
 */
final class ChainParser {
  private static final int MAX_DEPTH = 16;

  /** An encoder adds at most 10 steps for each level of depth, and seldom writes 20 in all. */
  private static final int MAX_STEPS = 256;

  private static final Reusable<ChainParser> REUSED = new Reusable<>(ChainParser::new);

  /** Lends the decoders and what they keep. */
  final Scratch memory;

  /** Where the next step starts. */
  ByteReader in;

  /** A cursor over the same bytes, which decoders move as they please once parsing is over. */
  ByteReader source;

  /** The length of the sequence whose step is being parsed. */
  int count;

  /** One for each value, or empty; see {@link dev.crimp.internal.entropy.BinWriter}. */
  byte[] sideContexts;

  private int depth;
  private int steps;

  private ChainParser(Scratch memory) {
    this.memory = memory;
  }

  /** Parses a chain and steps over all its bytes. The result is borrowed from {@code memory}. */
  static Decoder parse(
      ByteReader in, ByteReader source, int count, byte[] sideContexts, Scratch memory) {
    return memory.lend(REUSED).whole(in, source, count, sideContexts);
  }

  @Initializer
  Decoder whole(ByteReader in, ByteReader source, int count, byte[] sideContexts) {
    this.in = in;
    this.source = source;
    this.count = count;
    this.sideContexts = sideContexts;
    depth = 0;
    steps = 0;
    return inner();
  }

  /** Parses an inner sequence that has one value for each of these. */
  Decoder inner() {
    if (depth > MAX_DEPTH) {
      throw in.damaged("the codec chain is more than " + MAX_DEPTH + " steps deep");
    }
    if (++steps > MAX_STEPS) {
      throw in.damaged("the codec chain has more than " + MAX_STEPS + " steps");
    }
    depth++;
    Decoder decoder = Step.parse(this);
    depth--;
    return decoder;
  }

  /** Parses an inner sequence of another length. */
  Decoder inner(int innerCount) {
    int outerCount = count;
    byte[] outerContexts = sideContexts;
    count = innerCount;
    sideContexts = Sequence.NO_SIDE_CONTEXT;
    Decoder decoder = inner();
    count = outerCount;
    sideContexts = outerContexts;
    return decoder;
  }
}
