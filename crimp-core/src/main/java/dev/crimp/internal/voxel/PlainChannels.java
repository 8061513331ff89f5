package dev.crimp.internal.voxel;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.table.BatchMemory;
import java.util.Arrays;

/**
 * The fast mode's colours: each channel's distance from the neighbours' mean goes into an ordinary
 * sequence, which decodes many times faster than bits do one by one.
 */
final class PlainChannels implements ColourCoder.Channels {
  private static final int CHANNELS = 3;

  private static final byte[] SIDE_CONTEXTS = new byte[256];

  static {
    for (int i = 0; i < SIDE_CONTEXTS.length; i++) {
      SIDE_CONTEXTS[i] = (byte) (6 * Log2.bitLength(Math.abs((byte) i)));
    }
  }

  private final long[][] residuals = new long[CHANNELS][];
  private final boolean encoding;
  private final int capacity;
  private int count;

  private PlainChannels(boolean encoding, int capacity) {
    this.encoding = encoding;
    this.capacity = capacity;
    Arrays.setAll(residuals, channel -> BatchMemory.longsToFill(capacity));
  }

  static PlainChannels encoder(int voxels) {
    return new PlainChannels(true, voxels);
  }

  /** Reads what {@link #write} wrote. */
  static PlainChannels decoder(ByteReader in, int voxels) {
    PlainChannels channels =
        new PlainChannels(false, in.count("the count of predicted colours", voxels));
    for (int channel = 0; channel < CHANNELS; channel++) {
      Sequence.parse(in, channels.capacity, channels.sideContexts(channel, channels.capacity))
          .readAll(channels.residuals[channel], 0);
    }
    return channels;
  }

  /** Writes the residuals. There is at least one, since the first voxel has no neighbour. */
  void write(ByteWriter out) {
    out.varint(count);
    for (int channel = 0; channel < CHANNELS; channel++) {
      Sequence.writeResiduals(residuals[channel], count, sideContexts(channel, count), out);
    }
  }

  /** The size of the channel before. */
  private byte[] sideContexts(int channel, int size) {
    byte[] sideContexts = new byte[channel == 0 ? 0 : size];
    long[] before = residuals[Math.max(0, channel - 1)];
    for (int i = 0; i < sideContexts.length; i++) {
      sideContexts[i] = SIDE_CONTEXTS[(int) before[i] & 0xFF];
    }
    return sideContexts;
  }

  @Override
  public int code(int actual, Surroundings around, int known, float[] means, long place) {
    if (count == capacity) {
      throw new CrimpException("more colours are predicted than are stored");
    }
    int green = channel(0, actual, (int) (means[0] + 0.5f));
    float surprise = green - means[0] + 0.5f;
    int red = channel(1, actual, (int) (means[1] + surprise));
    int blue = channel(2, actual, (int) (means[2] + surprise));
    count++;
    return (red << 16) | (green << 8) | blue;
  }

  private int channel(int channel, int actual, int predicted) {
    if (encoding) {
      residuals[channel][count] = (byte) ((actual >>> ColourCoder.shift(channel)) - predicted);
    }
    return (predicted + (int) residuals[channel][count]) & 0xFF;
  }
}
