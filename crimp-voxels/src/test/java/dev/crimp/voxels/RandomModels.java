package dev.crimp.voxels;

import dev.crimp.ValueType;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded models for tests. */
public final class RandomModels {
  /** Every width and sign of integer, with the position out of its usual place. */
  public static final List<Attribute> INTEGERS =
      List.of(
          new Attribute("id, or: 100%", ValueType.U64, 1, 1),
          new Attribute("position", ValueType.I64, 3),
          new Attribute("x", ValueType.I16, 2),
          Attribute.COLOR,
          new Attribute("solid", ValueType.BOOL, 1),
          new Attribute("größe", ValueType.I32, 3));

  private RandomModels() {}

  /** Returns up to {@code count} voxels with random records in a box. */
  public static VoxelModel in(Box box, int count, List<Attribute> attributes) {
    SplittableRandom random = new SplittableRandom(count);
    VoxelModel.Builder builder = VoxelModel.builder(attributes);
    byte[] record = new byte[attributes.stream().mapToInt(Attribute::bytes).sum()];
    for (int i = 0; i < count; i++) {
      random.nextBytes(record);
      builder.add(
          (int) random.nextLong(box.minX(), box.maxX() + 1L),
          (int) random.nextLong(box.minY(), box.maxY() + 1L),
          (int) random.nextLong(box.minZ(), box.maxZ() + 1L),
          record,
          0);
    }
    return builder.build();
  }

  /** Returns a full box of stripes. */
  public static VoxelModel solid(Box box) {
    VoxelModel.Builder builder = VoxelModel.builder();
    for (int x = box.minX(); x <= box.maxX(); x++) {
      for (int y = box.minY(); y <= box.maxY(); y++) {
        for (int z = box.minZ(); z <= box.maxZ(); z++) {
          builder.add(x, y, z, 0xFF00_0000 | ((x + y / 3 + z / 7) & 15) * 0x01_0305);
        }
      }
    }
    return builder.build();
  }

  /** Returns boxes at the origin, across it, at the edges of the keys and far beyond them. */
  public static List<Box> places() {
    int edge = 1 << 20;
    return List.of(
        new Box(0, 0, 0, 0, 0, 0),
        new Box(-1, -1, -1, 0, 0, 0),
        new Box(1, 6, 3, 2, 7, 4),
        new Box(0, 0, 0, 11, 7, 7),
        new Box(20, -14, 6, 90, 30, 21),
        new Box(-3, 600_000, -900_000, 4, 600_009, -899_990),
        new Box(-edge, -edge, -edge, edge - 1, edge - 1, edge - 1),
        new Box(edge - 3, -edge - 3, -2, edge + 3, -edge + 3, 2),
        new Box(5, 0, 1_000_000_000, 2 * edge + 4, 9, 1_000_000_009),
        new Box(
            Integer.MIN_VALUE,
            Integer.MAX_VALUE - 9,
            -5,
            Integer.MIN_VALUE + 9,
            Integer.MAX_VALUE,
            5));
  }
}
