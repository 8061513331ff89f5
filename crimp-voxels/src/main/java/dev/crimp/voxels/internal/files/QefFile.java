package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** QEF: text with a palette, then a line for each voxel. */
final class QefFile implements FileCodec {
  static final String MAGIC = "Qubicle Exchange Format";

  /** UTF-8's mark, read a byte at a time. */
  static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

  private static final int FULL_LEVEL = 255;
  private static final int DECIMALS = 6;

  /** The visibility mask with all six faces set, which makes no program hide one. */
  private static final int ALL_FACES = 126;

  @Override
  public Rest read(VoxelInput in, Collector voxels) throws IOException {
    if (!in.line("the header").replace(BYTE_ORDER_MARK, "").equals(MAGIC)) {
      throw new CrimpException(0, "this is not a QEF file: its first line is not '" + MAGIC + "'");
    }
    in.line("the version");
    in.line("the web address");
    Volume box = new Words(in, in.line("the size")).size();
    int[] palette = readPalette(in);
    while (!in.atEnd()) {
      String line = in.line("a voxel");
      if (!line.isEmpty()) {
        Words words = new Words(in, line);
        int x = words.natural("x");
        int y = words.natural("y");
        int z = words.natural("z");
        int index = words.natural("the colour index");
        if (index >= palette.length) {
          throw in.badLine("colour " + index + " is not among the palette's " + palette.length);
        }
        voxels.add(x, y, z, palette[index]);
      }
    }
    return (all, layout, residue) -> box.writeSize(layout);
  }

  private static int[] readPalette(VoxelInput in) throws IOException {
    int size = new Words(in, in.line("the palette")).natural("the size of the palette");
    int[] palette = new int[0];
    for (int i = 0; i < size; i++) {
      Words words = new Words(in, in.line("the end of the palette"));
      if (i == palette.length) {
        palette = Arrays.copyOf(palette, (int) Math.min(size, 2L * i + 1));
      }
      palette[i] =
          Voxels.OPAQUE | level(in, words) << 16 | level(in, words) << 8 | level(in, words);
    }
    return palette;
  }

  private static int level(VoxelInput in, Words words) {
    float level;
    try {
      // Some exporters follow a locale with a decimal comma.
      level = Float.parseFloat(words.next().replace(',', '.')) * FULL_LEVEL;
    } catch (NumberFormatException e) {
      level = Float.NaN;
    }
    if (level > -0.5f && level < FULL_LEVEL + 0.5f) {
      return Math.round(level);
    }
    throw in.badLine("a colour of the palette is not three numbers from 0 to 1");
  }

  @Override
  public List<Loss> losses(Voxels voxels) {
    List<Loss> losses = new ArrayList<>();
    Loss.ofNegativePositions(voxels, losses);
    Loss.ofAlpha(voxels, losses);
    return losses;
  }

  @Override
  public void write(Voxels voxels, VoxelOutput out) throws IOException {
    write(voxels, voxels.bounds().fromZero(), out);
  }

  @Override
  public void restore(Voxels voxels, ByteReader layout, ByteReader residue, VoxelOutput out)
      throws IOException {
    write(voxels, Volume.readSize(layout), out);
  }

  private static void write(Voxels voxels, Volume box, VoxelOutput out) throws IOException {
    Palette palette = new Palette(voxels, Voxels.OPAQUE);
    out.text(MAGIC + "\nVersion 0.2\nwww.minddesk.com\n");
    out.text(box.sizeX() + " " + box.sizeY() + " " + box.sizeZ() + "\n" + palette.size() + "\n");
    for (int entry = 0; entry < palette.size(); entry++) {
      int colour = palette.colour(entry);
      out.text(
          fraction(colour >> 16) + " " + fraction(colour >> 8) + " " + fraction(colour) + "\n");
    }
    StringBuilder line = new StringBuilder();
    for (int row : voxels.scan(Volume.X, Volume.Y)) {
      line.setLength(0);
      for (int axis = 0; axis < Volume.AXES; axis++) {
        line.append(voxels.coordinate(row, axis) - box.start(axis)).append(' ');
      }
      line.append(palette.entry(voxels.colour(row) | Voxels.OPAQUE));
      out.text(line.append(' ').append(ALL_FACES).append('\n').toString());
    }
  }

  /** Rounds up, so that a program that cuts off the product with 255 gets the level too. */
  private static String fraction(int level) {
    return BigDecimal.valueOf(level & 0xFF)
        .divide(BigDecimal.valueOf(FULL_LEVEL), DECIMALS, RoundingMode.CEILING)
        .toPlainString();
  }
}
