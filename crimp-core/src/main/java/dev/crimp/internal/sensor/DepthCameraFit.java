package dev.crimp.internal.sensor;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.ResidualCoder;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.relation.FloatQuantiser;
import dev.crimp.internal.relation.GridQuantiser;
import dev.crimp.internal.relation.Quantiser;
import dev.crimp.internal.relation.RankQuantiser;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.sensor.DepthCamera.Image;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the image and the lenses of a chunk, and writes what {@link DepthCamera} reads. */
final class DepthCameraFit implements Fit {
  private static final int SAMPLE = 2048;
  private static final int LEAST_SAMPLE = 32;

  /** The widest shape of a frame that is tried where no grid is stated. */
  private static final int MOST_ASPECT = 2;

  private final Cloud cloud;

  /** x, y and z of each pixel. */
  private final long[][] words;

  private final Image image;
  private final Lens[] lenses;
  private final Quantiser ranks;

  private DepthCameraFit(Cloud cloud, long[][] words, Image image, Lens[] lenses, Quantiser ranks) {
    this.cloud = cloud;
    this.words = words;
    this.image = image;
    this.lenses = lenses;
    this.ranks = ranks;
  }

  static @Nullable DepthCameraFit find(Cloud cloud) {
    if (!IntStream.range(0, 3)
        .allMatch(axis -> cloud.type(cloud.axes().column(axis)) == ValueType.F32)) {
      return null;
    }
    long[][] words = new long[3][];
    Arrays.setAll(words, axis -> cloud.words(cloud.axes().column(axis)));
    DepthCameraFit fit = find(cloud, words, cloud.rows(), shapes(cloud));
    PixelSearch.Frame frame = fit == null ? PixelSearch.find(cloud) : null;
    return frame == null
        ? fit
        : find(cloud, frame.words(), frame.words()[0].length, List.of(frame.shape()));
  }

  private static @Nullable DepthCameraFit find(
      Cloud cloud, long[][] words, int rows, List<Grid> shapes) {
    if (shapes.isEmpty()) {
      return null;
    }
    long[] depths = words[2];
    int[] sample =
        IntStream.range(0, Math.min(rows, SAMPLE))
            .map(i -> Scatter.place(i, rows, Math.min(rows, SAMPLE)))
            .toArray();
    int[] valid = Arrays.stream(sample).filter(row -> isDepth(depths[row])).toArray();
    long blank =
        Arrays.stream(sample)
            .mapToLong(row -> depths[row])
            .filter(word -> !isDepth(word))
            .findFirst()
            .orElse(Float.floatToIntBits(Float.NaN));
    for (Grid shape : valid.length < LEAST_SAMPLE ? List.<Grid>of() : shapes) {
      Image image = new Image((int) shape.width(), (int) shape.height(), rows, depths, blank);
      Lens.Sample across = sample(cloud, words[0], image, valid, 0);
      Lens x = Lens.line(across);
      if (x != null) {
        Lens.Sample down = sample(cloud, words[1], image, valid, 1);
        Lens y = Lens.line(down);
        Quantiser ranks =
            y == null
                ? null
                : RankQuantiser.find(DepthCamera.FLOATS, depths, rows, cloud.rows() / 4);
        return y == null || ranks == null
            ? null
            : new DepthCameraFit(
                cloud, words, image, new Lens[] {x.sharpened(across), y.sharpened(down)}, ranks);
      }
    }
    return null;
  }

  private static boolean isDepth(long word) {
    float depth = Float.intBitsToFloat((int) word);
    return depth != 0 && Float.isFinite(depth);
  }

  /** Returns the stated shape of a frame, or else those that its count of points allows. */
  private static List<Grid> shapes(Cloud cloud) {
    List<Integer> frames = cloud.batch().frames();
    int pixels = frames.isEmpty() ? cloud.rows() : frames.get(0);
    Grid grid = Grid.of(cloud.schema());
    if (grid != null && grid.width() <= pixels) {
      return List.of(new Grid(grid.width(), Math.min(grid.height(), pixels / grid.width())));
    }
    List<Grid> shapes = new ArrayList<>();
    for (int height = (int) Math.sqrt(pixels);
        height > 1 && pixels / height <= MOST_ASPECT * height;
        height--) {
      if (pixels % height == 0) {
        shapes.add(new Grid(pixels / height, height));
      }
    }
    return shapes;
  }

  private static Lens.Sample sample(Cloud cloud, long[] words, Image image, int[] rows, int axis) {
    Lens.Sample sample =
        new Lens.Sample(
            new int[rows.length], new float[rows.length], new long[rows.length], grid(cloud, axis));
    for (int i = 0; i < rows.length; i++) {
      sample.pixels()[i] = image.pixel(rows[i], axis);
      sample.depths()[i] = Float.intBitsToFloat((int) image.depths()[rows[i]]);
      sample.words()[i] = words[rows[i]];
    }
    return sample;
  }

  private static Quantiser grid(Cloud cloud, int axis) {
    double step = cloud.steps().applyAsDouble(cloud.axes().column(axis));
    return step > 0
        ? new GridQuantiser(DepthCamera.FLOATS, Decimal.scaleOf(step), 1)
        : new FloatQuantiser(ValueType.F32);
  }

  @Override
  public Offer coordinates() {
    int rows = image.rows();
    int valid = image.valid();
    long[] steps = ranks.of(image.depths(), rows);
    int blankRank = valid == rows ? rows : (int) ranks.of(new long[] {image.blank()}, 1)[0];
    ByteWriter out = new ByteWriter();
    out.varint(rows - cloud.rows());
    out.varint(image.width());
    out.varint(image.height());
    out.varint(blankRank);
    out.i32((int) image.blank());
    ResidualCoder coder = ResidualCoder.encoder(DepthImage.CONTEXTS);
    DepthImage.code(coder, steps, rows, image.width(), blankRank);
    coder.finish(out);
    ranks.write(out);
    int depthBytes = out.size();
    writeAxis(0, valid, out);
    writeAxis(1, valid, out);
    return new Offer(out, out.size() - depthBytes < depthBytes / 2);
  }

  private void writeAxis(int axis, int valid, ByteWriter out) {
    long[] present = BatchMemory.longsToFill(valid);
    long[] blanks = BatchMemory.longsToFill(image.rows() - valid);
    for (int row = 0, at = 0; row < image.rows(); row++) {
      if (image.depths()[row] == image.blank()) {
        blanks[row - at] = words[axis][row];
      } else {
        present[at++] = words[axis][row];
      }
    }
    Quantiser grid = grid(cloud, axis);
    long[] steps = grid.of(present, valid);
    long[] residuals = image.predicted(lenses[axis], axis, grid, valid);
    for (int i = 0; i < valid; i++) {
      residuals[i] = steps[i] - residuals[i];
    }
    lenses[axis].write(out);
    grid.write(out);
    Sequence.write(residuals, valid, Domain.INTEGER, Mode.SMALL, out);
    grid.writeCorrections(present, steps, valid, out);
    Sequence.write(blanks, blanks.length, Domain.F32, Mode.SMALL, out);
  }

  @Override
  public @Nullable Offer field(int column) {
    ByteWriter out =
        image.rows() == cloud.rows() && Role.PACKED_COLOUR.isOf(cloud.schema().fields().get(column))
            ? ColourImage.write(cloud.words(column), image.rows(), image.width())
            : null;
    return out == null ? null : new Offer(out, true);
  }
}
