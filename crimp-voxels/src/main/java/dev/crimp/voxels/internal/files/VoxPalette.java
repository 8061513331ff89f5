package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.LittleEndian;
import java.util.Arrays;

/** The 256 colours of a VOX file, as ARGB by index. */
final class VoxPalette {
  static final int SIZE = 256;

  private static final int CUBE_SIDE = 6;
  private static final int CUBE_STEP = 0x33;
  private static final int RAMP_STEP = 0x11;

  /** Red, green, blue and grey. */
  private static final int[] RAMPS = {0x01_0000, 0x00_0100, 0x00_0001, 0x01_0101};

  private VoxPalette() {}

  /** Returns the palette of a file that has none: a colour cube without black, then four ramps. */
  static int[] standard() {
    int[] colours = new int[SIZE];
    int index = 1;
    for (int i = 0; i < CUBE_SIDE * CUBE_SIDE * CUBE_SIDE - 1; i++) {
      int steps =
          (i / CUBE_SIDE / CUBE_SIDE) << 16 | (i / CUBE_SIDE % CUBE_SIDE) << 8 | i % CUBE_SIDE;
      colours[index++] = Voxels.WHITE - steps * CUBE_STEP;
    }
    for (int ramp : RAMPS) {
      for (int level = 0xFF; level > 0; level -= RAMP_STEP) {
        if (level % CUBE_STEP != 0) {
          colours[index++] = Voxels.OPAQUE | level * ramp;
        }
      }
    }
    return colours;
  }

  /** Returns where an index lies in the content of an {@code RGBA} chunk, which starts with 1. */
  private static int offset(int index) {
    return (index + SIZE - 1) % SIZE * Integer.BYTES;
  }

  static int[] read(byte[] bytes, int at) {
    int[] colours = new int[SIZE];
    Arrays.setAll(colours, i -> Voxels.swapRedAndBlue(LittleEndian.getInt(bytes, at + offset(i))));
    return colours;
  }

  static void write(int[] colours, byte[] bytes, int at) {
    for (int index = 0; index < SIZE; index++) {
      LittleEndian.putInt(bytes, at + offset(index), Voxels.swapRedAndBlue(colours[index]));
    }
  }

  /**
   * Exchanges 0 and the standard colour in each entry of a chunk; doing it again undoes it. Most
   * files change a few entries of the standard palette, and the others then cost nothing to store.
   */
  static void exchangeStandard(byte[] bytes, int at) {
    int[] colours = read(bytes, at);
    int[] standard = standard();
    Arrays.setAll(
        colours, i -> colours[i] == standard[i] ? 0 : colours[i] == 0 ? standard[i] : colours[i]);
    write(colours, bytes, at);
  }
}
