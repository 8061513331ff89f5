package dev.crimp.cli.internal.report;

import dev.crimp.file.DataFile;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Column;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A cloud from above, coloured by height. It keeps an even sample of the points. */
final class TopView implements Picture {
  private static final int MAX_POINTS = 1 << 19;
  private static final int SIDE = 960;
  private static final int MARGIN = 24;
  private static final int TOP = 2 * MARGIN + Canvas.LETTER_HEIGHT;
  private static final int PAPER = 0x10161D;
  private static final int INK = 0xE4E9EE;
  private static final int[] HEIGHTS = {0x3B5BDB, 0x1CA3C4, 0x40C057, 0xF2D338, 0xF7703A};

  /** One point in this many, at each end of an axis, may lie outside the picture. */
  private static final int STRAYS = 500;

  /** With fewer points than this, each is drawn larger. */
  private static final int FEW_POINTS = 20_000;

  private final double[][] sample = new double[3][MAX_POINTS];
  private final SplittableRandom random = new SplittableRandom(0);
  private int kept;
  private long seen;

  TopView(DataFile file, Selection coordinates) throws IOException {
    try (BatchReader points = file.scan(coordinates)) {
      for (Batch batch = points.next(); batch != null; batch = points.next()) {
        add(batch);
      }
    }
  }

  private void add(Batch batch) {
    double[] x = real(batch.column(0));
    double[] y = real(batch.column(1));
    double[] z = real(batch.column(2));
    for (int row = 0; row < batch.rows(); row++) {
      if (Double.isFinite(x[row] + y[row] + z[row])) {
        seen++;
        long slot = kept < MAX_POINTS ? kept++ : random.nextLong(seen);
        if (slot < MAX_POINTS) {
          sample[0][(int) slot] = x[row];
          sample[1][(int) slot] = y[row];
          sample[2][(int) slot] = z[row];
        }
      }
    }
  }

  @Override
  public String noun() {
    return "point";
  }

  private static double[] real(Column column) {
    double[] values = new double[column.rows()];
    column.copyTo(0, values.length, values, 0);
    return values;
  }

  private record Range(double least, double size) {}

  private Range range(int axis) {
    double[] sorted = Arrays.copyOf(sample[axis], Math.max(1, kept));
    Arrays.sort(sorted);
    int strays = sorted.length / STRAYS;
    return new Range(sorted[strays], sorted[sorted.length - 1 - strays] - sorted[strays]);
  }

  /** Draws x to the right and y upwards, at one scale, with higher points over lower ones. */
  @Override
  public void writePng(String title, OutputStream out) throws IOException {
    Range x = range(0);
    Range y = range(1);
    Range z = range(2);
    double extent = Math.max(x.size(), y.size());
    double pixels = extent > 0 ? (SIDE - 1) / extent : 0;
    int width = (int) (x.size() * pixels);
    int height = (int) (y.size() * pixels);
    Canvas canvas = new Canvas(SIDE + 2 * MARGIN, TOP + height + MARGIN, PAPER);
    canvas.text(MARGIN, MARGIN, title, SIDE / Canvas.LETTER_WIDTH, INK);
    double[] highest = new double[SIDE * SIDE];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    int dot = kept < FEW_POINTS ? 2 : 1;
    for (int i = 0; i < kept; i++) {
      int right = (int) ((sample[0][i] - x.least()) * pixels);
      int up = (int) ((sample[1][i] - y.least()) * pixels);
      if (right >= 0
          && right <= width
          && up >= 0
          && up <= height
          && sample[2][i] > highest[up * SIDE + right]) {
        highest[up * SIDE + right] = sample[2][i];
        int colour = colour(z.size() > 0 ? (sample[2][i] - z.least()) / z.size() : 0.5);
        canvas.fill(MARGIN + (SIDE - width) / 2 + right, TOP + height - up, dot, dot, colour);
      }
    }
    canvas.writePng(out);
  }

  private static int colour(double height) {
    double place = Math.max(0, Math.min(1, height)) * (HEIGHTS.length - 1);
    int below = Math.min(HEIGHTS.length - 2, (int) place);
    int colour = 0;
    for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
      int from = (HEIGHTS[below] >> shift) & 0xFF;
      int to = (HEIGHTS[below + 1] >> shift) & 0xFF;
      colour |= (int) (from + (to - from) * (place - below)) << shift;
    }
    return colour;
  }
}
