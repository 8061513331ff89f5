package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Tells one part of a scene, a VOX model or a QB matrix, from the voxels that lie in its box. Those
 * include all of its own positions, but also other parts' voxels, which may have covered its own. A
 * patch lists the runs of them that are not in the part, or have another value there.
 */
final class Patch {
  private static final long ABSENT = 0;

  /** For each voxel in the box: {@link #ABSENT}, or 1 more than the part's unsigned value. */
  private final long[] codes;

  private final Voxels inBox;
  private final IntUnaryOperator valueOfColour;

  /** Starts with an empty part; {@code valueOfColour} guesses a value from a voxel's colour. */
  Patch(Voxels inBox, IntUnaryOperator valueOfColour) {
    this.codes = Voxels.longs(inBox.count());
    this.inBox = inBox;
    this.valueOfColour = valueOfColour;
  }

  private static long code(int value) {
    return Integer.toUnsignedLong(value) + 1;
  }

  private long guess(int row) {
    return code(valueOfColour.applyAsInt(inBox.colour(row)));
  }

  /** Adds a voxel of the part. */
  void put(long key, int value) {
    codes[inBox.rowOf(key)] = code(value);
  }

  /** Writes the patch of a part that is just what its box holds. */
  static void writeNone(ByteWriter out) {
    out.varint(0);
  }

  /** Writes what {@link #write} would for a part with no voxels, without visiting its box. */
  static void writeEmpty(int inBox, ByteWriter out) {
    if (inBox > 0) {
      out.varint(inBox);
      out.varint(0);
      out.varint(ABSENT);
    }
    writeNone(out);
  }

  void write(ByteWriter out) {
    int done = 0;
    for (int row = 0; row < codes.length; ) {
      int start = row++;
      if (codes[start] != guess(start)) {
        while (row < codes.length && codes[row] == codes[start]) {
          row++;
        }
        out.varint(row - start);
        out.varint(start - done);
        out.varint(codes[start]);
        done = row;
      }
    }
    writeNone(out);
  }

  /** Undoes {@link #write}: returns the part, with values for colours. No bytes are no runs. */
  Voxels read(ByteReader in) {
    Arrays.setAll(codes, this::guess);
    int done = 0;
    while (in.remaining() > 0) {
      int length = in.count("a run of a stored part", codes.length - done);
      if (length == 0) {
        break;
      }
      int start = done + in.count("a gap of a stored part", codes.length - done - length);
      done = start + length;
      Arrays.fill(codes, start, done, in.varint());
    }
    long[] keys = Voxels.longs(codes.length);
    int[] values = Voxels.ints(codes.length);
    int count = 0;
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] != ABSENT) {
        keys[count] = inBox.key(row);
        values[count++] = (int) (codes[row] - 1);
      }
    }
    return new Voxels(keys, values, count);
  }
}
