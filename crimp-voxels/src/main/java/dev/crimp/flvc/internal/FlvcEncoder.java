package dev.crimp.flvc.internal;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.internal.Keys;
import dev.crimp.voxels.internal.Layout;
import dev.crimp.voxels.internal.Shift;
import dev.crimp.voxels.internal.SortedVoxels;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a whole file. Whatever the format would change is refused before the first byte. */
public final class FlvcEncoder {
  private static final Cube EMPTY_ROOT = new Cube(-2, -2, -2, 2);

  private FlvcEncoder() {}

  public static void write(SortedVoxels voxels, int level, OutputStream out) throws IOException {
    Layout layout = voxels.layout();
    checkCardinalities(layout);
    if (voxels.size() == 0) {
      out.write(new Header(EMPTY_ROOT, true, layout).toBytes());
      return;
    }
    LaneCoder[] lanes =
        layout.lanes().stream().map(lane -> coder(voxels, lane)).toArray(LaneCoder[]::new);
    Shift shift = voxels.shift();
    Box box = Keys.bounds(voxels.shiftedKeys(), voxels.size());
    checkPositions(layout.position().type(), box, shift);
    Cube root = Cube.around(box);
    Cube placed =
        new Cube(
            root.x() + shift.dx(), root.y() + shift.dy(), root.z() + shift.dz(), root.height());
    out.write(new Header(placed, false, layout).toBytes());
    try (TreeOutput tree = new TreeOutput(out, level)) {
      new OctreeWriter(voxels, lanes, root, tree).write();
      tree.finish();
    }
  }

  private static LaneCoder coder(SortedVoxels voxels, Layout.Lane lane) {
    return lane.type().isFloat()
        ? FloatLane.keeping(voxels, lane)
        : new IntegerLane(lane.type(), lane.offset());
  }

  private static void checkCardinalities(Layout layout) {
    int last = layout.definitions().size() - 1;
    for (Attribute attribute : layout.definitions().subList(0, last)) {
      if (attribute.cardinality() == 0) {
        throw new CrimpException(
            "attribute '"
                + attribute.name()
                + "' has no elements, which FLVC's reference reads only in the last attribute");
      }
    }
  }

  /** Other readers cast each coordinate to the position's type. */
  private static void checkPositions(ValueType type, Box box, Shift shift) {
    long least =
        Math.min(
            box.minX() + shift.dx(), Math.min(box.minY() + shift.dy(), box.minZ() + shift.dz()));
    long greatest =
        Math.max(
            box.maxX() + shift.dx(), Math.max(box.maxY() + shift.dy(), box.maxZ() + shift.dz()));
    boolean signed = !type.isUnsigned() && type != ValueType.BOOL;
    int bits =
        switch (type) {
          case BOOL -> 1;
          case F32 -> 24;
          default -> Math.min(Integer.SIZE, Byte.SIZE * type.bytes() - (signed ? 1 : 0));
        };
    if (least < (signed ? -(1L << bits) : 0) || greatest >= 1L << bits) {
      throw new CrimpException(
          "coordinates run from "
              + least
              + " to "
              + greatest
              + ", which a position of type "
              + type
              + " cannot hold");
    }
  }
}
