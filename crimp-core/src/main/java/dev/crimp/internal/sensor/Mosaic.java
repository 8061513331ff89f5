package dev.crimp.internal.sensor;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A Bayer mosaic: each pixel measured one channel, and took the others from its neighbours.
 *
 * @param red where red lies in each square of four: twice its line, plus its column
 * @param green 0 for the mean of four neighbours, 1 for that of the two that differ less, and 2 for
 *     both pairs weighed by the other's difference
 */
record Mosaic(int red, int green) implements ColourSource {
  static final int CODE = 0;

  static List<Mosaic> all() {
    return IntStream.range(0, 12).mapToObj(i -> new Mosaic(i % 4, i / 4)).toList();
  }

  @Override
  public int[] widths(int width) {
    return new int[] {width};
  }

  @Override
  public int[][] samples(int[] colours, int width) {
    int[] samples = new int[colours.length];
    for (int start = 0, line = 0; start < colours.length; start += width, line ^= 2) {
      for (int column = 0; column < width; column++) {
        int shift = 16 - 8 * Integer.bitCount((line | (column & 1)) ^ red);
        samples[start + column] = (colours[start + column] >>> shift) & 0xFF;
      }
    }
    return new int[][] {samples};
  }

  @Override
  public void develop(int[][] planes, int width, int[] colours) {
    int[] samples = planes[0];
    for (int start = 0, line = 0; start < colours.length; start += width, line ^= 2) {
      int up = start == 0 ? width : -width;
      int down = start + width == colours.length ? -width : width;
      // The shift of the channel that this line measures beside green.
      int own = (line ^ red) < 2 ? 16 : 0;
      for (int column = 0; column < width; column++) {
        int at = start + column;
        int left = column == 0 ? at + 1 : at - 1;
        int right = column + 1 == width ? at - 1 : at + 1;
        int along = samples[left] + samples[right];
        int across = samples[at + up] + samples[at + down];
        if (Integer.bitCount((line | (column & 1)) ^ red) == 1) {
          colours[at] = (along >> 1) << own | samples[at] << 8 | (across >> 1) << (16 - own);
        } else {
          int corners =
              samples[left + up]
                  + samples[right + up]
                  + samples[left + down]
                  + samples[right + down];
          int between =
              green(
                  along,
                  Math.abs(samples[left] - samples[right]),
                  across,
                  Math.abs(samples[at + up] - samples[at + down]));
          colours[at] = samples[at] << own | between << 8 | (corners >> 2) << (16 - own);
        }
      }
    }
  }

  private int green(int along, int alongGap, int across, int acrossGap) {
    if (green == 0 || alongGap == acrossGap) {
      return (along + across) >> 2;
    }
    return green == 1
        ? (alongGap < acrossGap ? along : across) >> 1
        : (along * acrossGap + across * alongGap) / (2 * (alongGap + acrossGap));
  }

  @Override
  public void write(ByteWriter out) {
    out.u8(CODE);
    out.u8(red);
    out.u8(green);
  }

  static Mosaic read(ByteReader in) {
    return new Mosaic(
        in.count("the place of red in a mosaic", 3), in.count("the rule for green", 2));
  }

  @Override
  public String describe() {
    return "Bayer mosaic";
  }
}
