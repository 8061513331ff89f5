package dev.crimp.internal.sensor;

import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Grid;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts the points of one frame back into their pixels, when those with no depth were left out. The
 * directions {@code x / z} and {@code y / z} then lie on a lattice, in reading order.
 */
final class PixelSearch {
  /** A frame may have this many pixels for each point. */
  static final int MOST_PIXELS = 8;

  private static final int RUN = 16;
  private static final int RUNS = 63;

  /** x, y and z of each pixel, and NaN where there was no point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Frame(Grid shape, long[][] words) {}

  private final Cloud cloud;
  private final int rows;
  private final long[][] words = new long[3][];

  private PixelSearch(Cloud cloud) {
    this.cloud = cloud;
    rows = cloud.rows();
    Arrays.setAll(words, axis -> cloud.words(cloud.axes().column(axis)));
  }

  /** Returns null if the points do not lie that way. */
  static @Nullable Frame find(Cloud cloud) {
    PixelSearch search = new PixelSearch(cloud);
    double pitch = search.pitch();
    return pitch == 0 ? null : search.frame(pitch);
  }

  private float depth(int row) {
    return Float.intBitsToFloat((int) words[2][row]);
  }

  private double direction(int axis, int row) {
    return (double) Float.intBitsToFloat((int) words[axis][row]) / depth(row);
  }

  /** Returns the change of direction from pixel to pixel, or 0 unless many runs agree on it. */
  private double pitch() {
    double[] pitches = new double[RUNS];
    int level = 0;
    for (int i = 0; i < RUNS; i++) {
      int row = Scatter.place(i, rows - RUN, RUNS);
      pitches[i] = (direction(0, row + RUN) - direction(0, row)) / RUN;
      level += Math.abs(direction(1, row + RUN) - direction(1, row)) < Math.abs(pitches[i]) ? 1 : 0;
    }
    double pitch = Lens.median(pitches);
    double[] near =
        Arrays.stream(pitches).filter(p -> Math.abs(p / pitch - 1) * RUN < 0.6).toArray();
    double sum = 0;
    for (double value : near) {
      sum += value;
    }
    return 4 * Math.min(level, near.length) > RUNS ? sum / near.length : 0;
  }

  private @Nullable Frame frame(double rough) {
    double[] across = new double[rows];
    double[] down = new double[rows];
    for (int row = 0; row < rows; row++) {
      across[row] = direction(0, row);
      down[row] = direction(1, row);
      if (!Double.isFinite(across[row] + down[row] + depth(row))) {
        return null;
      }
    }
    int[] columns = columns(across, rough);
    int[] lines = lines(columns, down, Math.abs(rough));
    long width = Arrays.stream(columns).max().orElse(0) + 1L;
    long height = lines[rows - 1] + 1L;
    if (width * height > Math.min(Batch.MAX_ROWS, (long) MOST_PIXELS * rows)) {
      return null;
    }
    long[][] pixels = new long[3][(int) (width * height)];
    for (int axis = 0; axis < pixels.length; axis++) {
      Arrays.fill(pixels[axis], Float.floatToIntBits(Float.NaN));
      for (int row = 0; row < rows; row++) {
        pixels[axis][lines[row] * (int) width + columns[row]] = words[axis][row];
      }
    }
    return new Frame(new Grid(width, height), pixels);
  }

  /** Returns each point's column, from 0. */
  private int[] columns(double[] across, double rough) {
    // The lattice is fitted near one point, and then over ever more of the image.
    double pitch = rough;
    double origin = across[rows / 2];
    for (double reach = RUN; reach < 1 << 13; reach *= 2) {
      double count = 0;
      double columns = 0;
      double squares = 0;
      double misses = 0;
      double products = 0;
      for (int row = 0; row < rows; row += 1 + rows / 8192) {
        double place = (across[row] - origin) / pitch;
        double column = Math.rint(place);
        if (Math.abs(column) < reach) {
          count++;
          columns += column;
          squares += column * column;
          misses += place - column;
          products += column * (place - column);
        }
      }
      double stretch =
          (count * products - columns * misses) / (count * squares - columns * columns + 1);
      origin += pitch * (misses - stretch * columns) / Math.max(1, count);
      pitch *= 1 + stretch;
    }
    double step = cloud.steps().applyAsDouble(cloud.axes().x());
    int[] columns = new int[rows];
    for (int row = 0; row < rows; row++) {
      double place = Math.max(-1e6, Math.min(1e6, (across[row] - origin) / pitch));
      // Near the camera, rounding can move a point by more than half a pixel.
      double slack = 0.05 + Math.abs(step / 2 / depth(row) / pitch);
      boolean next = row > 0 && Math.abs(place - columns[row - 1] - 1) < Math.max(0.5, slack);
      columns[row] = next ? columns[row - 1] + 1 : (int) Math.rint(place);
      columns[row] += row > 0 && columns[row] == columns[row - 1] ? 1 : 0;
    }
    int least = Arrays.stream(columns).min().orElse(0);
    Arrays.setAll(columns, row -> columns[row] - least);
    return columns;
  }

  /** A line ends where the columns fall, and the next may lie several lines further on. */
  private int[] lines(int[] columns, double[] down, double pitch) {
    int[] lines = new int[rows];
    double last = 0;
    for (int start = 0, end = 1; start < rows; start = end++) {
      double sum = down[start];
      for (;
          end < rows
              && columns[end] > columns[end - 1]
              && Math.abs(down[end] - down[end - 1]) < 2.5 * pitch;
          end++) {
        sum += down[end];
      }
      double mean = sum / (end - start);
      double skipped = Math.max(1, Math.rint(Math.abs(mean - last) / pitch));
      int line = start == 0 ? 0 : (int) Math.min(Batch.MAX_ROWS, lines[start - 1] + skipped);
      Arrays.fill(lines, start, end, line);
      last = mean;
    }
    return lines;
  }
}
