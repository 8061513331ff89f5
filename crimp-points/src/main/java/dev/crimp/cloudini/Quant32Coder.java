package dev.crimp.cloudini;

import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.kernel.GridKernels;
import dev.crimp.points.PointField;

/**
 * QUANT32: a float of the leading group as a 32-bit cell number, ties to even. The kernels take a
 * tile of small numbers, and any other tile goes one value at a time.
 *
 * <p>The state is the previous float's bits when encoding, and its cell when decoding.
 */
final class Quant32Coder extends ColumnCoder {
  private static final int NAN_BITS = Float.floatToRawIntBits(Float.NaN);

  private final float resolution;
  private final float scale;

  /** What {@link #spell} made of the tile: the bytes of each code, the first of them lowest. */
  final int[] varints;

  Quant32Coder(PointField field, float resolution, int tileCapacity) {
    super(field, VARINT, 1);
    varints = new int[tileCapacity];
    this.resolution = resolution;
    this.scale = 1 / resolution;
  }

  @Override
  void encode(Tile tile, long[] slots, int first, int stride) {
    if (spell(tile)) {
      fillSlots(varints, tile.count, slots, first, stride);
    } else {
      encodeLarge(tile, slots, first, stride);
    }
    pass(tile);
  }

  /** Fills {@link #varints} if the tile's numbers are small, and returns whether they are. */
  boolean spell(Tile tile) {
    int[] bits = tile.words;
    bits[0] = (int) previous;
    gatherBits(tile.points, tile.start + field.offset(), tile.pointStep, bits, tile.count);
    GridKernels grids = tile.kernels.grids();
    boolean small = grids.differences(bits, scale, varints, tile.count);
    if (small) {
      grids.toVarints(varints, tile.count);
    }
    return small;
  }

  /** Moves the state to the end of a tile that has been written. */
  void pass(Tile tile) {
    previous =
        LittleEndian.getInt(
            tile.points, tile.start + (tile.count - 1) * tile.pointStep + field.offset());
  }

  /** Returns the length of one of {@link #varints}. */
  static int length(int varint) {
    return Integer.BYTES - (Integer.numberOfLeadingZeros(varint | 1) >>> 3);
  }

  private static void gatherBits(byte[] points, int at, int step, int[] bits, int count) {
    for (int i = 0; i < count; i++, at += step) {
      bits[i + 1] = LittleEndian.getInt(points, at);
    }
  }

  private static void fillSlots(int[] varints, int count, long[] slots, int at, int stride) {
    for (int i = 0; i < count; i++, at += stride) {
      slots[at] = varints[i] | (long) length(varints[i]) << Slots.BITS;
    }
  }

  private void encodeLarge(Tile tile, long[] slots, int first, int stride) {
    int before = (int) Math.rint(Float.intBitsToFloat(tile.words[0]) * scale);
    for (int i = 0; i < tile.count; i++) {
      float value = Float.intBitsToFloat(tile.words[i + 1]);
      float scaled = value * scale;
      if (Math.abs(scaled) >= 0x1p31f) {
        throw offTheGrid(tile, i, value, resolution);
      }
      // The cast makes NaN cell 0, as the format wants, and the difference wraps at 32 bits.
      int cell = (int) Math.rint(scaled);
      int difference = cell - before;
      slots[first + i * stride] = Varints.slot(Float.isNaN(value) ? 0 : Varints.code(difference));
      before = cell;
    }
  }

  @Override
  void decode(Tile tile, byte[] data, int[] marks, int gap) {
    int[] codes = tile.codes;
    gatherWords(data, marks, gap, codes, tile.count);
    if (tile.kernels.grids().fromVarints(codes, tile.count)) {
      previous =
          tile.kernels.grids().restore(codes, (int) previous, resolution, tile.words, tile.count);
      scatterBits(tile.words, tile.count, tile.points, tile.start + field.offset(), tile.pointStep);
    } else {
      decodeLarge(tile, data, marks, gap);
    }
  }

  private static void gatherWords(byte[] data, int[] marks, int gap, int[] words, int count) {
    for (int i = 0; i < count; i++) {
      words[i] = LittleEndian.getInt(data, marks[i] + gap);
    }
  }

  private static void scatterBits(int[] bits, int count, byte[] points, int at, int step) {
    for (int i = 0; i < count; i++, at += step) {
      LittleEndian.putInt(points, at, bits[i]);
    }
  }

  private void decodeLarge(Tile tile, byte[] data, int[] marks, int gap) {
    int cell = (int) previous;
    for (int i = 0; i < tile.count; i++) {
      long code = Varints.read(data, marks[i] + gap);
      if (code == 0 && data[marks[i] + gap] != 0) {
        throw Varints.zeroCode(field.name());
      }
      cell = code == 0 ? 0 : cell + (int) Varints.difference(code);
      tile.values[i] = code == 0 ? NAN_BITS : Float.floatToRawIntBits((float) cell * resolution);
    }
    previous = cell;
    scatter(tile.values, tile);
  }
}
