package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.column.Blob;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** QEF: text with a palette, then a line for each voxel. */
final class QefFile implements FileCodec {
  static final String MAGIC = "Qubicle Exchange Format";

  /** UTF-8's mark, read a byte at a time. */
  static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

  private static final String VERSION = "Version 0.2";
  private static final String WEB_ADDRESS = "www.minddesk.com";
  private static final int FULL_LEVEL = 255;
  private static final int DECIMALS = 6;

  /** The visibility mask with all six faces set, which makes no program hide one. */
  private static final int ALL_FACES = 126;

  @Override
  public Rest read(VoxelInput in, Collector voxels) throws IOException {
    if (!in.line("the header").replace(BYTE_ORDER_MARK, "").equals(MAGIC)) {
      throw new CrimpException(0, "this is not a QEF file: its first line is not '" + MAGIC + "'");
    }
    for (String usual : List.of(VERSION, WEB_ADDRESS)) {
      String line = in.line("the end of the header");
      in.leaveOut("unusual lines of the header", line.isEmpty() || line.equals(usual) ? 0 : 1);
    }
    Words size = new Words(in, in.line("the size"));
    Volume box = size.size();
    size.end();
    int[] palette = readPalette(in);
    BitSet used = new BitSet();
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
        used.set(index);
        // Any other mask only says which faces the neighbours hide.
        in.leaveOut("marks that hide a voxel", words.next().equals("0") ? 1 : 0);
        words.end();
      }
    }
    return (all, layout, sideData) -> {
      box.writeSize(layout);
      ByteWriter unused = new ByteWriter();
      for (int i = used.nextClearBit(0); i < palette.length; i = used.nextClearBit(i + 1)) {
        unused.i32(palette[i]);
      }
      if (unused.size() > 0) {
        Blob.write(unused.array(), unused.size(), Mode.SMALL, layout);
      }
    };
  }

  private static int[] unusedColours(ByteReader layout) {
    ByteReader in = new ByteReader(layout.remaining() > 0 ? Blob.read(layout) : new byte[0]);
    int[] colours = Voxels.ints(in.remaining() / Integer.BYTES);
    Arrays.setAll(colours, unused -> in.i32());
    return colours;
  }

  private static int[] readPalette(VoxelInput in) throws IOException {
    Words count = new Words(in, in.line("the palette"));
    int size = count.natural("the size of the palette");
    count.end();
    int[] palette = new int[0];
    for (int i = 0; i < size; i++) {
      Words words = new Words(in, in.line("the end of the palette"));
      if (i == palette.length) {
        palette = Arrays.copyOf(palette, (int) Math.min(size, 2L * i + 1));
      }
      palette[i] =
          Voxels.OPAQUE | level(in, words) << 16 | level(in, words) << 8 | level(in, words);
      words.end();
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
  public Map<String, String> describe(ByteReader layout) {
    String size = Volume.readSize(layout).sizeText();
    return Map.of("size", size, "unused colours", Arrays.toString(unusedColours(layout)));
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
    write(voxels, voxels.bounds().fromZero(), new int[0], out);
  }

  @Override
  public void restore(Voxels voxels, ByteReader layout, ByteReader sideData, VoxelOutput out)
      throws IOException {
    write(voxels, Volume.readSize(layout), unusedColours(layout), out);
  }

  private static void write(Voxels voxels, Volume box, int[] unused, VoxelOutput out)
      throws IOException {
    Palette palette = new Palette(voxels, Voxels.OPAQUE);
    int colours = palette.size() + unused.length;
    out.text(MAGIC + "\n" + VERSION + "\n" + WEB_ADDRESS + "\n");
    out.text(box.sizeText() + "\n" + colours + "\n");
    for (int entry = 0; entry < colours; entry++) {
      int colour = entry < palette.size() ? palette.colour(entry) : unused[entry - palette.size()];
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
