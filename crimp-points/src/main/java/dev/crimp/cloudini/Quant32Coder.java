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

  Quant32Coder(PointField field, float resolution) {
    super(field, VARINT, 1);
    this.resolution = resolution;
    this.scale = 1 / resolution;
  }

  @Override
  void encode(Tile tile, long[] slots, int first, int stride) {
    int[] bits = tile.words;
    int[] codes = tile.codes;
    int count = tile.count;
    bits[0] = (int) previous;
    gatherBits(tile.points, tile.start + field.offset(), tile.pointStep, bits, count);
    previous = bits[count];
    GridKernels grids = tile.kernels.grids();
    if (grids.differences(bits, scale, codes, count)) {
      grids.toVarints(codes, count);
      fillSlots(codes, count, slots, first, stride);
    } else {
      encodeLarge(tile, slots, first, stride);
    }
  }

  private static void gatherBits(byte[] points, int at, int step, int[] bits, int count) {
    for (int i = 0; i < count; i++, at += step) {
      bits[i + 1] = LittleEndian.getInt(points, at);
    }
  }

  private static void fillSlots(int[] varints, int count, long[] slots, int at, int stride) {
    for (int i = 0; i < count; i++, at += stride) {
      int length = Integer.BYTES - (Integer.numberOfLeadingZeros(varints[i] | 1) >>> 3);
      slots[at] = varints[i] | (long) length << Slots.BITS;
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
      restore(codes, tile.count, tile.points, tile.start + field.offset(), tile.pointStep);
    } else {
      decodeLarge(tile, data, marks, gap);
    }
  }

  private static void gatherWords(byte[] data, int[] marks, int gap, int[] words, int count) {
    for (int i = 0; i < count; i++) {
      words[i] = LittleEndian.getInt(data, marks[i] + gap);
    }
  }

  /** Masks stand in for a branch on NaN, whose holes in a depth image are hard to predict. */
  private void restore(int[] codes, int count, byte[] points, int at, int step) {
    float size = resolution;
    int cell = (int) previous;
    for (int i = 0; i < count; i++, at += step) {
      int zigzag = codes[i] - 1;
      int nan = zigzag >> 31;
      cell = (cell + ((zigzag >>> 1) ^ -(zigzag & 1))) & ~nan;
      LittleEndian.putInt(
          points, at, Float.floatToRawIntBits((float) cell * size) | (nan & NAN_BITS));
    }
    previous = cell;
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
