package dev.crimp.cli.internal.report;

import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;
import java.util.Arrays;

/**
 * The faces of a model that an isometric view shows. Seen along its diagonal, a cube is six
 * triangles, three in each of two upright strips, and each triangle keeps the nearest cube's face.
 */
final class CubeFaces {
  /** A wider model is drawn with cubes of 2, 4 or more cells, which are still below a pixel. */
  private static final int MAX_CUBES = 1024;

  private static final double TOP_LIGHT = 1;
  private static final double LEFT_LIGHT = 0.8;
  private static final double RIGHT_LIGHT = 0.6;

  /** How much of its light a face loses beside each nearer one, which shows steps and hollows. */
  private static final double SHADOW = 0.07;

  /** Steps, in strips and half edges, to the same triangle of the neighbouring cubes. */
  private static final int[][] NEIGHBOURS = {{1, 1}, {1, -1}, {0, 2}};

  private static final int WHITE = 0xFFFFFF;
  private static final int NOTHING = Integer.MIN_VALUE;

  private final VoxelModel model;
  private final boolean zUp;
  private final int shift;
  private int firstStrip = Integer.MAX_VALUE;
  private int firstRow = Integer.MAX_VALUE;
  private final int strips;
  private final int rows;
  private final int[] nearness;
  private final int[] colours;

  /** Takes a cube: the line between its strips, the half edge of its top corner, its nearness. */
  private interface Cubes {
    void accept(int voxel, int line, int top, int near);
  }

  CubeFaces(VoxelModel model, boolean zUp) {
    this.model = model;
    this.zUp = zUp;
    Box box = model.bounds().orElse(new Box(0, 0, 0, 0, 0, 0));
    int side =
        Math.max(
            box.maxX() - box.minX(), Math.max(box.maxY() - box.minY(), box.maxZ() - box.minZ()));
    shift = Integer.SIZE - Integer.numberOfLeadingZeros(side / MAX_CUBES);
    int[] last = {Integer.MIN_VALUE, Integer.MIN_VALUE};
    forEachCube(
        (voxel, line, top, near) -> {
          firstStrip = Math.min(firstStrip, line - 1);
          firstRow = Math.min(firstRow, top);
          last[0] = Math.max(last[0], line);
          last[1] = Math.max(last[1], top + 4);
        });
    strips = model.size() == 0 ? 0 : last[0] - firstStrip + 1;
    rows = model.size() == 0 ? 0 : last[1] - firstRow;
    nearness = new int[strips * rows];
    colours = new int[strips * rows];
    Arrays.fill(nearness, NOTHING);
    forEachCube(this::draw);
    for (int i = 0; i < colours.length; i++) {
      colours[i] = nearness[i] == NOTHING ? 0 : dim(colours[i], lightAt(i / rows, i % rows));
    }
  }

  int strips() {
    return strips;
  }

  int halfEdges() {
    return rows;
  }

  private void forEachCube(Cubes cubes) {
    for (int voxel = 0; voxel < model.size(); voxel++) {
      int right = model.x(voxel) >> shift;
      int left = (zUp ? ~model.y(voxel) : model.z(voxel)) >> shift;
      int up = (zUp ? model.z(voxel) : model.y(voxel)) >> shift;
      cubes.accept(voxel, right - left, right + left - 2 * up, right + left + up);
    }
  }

  private void draw(int voxel, int line, int top, int near) {
    for (int strip = line - 1; strip <= line; strip++) {
      for (int step = 1; step <= 3; step++) {
        int at = (strip - firstStrip) * rows + top + step - firstRow;
        if (near > nearness[at]) {
          double light = step == 1 ? TOP_LIGHT : strip < line ? LEFT_LIGHT : RIGHT_LIGHT;
          nearness[at] = near;
          colours[at] = dim(model.hasColor() ? model.argb(voxel) : WHITE, light);
        }
      }
    }
  }

  private int nearnessAt(int strip, int row) {
    boolean inside = strip >= 0 && strip < strips && row >= 0 && row < rows;
    return inside ? nearness[strip * rows + row] : NOTHING;
  }

  /** On a flat face, opposite neighbours are as much nearer as further, and cast no shadow. */
  private double lightAt(int strip, int row) {
    double light = 1;
    for (int[] step : NEIGHBOURS) {
      long around =
          (long) nearnessAt(strip + step[0], row + step[1])
              + nearnessAt(strip - step[0], row - step[1]);
      light -= around > 2L * nearnessAt(strip, row) ? SHADOW : 0;
    }
    return light;
  }

  private static int dim(int colour, double light) {
    int dimmed = 0;
    for (int bit = 0; bit < 3 * Byte.SIZE; bit += Byte.SIZE) {
      dimmed |= (int) (((colour >> bit) & 0xFF) * light) << bit;
    }
    return dimmed;
  }

  /** Returns the colour at a point, in strips from the left and half edges from the top. */
  int colourAt(double across, double down, int background) {
    int strip = (int) across;
    int row = (int) down;
    // A triangle has a corner on its strip's left line just where the two numbers are both even or
    // both odd, and is at its full height on the other line.
    boolean pointsLeft = ((strip + firstStrip + row + firstRow) & 1) == 0;
    double reach = pointsLeft ? across - strip : 1 - (across - strip);
    row += down - row > reach ? 1 : 0;
    return nearnessAt(strip, row) == NOTHING ? background : colours[strip * rows + row];
  }
}
