package dev.crimp.internal.shape;

import dev.crimp.internal.bytes.ByteWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One layout of a block, with a first predictor for each plane, which prices it. */
final class Trial {
  private static final int SAMPLED_CELLS = 1 << 14;
  private static final int MOST_SAMPLED = 4096;
  private static final int LEAST_SAMPLED = 512;

  private final Layout layout;
  private final @Nullable Cells shared;
  private final List<Cells> own = new ArrayList<>();
  private final List<Plane> planes = new ArrayList<>();
  private final List<PredictorSearch> searches = new ArrayList<>();
  private double bits;

  /**
   * Stops early once the layout has lost.
   *
   * @param strides those within a plane
   * @param shared the steps of the whole block, or null if each plane finds its own
   */
  Trial(Block block, Layout layout, int[] strides, @Nullable Cells shared, double bitsToBeat) {
    this.layout = layout;
    this.shared = shared;
    int length = layout.length();
    int sampled = Math.max(LEAST_SAMPLED, Math.min(MOST_SAMPLED, SAMPLED_CELLS / layout.planes()));
    double[] reals = new double[layout.count() + Plane.MAX_SEGMENT];
    Likeness likeness = new Likeness();
    bits = shared == null ? 0 : 8.0 * shared.extraBytes();
    for (int index = 0; index < layout.planes() && bits < bitsToBeat; index++) {
      Plane plane;
      if (shared == null) {
        Cells cells =
            Cells.of(
                block.domain(),
                layout.plane(block.words(), index),
                layout.plane(block.nulls(), index),
                length,
                strides);
        own.add(cells);
        bits += 8.0 * cells.extraBytes();
        plane =
            Plane.of(
                Arrays.copyOf(cells.steps(), length),
                cells.absent(),
                reals,
                index * length,
                strides);
      } else {
        plane =
            Plane.of(
                layout.plane(shared.steps(), index),
                layout.plane(shared.absent(), index),
                reals,
                index * length,
                strides);
      }
      PredictorSearch search = new PredictorSearch(plane, likeness.add(plane.steps()), sampled);
      planes.add(plane);
      searches.add(search);
      bits += search.bits();
    }
  }

  double bits() {
    return bits;
  }

  boolean sharesSteps() {
    return shared != null;
  }

  /** Writes a trial that did not stop early. */
  void write(ByteWriter out) {
    layout.write(out);
    if (shared != null) {
      append(shared.head(), out);
    }
    for (int index = 0; index < planes.size(); index++) {
      if (shared == null) {
        append(own.get(index).head(), out);
      }
      append(smallest(planes.get(index), searches.get(index)), out);
      if (shared == null) {
        append(own.get(index).tail(), out);
      }
    }
    if (shared != null) {
      append(shared.tail(), out);
    }
  }

  private static ByteWriter smallest(Plane plane, PredictorSearch search) {
    List<ByteWriter> trials = new ArrayList<>();
    if (search.mayBePlain()) {
      trials.add(Predictor.NONE.write(plane, true));
      trials.add(
          Predictor.of(Taps.copying(1, plane.segment()), plane.segment()).write(plane, true));
    }
    for (Predictor predictor : search.candidates()) {
      trials.add(predictor.write(plane, false));
    }
    return Collections.min(trials, Comparator.comparingInt(ByteWriter::size));
  }

  static void append(ByteWriter bytes, ByteWriter out) {
    out.bytes(bytes.array(), 0, bytes.size());
  }
}
