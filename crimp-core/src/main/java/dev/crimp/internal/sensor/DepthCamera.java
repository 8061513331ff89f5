package dev.crimp.internal.sensor;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.ResidualCoder;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.internal.relation.Quantiser;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchMemory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A pinhole camera, whose points are its pixels line by line: it measures z, and x and y follow.
 */
public final class DepthCamera implements Sensor {
  static final ColumnType FLOATS = ColumnType.of(ValueType.F32);

  /**
   * The pixels of one or more frames.
   *
   * @param blank the word of z in a pixel that has no depth
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Image(int width, int height, int rows, long[] depths, long blank) {
    int pixel(int row, int axis) {
      return axis == 0 ? row % width : row / width % height;
    }

    int valid() {
      int count = 0;
      for (int row = 0; row < rows; row++) {
        count += depths[row] == blank ? 0 : 1;
      }
      return count;
    }

    /** Returns the step of x or y that a lens gives, for each of the pixels with a depth. */
    long[] predicted(Lens lens, int axis, Quantiser grid, int valid) {
      double[] reals = new double[valid];
      for (int start = 0, at = 0; start < rows; start += width) {
        int line = pixel(start, 1);
        for (int row = start; row < Math.min(rows, start + width); row++) {
          if (depths[row] != blank) {
            reals[at++] =
                lens.at(axis == 0 ? row - start : line, Float.intBitsToFloat((int) depths[row]));
          }
        }
      }
      // Adding this zero keeps the sign of another.
      return grid.nearest(reals, -0.0);
    }
  }

  @Override
  public int code() {
    return 1;
  }

  @Override
  public @Nullable Fit fit(Cloud cloud) {
    return DepthCameraFit.find(cloud);
  }

  @Override
  public Points read(ByteReader in, StoredCloud cloud) {
    return new Stored(in, cloud);
  }

  private static final class Stored implements Points {
    private final StoredCloud cloud;
    private final Image image;
    private final long[][] coordinates = new long[3][];
    private final Map<Integer, String> names = new HashMap<>();

    Stored(ByteReader in, StoredCloud cloud) {
      this.cloud = cloud;
      int most = Math.min(Batch.MAX_ROWS, PixelSearch.MOST_PIXELS * cloud.rows()) - cloud.rows();
      int rows = cloud.rows() + in.count("the count of pixels that were left out", most);
      int width = in.count("the width of an image", rows);
      int height = in.count("the height of an image", rows);
      if (width == 0 || height == 0) {
        throw in.damaged("an image has no pixels");
      }
      int blankRank = in.count("the rank of a missing depth", rows);
      long blank = in.i32();
      long[] depths = BatchMemory.longs(rows);
      DepthImage.code(
          ResidualCoder.decoder(in, DepthImage.CONTEXTS), depths, rows, width, blankRank);
      Quantiser.read(in, FLOATS, rows).restore(depths, rows, in);
      image = new Image(width, height, rows, depths, blank);
      int valid = image.valid();
      if (isThinned() && valid != cloud.rows()) {
        throw in.damaged("an image has depths for " + valid + " of " + cloud.rows() + " points");
      }
      coordinates[0] = axis(0, valid, in);
      coordinates[1] = axis(1, valid, in);
      coordinates[2] =
          isThinned() ? Arrays.stream(depths).filter(word -> word != blank).toArray() : depths;
      names.put(cloud.axes().x(), "pinhole camera(" + width + " x " + height + "), with y and z");
    }

    private boolean isThinned() {
      return image.rows > cloud.rows();
    }

    private long[] axis(int axis, int valid, ByteReader in) {
      Lens lens = Lens.read(in);
      Quantiser grid = Quantiser.read(in, FLOATS, cloud.rows());
      long[] steps = image.predicted(lens, axis, grid, valid);
      Sequence residuals = Sequence.parse(in, valid);
      if (!residuals.isZero()) {
        Kernels.get(valid).scales().addEach(residuals.toArray(), steps, 0, valid);
      }
      grid.restore(steps, valid, in);
      long[] blanks = Sequence.parse(in, image.rows - valid).toArray();
      if (isThinned()) {
        return steps;
      }
      long[] words = BatchMemory.longsToFill(cloud.rows());
      for (int row = 0, at = 0; row < words.length; row++) {
        words[row] = image.depths[row] == image.blank ? blanks[row - at] : steps[at++];
      }
      return words;
    }

    @Override
    public long[] coordinates(int axis) {
      return coordinates[axis];
    }

    @Override
    public long[] field(int column, ByteReader in) {
      ColourSource source = ColourSource.read(in);
      names.put(column, source.describe());
      return ColourImage.read(source, in, cloud.rows(), image.width);
    }

    @Override
    public String describe(int column) {
      return names.getOrDefault(column, "");
    }
  }
}
