package dev.crimp.internal.voxel;

/** The values of the voxels that were coded before one and lie nearest to it, nearest first. */
final class Surroundings {
  static final int ALL = 16;

  /** The three across a face and the first four across an edge. */
  static final int NEAREST = 7;

  /** A voxel that is not coded yet. Coded values are greater, and no voxel is 0. */
  static final int PENDING = 1;

  final int size;
  final int[] values = new int[ALL];
  private final Slabs slabs;
  private int at;
  private int known;

  Surroundings(Cells cells, int size) {
    this.size = size;
    slabs = new Slabs(cells, PENDING);
  }

  /** Moves to the next voxel. Returns the value that four of those behind it share, or else 0. */
  int visit(long place) {
    at = slabs.visit(place);
    int[] cells = slabs.values;
    int value = cells[at - 1];
    int differing =
        (value ^ cells[at - slabs.row])
            | (value ^ cells[at + slabs.back])
            | (value ^ cells[at - slabs.row + 1]);
    return differing == 0 && value > PENDING ? value : 0;
  }

  /** Fills in {@link #values}. */
  void list() {
    int[] cells = slabs.values;
    int below = at - slabs.row;
    int back = at + slabs.back;
    values[0] = cells[at - 1];
    values[1] = cells[below];
    values[2] = cells[back];
    values[3] = cells[below - 1];
    values[4] = cells[back - 1];
    values[5] = cells[back - slabs.row];
    values[6] = cells[below + 1];
    if (size > NEAREST) {
      values[7] = cells[back + 1];
      values[8] = cells[back + slabs.row];
      values[9] = cells[back - slabs.row - 1];
      values[10] = cells[back - slabs.row + 1];
      values[11] = cells[back + slabs.row - 1];
      values[12] = cells[back + slabs.row + 1];
      values[13] = cells[at - 2];
      values[14] = cells[below - slabs.row];
      values[15] = cells[at + slabs.twoBack];
      known = known(ALL);
    } else {
      known = known(NEAREST);
    }
  }

  /** Records the value of the current voxel. */
  void store(int value) {
    slabs.values[at] = value;
  }

  /** Returns a bit for each neighbour with this value. */
  int matching(int value) {
    return size == NEAREST ? matching(value, NEAREST) : matching(value, ALL);
  }

  /** With a constant count the compiler unrolls the loop. */
  private int matching(int value, int count) {
    int pattern = 0;
    for (int i = 0; i < count; i++) {
      pattern |= (((values[i] ^ value) - 1) >>> 31) << i;
    }
    return pattern;
  }

  /** Returns a bit for each listed neighbour that has a value. */
  int known() {
    return known;
  }

  private int known(int count) {
    int pattern = 0;
    for (int i = 0; i < count; i++) {
      pattern |= ((PENDING - values[i]) >>> 31) << i;
    }
    return pattern;
  }

  /** Returns a bit for each of the three voxels ahead that exists. */
  int ahead() {
    int[] cells = slabs.values;
    return (-cells[at + 1] >>> 31)
        | (-cells[at + slabs.row] >>> 31) << 1
        | (-cells[at + slabs.ahead] >>> 31) << 2;
  }
}
