package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;

/**
 * YUV 4:2:2: each pixel has a luma, and each two side by side share their two chromas. The weights
 * count in units of 2^-14.
 */
record ChromaPairs(int black, int luma, int redV, int greenU, int greenV, int blueU)
    implements ColourSource {
  static final int CODE = 1;

  /** Analogue YUV, full-range BT.601 as in JPEG, and limited-range BT.601 with 8-bit weights. */
  static final List<ChromaPairs> USUAL =
      List.of(
          new ChromaPairs(0, 16384, 18678, -6472, -9519, 33292),
          new ChromaPairs(0, 16384, 22970, -5638, -11700, 29032),
          new ChromaPairs(16, 298 << 6, 409 << 6, -100 << 6, -208 << 6, 516 << 6));

  private static final int BITS = 14;
  private static final int MIDDLE = 128;
  private static final int MOST_MOVES = 8;

  @Override
  public int[] widths(int width) {
    return new int[] {width, width / 2, width / 2};
  }

  private static int clipped(int value) {
    return Math.max(0, Math.min(255, value));
  }

  private int colour(int y, int u, int v) {
    int grey = luma * (y - black) + (1 << (BITS - 1));
    return clipped((grey + redV * (v - MIDDLE)) >> BITS) << 16
        | clipped((grey + greenU * (u - MIDDLE) + greenV * (v - MIDDLE)) >> BITS) << 8
        | clipped((grey + blueU * (u - MIDDLE)) >> BITS);
  }

  @Override
  public void develop(int[][] samples, int width, int[] colours) {
    for (int at = 0; at < colours.length; at++) {
      colours[at] = colour(samples[0][at], samples[1][at >> 1], samples[2][at >> 1]);
    }
  }

  @Override
  public int[][] samples(int[] colours, int width) {
    int[][] samples = {
      new int[colours.length], new int[colours.length / 2], new int[colours.length / 2]
    };
    // Solves for the chromas from red and blue less green, in which the luma cancels.
    float scale =
        (1 << BITS)
            / ((float) (redV - greenV) * (float) (blueU - greenU)
                - (float) greenU * (float) greenV);
    for (int pair = 0; pair < colours.length / 2; pair++) {
      int first = colours[2 * pair];
      int second = colours[2 * pair + 1];
      int clear = margin(first) >= margin(second) ? first : second;
      int red = (clear >>> 16) - ((clear >>> 8) & 0xFF);
      int blue = (clear & 0xFF) - ((clear >>> 8) & 0xFF);
      int u = clipped(MIDDLE + Math.round((float) (blue * (redV - greenV) + red * greenV) * scale));
      int v =
          clipped(MIDDLE + Math.round((float) (red * (blueU - greenU) + blue * greenU) * scale));
      // A clipped channel hides part of a chroma, which a walk to the nearest colours finds.
      int least = miss(first, u, v) + miss(second, u, v);
      for (int moves = 0, from = -1;
          least > 0 && moves < MOST_MOVES && from != (u << 8 | v);
          moves++) {
        from = u << 8 | v;
        for (int way = 0; way < 9 && least > 0; way++) {
          int nextU = clipped((from >> 8) + way / 3 - 1);
          int nextV = clipped((from & 0xFF) + way % 3 - 1);
          int miss = miss(first, nextU, nextV) + miss(second, nextU, nextV);
          if (miss < least) {
            least = miss;
            u = nextU;
            v = nextV;
          }
        }
      }
      samples[0][2 * pair] = luma(first, u, v);
      samples[0][2 * pair + 1] = luma(second, u, v);
      samples[1][pair] = u;
      samples[2][pair] = v;
    }
    return samples;
  }

  /** Returns how far a colour is from being clipped. */
  private static int margin(int colour) {
    return Math.min(
        inside(colour >>> 16), Math.min(inside((colour >>> 8) & 0xFF), inside(colour & 0xFF)));
  }

  private static int inside(int channel) {
    return Math.min(channel, 255 - channel);
  }

  /** Returns the luma that gives a colour's green, or another channel if that is clipped. */
  private int luma(int colour, int u, int v) {
    int green = (colour >>> 8) & 0xFF;
    int grey = (green << BITS) - greenU * (u - MIDDLE) - greenV * (v - MIDDLE);
    if (inside(green) == 0) {
      int byRed = (colour >>> 16 << BITS) - redV * (v - MIDDLE);
      int byBlue = ((colour & 0xFF) << BITS) - blueU * (u - MIDDLE);
      grey =
          inside(colour >>> 16) > 0
              ? byRed
              : inside(colour & 0xFF) > 0
                  ? byBlue
                  : green == 0
                      ? Math.min(grey, Math.min(byRed, byBlue))
                      : Math.max(grey, Math.max(byRed, byBlue));
    }
    return clipped(black + (grey + luma / 2) / luma);
  }

  private int miss(int colour, int u, int v) {
    int made = colour(luma(colour, u, v), u, v);
    int sum = 0;
    for (int shift = 0; shift < 24 && made != colour; shift += 8) {
      int error = ((colour >>> shift) & 0xFF) - ((made >>> shift) & 0xFF);
      sum += error * error;
    }
    return sum;
  }

  @Override
  public void write(ByteWriter out) {
    out.u8(CODE);
    for (int number : new int[] {black, luma, redV, greenU, greenV, blueU}) {
      out.i32(number);
    }
  }

  static ChromaPairs read(ByteReader in) {
    return new ChromaPairs(in.i32(), in.i32(), in.i32(), in.i32(), in.i32(), in.i32());
  }

  @Override
  public String describe() {
    return "YUV 4:2:2";
  }
}
