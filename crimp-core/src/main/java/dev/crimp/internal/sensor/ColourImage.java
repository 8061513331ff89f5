package dev.crimp.internal.sensor;

import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.BatchMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A camera's packed colours as the samples of a {@link ColourSource}, with corrections. */
final class ColourImage {
  private static final int RGB = 0xFF_FFFF;

  /** Sources are tried on a few patches of this many lines and columns. */
  private static final int PATCH = 12;

  private static final int PATCHES = 16;

  /** The share of their inner pixels that a source must give back. */
  private static final double LEAST_EXACT = 0.85;

  private ColourImage() {}

  private static boolean suits(int rows, int width) {
    return width % 2 == 0 && rows % width == 0 && Math.min(width, rows / width) >= PATCH;
  }

  /** Returns null if no source explains the colours. */
  static @Nullable ByteWriter write(long[] words, int rows, int width) {
    ColourSource source = suits(rows, width) ? find(words, rows, width) : null;
    if (source == null) {
      return null;
    }
    int[] colours = new int[rows];
    for (int row = 0; row < rows; row++) {
      colours[row] = (int) words[row] & RGB;
    }
    ByteWriter out = new ByteWriter();
    source.write(out);
    int[][] samples = source.samples(colours, width);
    for (int plane = 0; plane < samples.length; plane++) {
      SamplePlane.write(samples[plane], source.widths(width)[plane], out);
    }
    source.develop(samples, width, colours);
    long alpha = words[rows / 2] & ~RGB;
    long[] corrections = BatchMemory.longsToFill(rows);
    for (int row = 0; row < rows; row++) {
      corrections[row] = words[row] - (alpha | colours[row]);
    }
    out.signedVarint(alpha);
    Sequence.write(corrections, rows, Domain.INTEGER, Mode.SMALL, out);
    return out;
  }

  private static @Nullable ColourSource find(long[] words, int rows, int width) {
    int[] patches = new int[PATCHES * PATCH * PATCH];
    for (int patch = 0; patch < PATCHES; patch++) {
      int line = (rows / width - PATCH) * patch / PATCHES & -2;
      int column = (width - PATCH) * (patch * 7 % PATCHES) / PATCHES & -2;
      for (int i = 0; i < PATCH * PATCH; i++) {
        patches[patch * PATCH * PATCH + i] =
            (int) words[(line + i / PATCH) * width + column + i % PATCH] & RGB;
      }
    }
    List<ColourSource> sources = new ArrayList<>(Mosaic.all());
    sources.addAll(ChromaPairs.USUAL);
    ColourSource best = null;
    double most = LEAST_EXACT * PATCHES * (PATCH - 2) * (PATCH - 2);
    int[] made = new int[patches.length];
    for (ColourSource source : sources) {
      source.develop(source.samples(patches, PATCH), PATCH, made);
      int exact = 0;
      for (int i = 0; i < made.length; i++) {
        boolean inner = (i + 1) % PATCH > 1 && (i / PATCH + 1) % PATCH > 1;
        exact += inner && made[i] == patches[i] ? 1 : 0;
      }
      if (exact > most) {
        best = source;
        most = exact;
      }
    }
    return best;
  }

  /** Reads what follows the source. */
  static long[] read(ColourSource source, ByteReader in, int rows, int width) {
    if (!suits(rows, width)) {
      throw in.damaged("a camera's colours do not suit an image " + width + " wide");
    }
    int[] widths = source.widths(width);
    int[][] samples = new int[widths.length][];
    Arrays.setAll(samples, plane -> SamplePlane.read(in, widths[plane], rows / width));
    int[] colours = new int[rows];
    source.develop(samples, width, colours);
    long alpha = in.signedVarint();
    long[] words = BatchMemory.longsToFill(rows);
    Sequence.parse(in, rows).readAll(words, 0);
    for (int row = 0; row < rows; row++) {
      words[row] += alpha | colours[row];
    }
    return words;
  }
}
