package dev.crimp.cli.internal.report;

import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.io.Output;
import dev.crimp.table.Selection;
import dev.crimp.voxels.CrimpVoxels;
import dev.crimp.voxels.VoxelModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A voxel model as lit cubes, seen from above one corner. */
final class IsometricView implements Picture {
  private static final int SIDE = 960;
  private static final int MARGIN = 24;
  private static final int TOP = 2 * MARGIN + Canvas.LETTER_HEIGHT;
  private static final int PAPER = 0xB8C4D0;
  private static final int INK = 0x1F2933;

  /** The pixels of a cube's edge, for a model that would leave the picture mostly empty. */
  private static final int LONGEST_EDGE = 96;

  /** A strip's width, in edges. */
  private static final double STRIP = Math.sqrt(3) / 2;

  /** Each pixel is the mean of this many samples across and down. */
  private static final int SAMPLES = 3;

  /** The kinds of file whose z is up; in the others, y is. */
  private static final List<String> Z_UP = List.of("vox", "cub");

  private final VoxelModel model;
  private final boolean zUp;

  IsometricView(DataFile file) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    file.plan(FileKind.CRIMP, Selection.ALL, WriteOptions.DEFAULT.withMode(Mode.FAST))
        .writeTo(Output.of(packed));
    this.model = CrimpVoxels.decompress(packed.toByteArray());
    this.zUp = file.origin().filter(kind -> Z_UP.contains(kind.toString())).isPresent();
  }

  @Override
  public String noun() {
    return "voxel";
  }

  @Override
  public void writePng(String title, OutputStream out) throws IOException {
    CubeFaces faces = new CubeFaces(model, zUp);
    double across = faces.strips() * STRIP;
    double down = faces.halfEdges() / 2.0;
    double edge = Math.min(LONGEST_EDGE, SIDE / Math.max(across, down));
    int width = (int) (across * edge);
    int height = (int) (down * edge);
    Canvas canvas = new Canvas(SIDE + 2 * MARGIN, TOP + height + MARGIN, PAPER);
    canvas.text(MARGIN, MARGIN, title, SIDE / Canvas.LETTER_WIDTH, INK);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        canvas.fill(MARGIN + (SIDE - width) / 2 + x, TOP + y, 1, 1, pixel(faces, x, y, edge));
      }
    }
    canvas.writePng(out);
  }

  private static int pixel(CubeFaces faces, int x, int y, double edge) {
    int count = SAMPLES * SAMPLES;
    int red = 0;
    int green = 0;
    int blue = 0;
    for (int sample = 0; sample < count; sample++) {
      int row = sample / SAMPLES;
      double right = x + (sample % SAMPLES + 0.5) / SAMPLES;
      double down = y + (row + 0.5) / SAMPLES;
      int colour = faces.colourAt(right / edge / STRIP, 2 * down / edge, PAPER);
      red += (colour >> 16) & 0xFF;
      green += (colour >> 8) & 0xFF;
      blue += colour & 0xFF;
    }
    return (red / count) << 16 | (green / count) << 8 | blue / count;
  }
}
