package dev.crimp.internal.cloud;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.role.Axes;
import dev.crimp.internal.sensor.Cloud;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Column;
import java.util.Arrays;
import java.util.List;

/**
 * What all predicted columns of a chunk share: its axes, its lines, and which points are missing.
 */
final class Scan {
  private static final int NONE_MISSING = 0;
  private static final int MISSING_BY_COORDINATES = 1;

  final Axes axes;
  final Lines lines;

  /** Every row. */
  final Neighbours all;

  /** The rows of points that are not missing; the same object if none is. */
  final Neighbours present;

  private Scan(Axes axes, Neighbours all, Neighbours present) {
    this.axes = axes;
    this.lines = all.lines;
    this.all = all;
    this.present = present;
  }

  /** Takes the rows that are missing, and their count. */
  private static Scan of(Axes axes, Neighbours all, boolean[] missing, int gone) {
    if (gone == 0) {
      return new Scan(axes, all, all);
    }
    int[] flags = BatchMemory.roomForInts(all.rows);
    if (all.isPlain()) {
      for (int row = 0; row < all.rows; row++) {
        flags[row] = missing[row] ? 1 : 0;
      }
    } else {
      int[] place = all.places();
      for (int row = 0; row < all.rows; row++) {
        flags[place[row]] = missing[row] ? 1 : 0;
      }
    }
    return new Scan(axes, all, all.without(flags, gone));
  }

  /** Finds the lines and the missing points of a chunk. */
  static Scan find(Cloud cloud, Mode mode, Planes planes, boolean sorted) {
    List<Column> columns = cloud.batch().columns();
    Axes axes = cloud.axes();
    boolean[] missing = new boolean[planes.rows];
    int gone = markMissing(columns, axes, missing);

    if (sorted) {
      return of(axes, new Neighbours(Lines.SINGLE, planes), missing, gone);
    }
    // A handful of missing points cost less as outliers than a mask costs time.
    if (gone <= missing.length / (mode == Mode.FAST ? 512 : 8192)) {
      Arrays.fill(missing, false);
      gone = 0;
    }
    Lines lines = LineSearch.find(cloud, missing, mode == Mode.SMALL);
    return of(axes, new Neighbours(lines, planes), missing, gone);
  }

  /**
   * A point is missing if its x is not finite, or if it lies exactly at the origin. Returns their
   * count.
   */
  static int markMissing(List<Column> columns, Axes axes, boolean[] missing) {
    Column x = columns.get(axes.x());
    long[] xs = x.values();
    long[] ys = columns.get(axes.y()).values();
    long[] zs = columns.get(axes.z()).values();
    Domain domain = Domain.of(x.type().valueType());
    long exponent = domain.infinity();
    long magnitude = exponent == 0 ? -1 : domain.magnitudeBits();
    int gone = 0;
    for (int row = 0; row < missing.length; row++) {
      // y and z are loaded only for the rare x of 0.
      long size = xs[row] & magnitude;
      if (size == 0 ? ((ys[row] | zs[row]) & magnitude) == 0 : exponent != 0 && size >= exponent) {
        missing[row] = true;
        gone++;
      }
    }
    return gone;
  }

  /** Under a sensor's model the coordinates say which points are missing, and no mask is stored. */
  void write(boolean modelled, Mode mode, ByteWriter out, Scratch scratch) {
    out.varint(axes.x());
    out.varint(axes.y());
    out.varint(axes.z());
    lines.write(out);
    if (modelled) {
      out.u8(present.count == all.count ? NONE_MISSING : MISSING_BY_COORDINATES);
      return;
    }
    int mark = scratch.mark();
    // One zero is written as any count of them is.
    int count = present.count == all.count ? 1 : all.count;
    long[] flags = scratch.longs(count);
    flags[0] = 0;
    if (count > 1) {
      int[] place = present.places();
      for (int row = 0; row < count; row++) {
        flags[row] = (present.count - 1L - place[row]) >>> 63;
      }
      flags = all.inOrder(flags, scratch);
    }
    Sequence.write(flags, count, Domain.INTEGER, mode, out);

    scratch.release(mark);
  }

  static Axes readAxes(ByteReader in, int columns) {
    int last = columns - 1;
    return new Axes(
        in.count("the x column", last),
        in.count("the y column", last),
        in.count("the z column", last));
  }

  static Scan read(ByteReader in, boolean modelled, Planes planes, int columns, Scratch scratch) {
    Axes axes = readAxes(in, columns);
    Lines lines = Lines.read(in, planes.rows, columns);
    Neighbours all = new Neighbours(lines, planes);
    if (modelled) {
      boolean[] missing = new boolean[planes.rows];
      boolean marked = in.count("the source of the mask", MISSING_BY_COORDINATES) != NONE_MISSING;
      List<Column> xyz = marked ? planes.coordinates(axes) : List.of();
      return of(axes, all, missing, marked ? markMissing(xyz, new Axes(0, 1, 2), missing) : 0);
    }
    int mark = scratch.mark();
    Sequence stored = Sequence.parse(in, all.count);
    Neighbours present = all;
    if (!stored.isZero()) {
      int[] flags = scratch.ints(all.count);
      stored.readAll(flags, 0);
      for (int i = 0; i < all.count; i++) {
        flags[i] = (flags[i] | -flags[i]) >>> 31;
      }
      present = all.without(flags, scratch.kernels().ints().sum(flags, 0, all.count));
    }
    scratch.release(mark);
    return new Scan(axes, all, present);
  }
}
