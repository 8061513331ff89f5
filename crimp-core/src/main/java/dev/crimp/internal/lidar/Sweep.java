package dev.crimp.internal.lidar;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One frame of a spinning lidar, as its model sees it. */
final class Sweep {
  /** Its first row in the chunk. */
  final int first;

  final Rig rig;
  final Motion motion;

  /** The units in one of a lattice that the points were rounded to on their way, or 0. */
  final double lattice;

  final LayoutCoder.Plan plan;
  final Layout layout;
  final Image image;

  /** The range count of each cell of the image, and a 0. */
  final int[] ranges;

  private @Nullable Cells blanks;
  private @Nullable Image whole;

  /** What the chunk says of a sweep before its points. */
  record Head(int first, Rig rig, Motion motion, double lattice, LayoutCoder.Plan plan) {}

  Sweep(Head head, Layout layout, Cells points) {
    first = head.first;
    rig = head.rig;
    motion = head.motion;
    lattice = head.lattice;
    plan = head.plan;
    this.layout = layout;
    image = image(points, layout.azimuths);
    ranges = new int[points.count + 1];
  }

  private Image image(Cells cells, int[] azimuths) {
    if (plan.scrambled()) {
      cells.sort(azimuths);
    }
    return new Image(rig, cells, azimuths, plan.stride());
  }

  Cells blanks() {
    if (blanks == null) {
      blanks = new Cells(layout, rig.size(), Cells.Choice.BLANKS);
    }
    return blanks;
  }

  /** Returns the image of all rows, blank ones too. */
  Image whole() {
    if (whole == null) {
      whole =
          image.cells.count == layout.rows
              ? image
              : image(new Cells(layout, rig.size(), Cells.Choice.ALL), layout.allAzimuths());
    }
    return whole;
  }

  /** Writes a column's words in the blank rows of some sweeps, beam by beam. */
  static void writeBlanks(List<Sweep> sweeps, long[] words, ValueType type, ByteWriter out) {
    long[] taken = new long[countBlanks(sweeps)];
    if (taken.length > 0) {
      int next = 0;
      for (Sweep sweep : sweeps) {
        for (int row : sweep.blanks().rows) {
          taken[next++] = words[sweep.first + row];
        }
      }
      Sequence.write(taken, taken.length, Domain.of(type), Mode.SMALL, out);
    }
  }

  static void readBlanks(List<Sweep> sweeps, long[] words, ByteReader in) {
    int count = countBlanks(sweeps);
    Sequence stored = count == 0 ? null : Sequence.parse(in, count);
    if (stored != null) {
      long[] taken = stored.toArray();
      int next = 0;
      for (Sweep sweep : sweeps) {
        for (int row : sweep.blanks().rows) {
          words[sweep.first + row] = taken[next++];
        }
      }
    }
  }

  static int countBlanks(List<Sweep> sweeps) {
    return sweeps.stream().mapToInt(sweep -> sweep.layout.rows - sweep.image.cells.count).sum();
  }
}
