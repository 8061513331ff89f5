package dev.crimp.internal.voxel;

import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.entropy.BitMixer;
import dev.crimp.internal.entropy.Log2;
import java.util.Arrays;

/**
 * The small mode's colours. A filter that learns as it goes predicts each channel. The value is
 * then coded from its top bit down, mixing a bell curve round that prediction with counts of the
 * colours seen so far, since real models use few of the possible ones.
 */
final class MixedChannels implements ColourCoder.Channels {
  private static final int CHANNELS = 3;

  /** The neighbours, then how far the channels before were from their mean and their prediction. */
  private static final int TAPS = Surroundings.ALL + 4;

  private static final int PATTERNS = 1 << Surroundings.NEAREST;
  private static final int SIZES = 24;

  /** A bit with odds beyond two to this power is not worth mixing. */
  private static final int SURE_OCTAVES = 5;

  /** How quickly the filter learns, and the least energy that its step is divided by. */
  private static final float RATE = 0.04f;

  private static final float LEAST_ENERGY = 30;

  private final BitCoder coder;
  private final BitMixer mixer;
  private final float[] weights = new float[CHANNELS * PATTERNS * TAPS];
  private final float[] taps = new float[TAPS];

  /** The usual error for each channel, size of the spread and size of the error before. */
  private final float[] errors = new float[CHANNELS * SIZES * SIZES];

  private final int[] sure = BitCoder.counters(CHANNELS * 32);

  MixedChannels(BitCoder coder, int voxels) {
    this.coder = coder;
    mixer = new BitMixer(coder, Math.min(20, Log2.bitLength(voxels) + 5), CHANNELS * 8);
    Arrays.fill(errors, 3);
  }

  private static int size(float value) {
    return Math.min(SIZES - 1, (int) (2.5f * Log2.of(1 + value)));
  }

  @Override
  public int code(int actual, Surroundings around, int known, float[] means, long place) {
    Arrays.fill(taps, Surroundings.ALL, TAPS, 0);
    int colour = 0;
    float before = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      int shift = ColourCoder.shift(channel);
      // Red and blue are predicted as differences from green.
      int green = channel == 0 ? 0 : 0xFF;
      float mean = means[channel] - (channel == 0 ? 0 : means[0]);
      float deviation = 0;
      for (int i = 0; i < Surroundings.ALL; i++) {
        int value = around.values[i];
        taps[i] =
            ((known >>> i) & 1) * (((value >>> shift) & 0xFF) - ((value >>> 8) & green) - mean);
        deviation += Math.abs(taps[i]);
      }
      deviation = known == 0 ? 64 : deviation / Integer.bitCount(known);
      int own = (channel * PATTERNS + (known & (PATTERNS - 1))) * TAPS;

      float base = mean + ((colour >>> 8) & green);
      float predicted = base;
      float energy = LEAST_ENERGY;
      for (int i = 0; i < TAPS; i++) {
        predicted += weights[own + i] * taps[i];
        energy += taps[i] * taps[i];
      }
      predicted = predicted > 0 ? Math.min(255, predicted) : 0;

      int kind =
          (channel * SIZES + size(deviation * 2)) * SIZES
              + size(channel == 0 ? Integer.bitCount(known) : before);
      int value = bits((actual >>> shift) & 0xFF, channel, colour, predicted, errors[kind], place);
      float error = value - predicted;
      errors[kind] += (Math.abs(error) - errors[kind]) / 64;
      float step = RATE * error / energy;
      for (int i = 0; i < TAPS; i++) {
        weights[own + i] += step * taps[i];
      }
      if (channel < CHANNELS - 1) {
        taps[Surroundings.ALL + 2 * channel] = value - base;
        taps[Surroundings.ALL + 2 * channel + 1] = error;
      }
      before = channel == 0 ? Math.abs(error) : before / 4 + 2 * Math.abs(error);
      colour |= value << shift;
    }
    return colour;
  }

  /** The distribution of a bell curve with heavy tails, from -1 to 1. */
  private static float curve(float distance) {
    return distance / (float) Math.sqrt(1 + distance * distance);
  }

  private int bits(int actual, int channel, int colour, float predicted, float error, long place) {
    float scale = 1 / (error + 0.1f);
    float lowEnd = -1;
    float highEnd = 1;
    long earlier = ((long) colour << 2 | channel) << 9;

    int value = 0;
    for (int bit = 7; bit >= 0; bit--) {
      int middle = value | 1 << bit;
      float distance = middle - 0.5f - predicted;
      float cut = curve(distance * scale);
      float above = highEnd - cut + 1e-7f;
      float below = cut - lowEnd + 1e-7f;
      int coded = (actual >>> bit) & 1;
      // The difference of two floats' bits is a rough logarithm of their ratio.
      int octaves =
          (Float.floatToRawIntBits(Math.abs(above)) - Float.floatToRawIntBits(Math.abs(below)))
              >> 23;
      if (octaves >= SURE_OCTAVES || octaves < -SURE_OCTAVES) {
        coded = coder.code(coded, sure, channel * 32 + 16 + Math.max(-16, Math.min(15, octaves)));
      } else {

        // The bits of each half of the value are members of one group of contexts.
        long group = earlier | (bit < 4 ? 16 | (value >>> 4) : 0);
        int member = ((value >>> (bit + 1)) & ~(-1 << (3 - bit % 4))) | (1 << (3 - bit % 4));
        mixer.start(channel * 8 + bit);
        mixer.context(group, member);
        mixer.context((group << 21) ^ Cells.y(place), member);

        mixer.input(2 * BitMixer.logOdds(above / (above + below)));
        coded = mixer.code(coded);
      }
      value |= coded << bit;
      lowEnd = coded != 0 ? cut : lowEnd;
      highEnd = coded != 0 ? highEnd : cut;
    }
    return value;
  }
}
