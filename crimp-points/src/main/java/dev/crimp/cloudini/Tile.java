package dev.crimp.cloudini;

import dev.crimp.internal.kernel.Kernels;

/** A few hundred points, which stay in the nearest cache while each field takes its turn. */
final class Tile {
  final int capacity;
  final int pointStep;

  /** Scratch columns, with room for a value before the tile's. */
  final int[] words;

  final int[] codes;
  final long[] values;

  Kernels kernels = Kernels.scalar();
  byte[] points = {};

  /** The index in {@link #points} of the tile's first byte. */
  int start;

  /** The number in its cloud of the tile's first point. */
  int firstPoint;

  int count;

  Tile(int capacity, int pointStep) {
    this.capacity = capacity;
    this.pointStep = pointStep;
    words = new int[capacity + 1];
    codes = new int[capacity];
    values = new long[capacity];
  }
}
