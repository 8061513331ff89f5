package dev.crimp.internal.voxel;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.BitCoder;

/**
 * Codes 24-bit colours, for the encoder and the decoder alike. A colour that no neighbour has is
 * predicted channel by channel: green, then red and blue with the help of the channels before.
 */
final class ColourCoder {
  /** Set in the value of a coded voxel. */
  private static final int CODED = 1 << 24;

  private static final int[] SHIFTS = {8, 16, 0};

  /** What each of the {@link Surroundings} counts for in their mean. */
  private static final int[] NEARNESS = {8, 8, 8, 3, 3, 3, 3, 3, 3, 2, 2, 2, 2, 1, 1, 1};

  private final Surroundings around;
  private final Channels channels;

  /** The neighbours' weighted mean of each channel, in coding order. */
  private final float[] means = new float[SHIFTS.length];

  private int last = CODED | 0x80_8080;

  /** How one mode codes the three channels. */
  interface Channels {
    /** Returns the colour; the means are those of the known neighbours. */
    int code(int actual, Surroundings around, int known, float[] means, long place);
  }

  private ColourCoder(Channels channels, boolean mixed, Cells voxels) {
    around = new Surroundings(voxels, mixed ? Surroundings.ALL : Surroundings.NEAREST);
    this.channels = channels;
  }

  static int shift(int channel) {
    return SHIFTS[channel];
  }

  /** Writes colours that are given by Morton index. */
  static void write(boolean mixed, Cells voxels, int[] colours, ByteWriter out) {
    ByteWriter bits = new ByteWriter(voxels.count());
    BitCoder coder = BitCoder.encoder(bits);
    Channels channels =
        mixed ? new MixedChannels(coder, voxels.count()) : PlainChannels.encoder(voxels.count());
    code(coder, channels, mixed, voxels, colours);
    coder.finish();
    if (channels instanceof PlainChannels plain) {
      plain.write(out);
    }
    out.bytes(bits.array(), 0, bits.size());
  }

  static void read(boolean mixed, Cells voxels, int[] colours, ByteReader in) {
    Channels plain = mixed ? null : PlainChannels.decoder(in, voxels.count());
    BitCoder coder = BitCoder.decoder(in);
    code(
        coder,
        plain != null ? plain : new MixedChannels(coder, voxels.count()),
        mixed,
        voxels,
        colours);
  }

  private static void code(
      BitCoder coder, Channels channels, boolean mixed, Cells voxels, int[] colours) {
    ColourCoder model = new ColourCoder(channels, mixed, voxels);
    Matches matches = new Matches(coder, mixed, mixed ? 2 : 1, voxels.count());
    for (int i = 0; i < voxels.count(); i++) {
      long place = voxels.places()[i];
      int node = voxels.nodes()[i];

      int value = matches.code(colours[node] | CODED, model.around, place);
      if (value == Matches.NONE) {
        value = model.predicted(colours[node], place) | CODED;
      }
      model.around.store(value);
      model.last = value;
      colours[node] = value & ~CODED;
    }
  }

  private int predicted(int actual, long place) {
    int known = around.known();
    long sums =
        known == 0
            ? apart(last)
            : around.size == Surroundings.ALL
                ? sums(known, Surroundings.ALL)
                : sums(known, Surroundings.NEAREST);
    float share = 1f / (int) (sums >>> 48);
    for (int channel = 0; channel < SHIFTS.length; channel++) {
      means[channel] = (float) (int) ((sums >>> (2 * SHIFTS[channel])) & 0xFFFF) * share;
    }
    return channels.code(actual, around, known, means, place);
  }

  /** With a constant count the compiler unrolls the loop. */
  private long sums(int known, int count) {
    long sums = 0;
    for (int i = 0; i < count; i++) {
      sums += (NEARNESS[i] & -((known >>> i) & 1)) * apart(around.values[i]);
    }
    return sums;
  }

  /** Gives each channel 16 bits, and a 1 the top ones, so that one product weighs and counts. */
  private static long apart(int colour) {
    return (colour & 0xFF)
        | (long) (colour & 0xFF00) << 8
        | (long) (colour & 0xFF_0000) << 16
        | 1L << 48;
  }
}
