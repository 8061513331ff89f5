package dev.crimp.cloudini;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where each code of a tile starts. This is the only part of decoding in which a point waits
 * for the one before, so it does nothing else, and the fields are then decoded a column at a time.
 *
 * <p>A <b>mark</b> is the start of a point or the end of a code of varying length. Every code lies
 * a fixed gap after some mark.
 */
final class CodeScanner {
  /** Coordinates come in threes, and one load usually finds the ends of all three. */
  private static final int TRIPLE = 3;

  private final FieldCoder[] coders;
  private final int[] markOf;
  private final int[] gapOf;
  private final FieldCoder[] varying;
  private final int[] gapBefore;
  private final int lastGap;
  private final boolean startsWithTriple;
  private final int[][] marks;

  CodeScanner(FieldCoder[] coders, int tileCapacity) {
    this.coders = coders;
    markOf = new int[coders.length];
    gapOf = new int[coders.length];
    gapBefore = new int[coders.length];
    List<FieldCoder> found = new ArrayList<>();
    int gap = 0;
    int leadingVarints = 0;
    for (int i = 0; i < coders.length; i++) {
      markOf[i] = found.size();
      gapOf[i] = gap;
      if (coders[i].length > 0) {
        gap += coders[i].length;
      } else {
        gapBefore[found.size()] = gap;
        found.add(coders[i]);
        gap = 0;
      }
      if (i == leadingVarints && coders[i].length == FieldCoder.VARINT) {
        leadingVarints++;
      }
    }
    varying = found.toArray(new FieldCoder[0]);
    lastGap = gap;
    startsWithTriple = leadingVarints >= TRIPLE;
    marks = new int[varying.length + 1][tileCapacity];
  }

  /** Decodes a tile from {@code at} and returns its end. The data has room for one more point. */
  int decode(Tile tile, byte[] data, int at, int end) {
    int next =
        startsWithTriple && varying.length == TRIPLE
            ? scanTriples(data, at, end, tile.count)
            : scan(data, at, end, tile.count);
    if (next > end) {
      throw new CrimpException("the data ends before its points do");
    }
    for (int i = 0; i < coders.length; i++) {
      coders[i].decode(tile, data, marks[markOf[i]], gapOf[i]);
    }
    return next;
  }

  private int scanTriples(byte[] data, int at, int end, int count) {
    int[] starts = marks[0];
    int[] seconds = marks[1];
    int[] thirds = marks[2];
    int[] ends = marks[TRIPLE];
    int gap = lastGap;
    for (int i = 0; i < count && at <= end; i++) {
      starts[i] = at;
      at = skipTriple(data, at, seconds, thirds, i);
      ends[i] = at;
      at += gap;
    }
    return at;
  }

  private static int skipTriple(byte[] data, int at, int[] seconds, int[] thirds, int index) {
    long first = ~LittleEndian.getLong(data, at) & Varints.MORE;
    long second = first & (first - 1);
    long third = second & (second - 1);
    if (third != 0) {
      seconds[index] = at + Varints.length(first);
      thirds[index] = at + Varints.length(second);
      return at + Varints.length(third);
    }
    seconds[index] = Varints.skip(data, at);
    thirds[index] = Varints.skip(data, seconds[index]);
    return Varints.skip(data, thirds[index]);
  }

  private int scan(byte[] data, int at, int end, int count) {
    for (int i = 0; i < count && at <= end; i++) {
      marks[0][i] = at;
      int next = 0;
      if (startsWithTriple) {
        at = skipTriple(data, at, marks[1], marks[2], i);
        marks[TRIPLE][i] = at;
        next = TRIPLE;
      }
      for (; next < varying.length; next++) {
        at += gapBefore[next];
        at =
            varying[next] instanceof GorillaCoder gorilla
                ? gorilla.scan(data, at, i)
                : Varints.skip(data, at);
        marks[next + 1][i] = at;
      }
      at += lastGap;
    }
    return at;
  }
}
