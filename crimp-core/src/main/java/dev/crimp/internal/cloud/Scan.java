package dev.crimp.internal.cloud;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.table.Column;
import java.util.Arrays;
import java.util.List;

/**
 * What all predicted columns of a chunk share: its axes, its lines, and which points are missing.
 */
final class Scan {
  final Axes axes;
  final Lines lines;

  /** Every row. */
  final Neighbours all;

  /** The rows of points that are not missing; the same object if none is. */
  final Neighbours present;

  private Scan(Axes axes, Lines lines, Neighbours all, boolean[] missing) {
    this.axes = axes;
    this.lines = lines;
    this.all = all;
    this.present = all.without(missing);
  }

  static Scan of(Axes axes, Lines lines, boolean[] missing, Planes planes) {
    return new Scan(axes, lines, new Neighbours(lines, planes), missing);
  }

  /** A point is missing if its x is not finite, or if it lies exactly at the origin. */
  static boolean[] missing(List<Column> columns, Axes axes) {
    Column x = columns.get(axes.x());
    long[] xs = x.values();
    long[] ys = columns.get(axes.y()).values();
    long[] zs = columns.get(axes.z()).values();
    ValueType type = x.type().valueType();
    long exponent =
        type == ValueType.F32 ? 0x7F80_0000L : type == ValueType.F64 ? 0x7FF0L << 48 : 0;
    long magnitude = exponent == 0 ? -1 : ~Domain.of(type).ordered(-1);
    boolean[] missing = new boolean[x.rows()];
    for (int row = 0; row < missing.length; row++) {
      // y and z are loaded only for the rare x of 0.
      long size = xs[row] & magnitude;
      missing[row] =
          size == 0 ? ((ys[row] | zs[row]) & magnitude) == 0 : exponent != 0 && size >= exponent;
    }
    return missing;
  }

  /** A handful of missing points cost less as outliers than a mask costs time. */
  static void ignoreIfFew(boolean[] missing, Mode mode) {
    if (Neighbours.countSet(missing) <= missing.length / (mode == Mode.FAST ? 512 : 8192)) {
      Arrays.fill(missing, false);
    }
  }

  void write(Mode mode, ByteWriter out, Scratch scratch) {
    out.varint(axes.x());
    out.varint(axes.y());
    out.varint(axes.z());
    lines.write(out);
    int mark = scratch.mark();
    long[] flags = scratch.longs(all.count);
    boolean[] missing = present.leftOut;
    for (int i = 0; i < all.count; i++) {
      flags[i] = missing[all.order[i]] ? 1 : 0;
    }
    Sequence.write(flags, all.count, Domain.INTEGER, mode, out);
    scratch.release(mark);
  }

  static Scan read(ByteReader in, Planes planes, int columns, Scratch scratch) {
    int last = columns - 1;
    Axes axes =
        new Axes(
            in.count("the x column", last),
            in.count("the y column", last),
            in.count("the z column", last));
    Lines lines = Lines.read(in, planes.rows, columns);
    Neighbours all = new Neighbours(lines, planes);
    int mark = scratch.mark();
    int[] flags = scratch.ints(all.count);
    Sequence.parse(in, all.count).readAll(flags, 0);
    boolean[] missing = new boolean[all.count];
    for (int i = 0; i < all.count; i++) {
      missing[all.order[i]] = flags[i] != 0;
    }
    scratch.release(mark);
    return new Scan(axes, lines, all, missing);
  }
}
