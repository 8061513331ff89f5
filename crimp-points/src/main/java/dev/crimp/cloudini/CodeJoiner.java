package dev.crimp.cloudini;

import dev.crimp.internal.bytes.LittleEndian;

/**
 * Puts the codes of a tile in point order; the mirror of {@link CodeScanner}. Any fields go through
 * {@link Slots}. The usual point, three small coordinates and then codes of fixed length, is
 * written straight to its place.
 */
final class CodeJoiner {
  private static final int TRIPLE = 3;

  private final FieldCoder[] coders;
  private final boolean usual;
  private final int slotsPerPoint;
  private final long[] slots;

  /** In the usual point, the bytes after the coordinates, and where they start for each point. */
  private final int fixedBytes;

  private final int[] marks;

  CodeJoiner(FieldCoder[] coders, int tileCapacity) {
    this.coders = coders;
    boolean fits = coders.length >= TRIPLE;
    int perPoint = 0;
    int fixed = 0;
    for (int i = 0; i < coders.length; i++) {
      fits &= i < TRIPLE ? coders[i] instanceof Quant32Coder : coders[i] instanceof FixedCoder;
      perPoint += coders[i].slotCount;
      fixed += Math.max(0, coders[i].length);
    }
    usual = fits;
    slotsPerPoint = perPoint;
    fixedBytes = fixed;
    slots = new long[perPoint * tileCapacity];
    marks = new int[tileCapacity];
  }

  /** Writes a tile from {@code at}, spoiling up to eight bytes after it, and returns its end. */
  int encode(Tile tile, byte[] data, int at) {
    if (usual && axis(0).spell(tile) && axis(1).spell(tile) && axis(2).spell(tile)) {
      return encodeUsual(tile, data, at);
    }
    int slot = 0;
    for (FieldCoder coder : coders) {
      coder.encode(tile, slots, slot, slotsPerPoint);
      slot += coder.slotCount;
    }
    return Slots.writeAll(slots, tile.count * slotsPerPoint, data, at);
  }

  private Quant32Coder axis(int index) {
    return (Quant32Coder) coders[index];
  }

  private int encodeUsual(Tile tile, byte[] data, int at) {
    int end = joinTriples(axis(0).varints, axis(1).varints, axis(2).varints, tile.count, data, at);
    for (int i = 0; i < TRIPLE; i++) {
      axis(i).pass(tile);
    }
    for (int i = TRIPLE, gap = 0; i < coders.length; gap += coders[i++].length) {
      ((FixedCoder) coders[i]).store(tile, data, marks, gap);
    }
    return end;
  }

  private int joinTriples(int[] xs, int[] ys, int[] zs, int count, byte[] data, int at) {
    int[] ends = marks;
    int gap = fixedBytes;
    for (int i = 0; i < count; i++) {
      int first = Quant32Coder.length(xs[i]);
      int two = first + Quant32Coder.length(ys[i]);
      LittleEndian.putLong(data, at, xs[i] | (long) ys[i] << (first * Byte.SIZE));
      LittleEndian.putInt(data, at + two, zs[i]);
      at += two + Quant32Coder.length(zs[i]);
      ends[i] = at;
      at += gap;
    }
    return at;
  }
}
