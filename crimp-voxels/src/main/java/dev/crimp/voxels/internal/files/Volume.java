package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;

/** The cells from x, y, z on, so many along each axis. Axes are numbered from 0 for x. */
record Volume(long x, long y, long z, long sizeX, long sizeY, long sizeZ) {
  static final int X = 0;
  static final int Y = 1;
  static final int Z = 2;
  static final int AXES = 3;

  private static final long MAX_SIDE = 0xFFFF_FFFFL;

  /** Returns a box at 0, 0, 0. */
  static Volume ofSize(long sizeX, long sizeY, long sizeZ) {
    return new Volume(0, 0, 0, sizeX, sizeY, sizeZ);
  }

  long start(int axis) {
    return axis == X ? x : axis == Y ? y : z;
  }

  long size(int axis) {
    return axis == X ? sizeX : axis == Y ? sizeY : sizeZ;
  }

  long end(int axis) {
    return start(axis) + size(axis);
  }

  /** Returns the box stretched back to 0 on each axis where it starts above 0. */
  Volume fromZero() {
    long left = Math.min(0, x);
    long front = Math.min(0, y);
    long bottom = Math.min(0, z);
    return new Volume(left, front, bottom, end(X) - left, end(Y) - front, end(Z) - bottom);
  }

  /** Returns the number of cells, or refuses too many, if each counts {@code weight} times. */
  long cells(String format, int weight) {
    if ((double) sizeX * sizeY * sizeZ * weight > (double) Limits.get(Limit.COUNT)) {
      String box = "the box has " + sizeX + " x " + sizeY + " x " + sizeZ + " cells";
      throw new CrimpException(
          Limits.passed(
              Limit.COUNT,
              format
                  + " spells out empty cells too, unlike vox, qef and vl32: "
                  + box
                  + (weight == 1 ? "" : " that count " + weight + " times each")));
    }

    return sizeX * sizeY * sizeZ;
  }

  long cells(String format) {
    return cells(format, 1);
  }

  /** Refuses a stored box that leaves out some of the voxels that it was stored for. */
  void requireAll(Voxels voxels) {
    Volume bounds = voxels.bounds();
    for (int axis = 0; axis < AXES && voxels.count() > 0; axis++) {
      if (bounds.start(axis) < start(axis) || bounds.end(axis) > end(axis)) {
        throw new CrimpException("the stored size of the original file does not hold its voxels");
      }
    }
  }

  void writeSize(ByteWriter out) {
    out.varint(sizeX);
    out.varint(sizeY);
    out.varint(sizeZ);
  }

  /** Undoes {@link #writeSize}. */
  static Volume readSize(ByteReader in) {
    return ofSize(side(in), side(in), side(in));
  }

  private static long side(ByteReader in) {
    long side = in.varint();
    if (side < 0 || side > MAX_SIDE) {
      throw in.damaged("the stored size of the original file is out of range");
    }
    return side;
  }

  Volume at(long newX, long newY, long newZ) {
    return new Volume(newX, newY, newZ, sizeX, sizeY, sizeZ);
  }

  /** Returns the three sizes with blanks between them. */
  String sizeText() {
    return sizeX + " " + sizeY + " " + sizeZ;
  }
}
