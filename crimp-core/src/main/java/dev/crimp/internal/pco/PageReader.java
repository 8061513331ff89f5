package dev.crimp.internal.pco;

import dev.crimp.ValueType;
import dev.crimp.internal.table.Values;
import org.jspecify.annotations.Nullable;

/** Decodes one page, a batch at a time, so that all its work stays in the first-level cache. */
public final class PageReader {
  static final int BATCH = 256;
  static final int MAX_COUNT = 1 << 24;
  private static final long[] ABSENT = {};

  private final ChunkMeta meta;
  private final BitReader in;
  private final int count;
  private final int[] symbols = new int[BATCH];
  private final @Nullable Variable lookbacks;
  private final Variable primary;
  private final @Nullable Variable secondary;
  private int decoded;
  private int given;

  /** Reads the header of a page of {@code count} numbers. */
  public PageReader(ChunkMeta meta, BitReader in, int count) {
    if (count < 0 || count > MAX_COUNT) {
      throw new IllegalArgumentException("no Pco page holds " + count + " values");
    }
    this.meta = meta;
    this.in = in;
    this.count = count;
    Delta delta = meta.delta;
    int coded = count - delta.stateSize();
    Delta second = delta.onSecondary() ? delta : Consecutive.NONE;
    lookbacks =
        meta.lookbacks == null ? null : new Variable(meta.lookbacks, Consecutive.NONE, coded);
    primary = new Variable(meta.primary, delta, coded);
    secondary =
        meta.secondary == null
            ? null
            : new Variable(meta.secondary, second, count - second.stateSize());
    in.align();
    if (coded > 0 && !(hasBins(lookbacks) && hasBins(primary) && hasBins(secondary))) {
      throw in.damaged("values but no bins for them");
    }
  }

  private static boolean hasBins(@Nullable Variable variable) {
    return variable == null || variable.decoder.size > 0;
  }

  public ValueType type() {
    return meta.type.valueType();
  }

  public String describe() {
    return meta.describe();
  }

  public int remaining() {
    return count - given;
  }

  /** Decodes {@code length} of the remaining values into an array that holds their type. */
  void read(Object array, int to, int length) {
    for (int done = 0; done < length; ) {
      if (given == decoded) {
        decodeBatch();
      }
      int step = Math.min(length - done, decoded - given);
      Values.toArray(primary.latents, given % BATCH, array, to + done, step);
      given += step;
      done += step;
    }
  }

  private void decodeBatch() {
    int size = Math.min(BATCH, count - decoded);
    long[] distances = lookbacks == null ? ABSENT : lookbacks.decode(size, ABSENT);
    long[] numbers = primary.decode(size, distances);
    long[] rests = secondary == null ? ABSENT : secondary.decode(size, distances);
    if (!meta.mode.join(numbers, rests, size)) {
      throw in.damaged("an index past the end of its dictionary");
    }
    meta.type.flip(numbers, size);
    if (decoded + size == count) {
      in.align();
    }
    decoded += size;
  }

  /** One latent variable's progress through the page. */
  private final class Variable {
    final long[] latents = new long[BATCH];
    final BinDecoder decoder;
    private final Delta.Decoder deltas;
    private final long[] states;
    private final int coded;

    Variable(BinDecoder decoder, Delta delta, int coded) {
      this.decoder = decoder;
      this.coded = coded;
      long[] state = new long[delta.stateSize()];
      for (int i = 0; i < state.length; i++) {
        state[i] = in.read(decoder.width.bits());
      }
      deltas = delta.decoder(state, decoder.width, in);
      states = decoder.readStates(in);
    }

    long[] decode(int size, long[] distances) {
      int present = Math.max(0, Math.min(size, coded - decoded));
      decoder.decode(in, states, symbols, latents, present);
      deltas.decode(latents, present, size, distances);
      return latents;
    }
  }
}
