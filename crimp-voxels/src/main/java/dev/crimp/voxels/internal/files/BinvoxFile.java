package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** binvox: a text header, then runs of empty and full cells. y runs fastest, then z, then x. */
final class BinvoxFile implements FileCodec {
  static final String MAGIC = "#binvox";

  private static final int MAX_RUN = 255;

  /** The lines of the header are gathered, and copied a few times on their way to the layout. */
  private static final int HEAP_PER_HEADER_BYTE = 8;

  /** Programs agree only on cubes, so a box is padded to one while that costs at most 8 MB. */
  private static final int MAX_PADDED_SIDE = 1024;

  @Override
  public Rest read(VoxelInput in, Collector voxels) throws IOException {
    String first = in.line("the header");
    if (!first.startsWith(MAGIC)) {
      throw new CrimpException(0, "this is not a binvox file: it does not start with " + MAGIC);
    }
    if (!first.substring(MAGIC.length()).strip().matches("1?")) {
      in.leaveOut("first lines with more than the version 1", 1);
    }
    Volume size = null;
    StringBuilder otherLines = new StringBuilder();
    for (String line = in.line("'data'"); !line.equals("data"); line = in.line("'data'")) {
      Words words = new Words(in, line);
      if (words.next().equals("dim")) {
        in.leaveOut("lines 'dim' that a later one replaces", size == null ? 0 : 1);
        size = words.size();
        words.end();
      } else if (!line.isEmpty()) {
        otherLines.append(line).append('\n');
      }
      if (in.offset() > Limits.get(Limit.HEADER)) {
        throw in.damaged(Limits.passed(Limit.HEADER, "the header has no line 'data'"));
      }
      Allocation.room(in.offset(), HEAP_PER_HEADER_BYTE, "the header");
    }
    if (size == null) {
      throw in.badLine("the header has no line 'dim'");
    }
    Volume box = size;
    readRuns(in, box, voxels);
    return (all, layout, sideData) -> {
      box.writeSize(layout);
      layout.bytes(otherLines.toString().getBytes(StandardCharsets.ISO_8859_1));
    };
  }

  private static void readRuns(VoxelInput in, Volume box, Collector voxels) throws IOException {
    long cells = box.cells("binvox");
    for (long cell = 0; cell < cells; ) {
      int value = in.u8("the runs");
      int length = in.u8("the runs");
      if (value > 1) {
        throw new CrimpException(in.offset() - 2, "a run has the value " + value + ", not 0 or 1");
      } else if (length > cells - cell) {
        throw new CrimpException(in.offset() - 2, "a run goes past the last cell");
      }
      for (long at = cell, end = cell + (value == 0 ? 0 : length); at < end; ) {
        long line = at / box.sizeY();
        long x = line / box.sizeZ();
        long z = line % box.sizeZ();
        for (long y = at % box.sizeY(); y < box.sizeY() && at < end; y++, at++) {
          voxels.add(x, y, z, Voxels.WHITE);
        }
      }
      cell += length;
    }
  }

  private static Volume boxFor(Voxels voxels) {
    Volume box = voxels.bounds().fromZero();
    long side = Math.max(box.sizeX(), Math.max(box.sizeY(), box.sizeZ()));
    return side > MAX_PADDED_SIDE ? box : new Volume(box.x(), box.y(), box.z(), side, side, side);
  }

  @Override
  public Map<String, String> describe(ByteReader layout) {
    String size = Volume.readSize(layout).sizeText();
    return Map.of("size", size, "header lines", otherLines(layout));
  }

  private static String otherLines(ByteReader layout) {
    return new String(layout.bytes(layout.remaining()), StandardCharsets.ISO_8859_1);
  }

  @Override
  public List<Loss> losses(Voxels voxels) {
    boxFor(voxels).cells("binvox");
    List<Loss> losses = new ArrayList<>();
    Loss.ofNegativePositions(voxels, losses);
    if (voxels.anyColour(colour -> colour != Voxels.WHITE)) {
      losses.add(new Loss("colours", "every voxel is made white"));
    }
    return losses;
  }

  @Override
  public void write(Voxels voxels, VoxelOutput out) throws IOException {
    Volume box = boxFor(voxels);
    // One cell is one unit, and a model that was moved says where it was.
    long side = Math.max(box.sizeX(), Math.max(box.sizeY(), box.sizeZ()));
    String translate = "translate " + box.x() + " " + box.y() + " " + box.z();
    write(voxels, box, translate + "\nscale " + side + "\n", out);
  }

  @Override
  public void restore(Voxels voxels, ByteReader layout, ByteReader sideData, VoxelOutput out)
      throws IOException {
    Volume box = Volume.readSize(layout);
    box.requireAll(voxels);
    write(voxels, box, otherLines(layout), out);
  }

  private static void write(Voxels voxels, Volume box, String otherLines, VoxelOutput out)
      throws IOException {
    box.cells("binvox");
    out.text(MAGIC + " 1\ndim " + box.sizeText() + "\n");
    out.text(otherLines + "data\n");
    Runs runs = new Runs(out);
    Cells.walk(voxels, box, Volume.X, Volume.Z, false, runs);
    runs.endFull();
  }

  private static final class Runs implements Cells.Visitor {
    private final VoxelOutput out;
    private long full;

    Runs(VoxelOutput out) {
      this.out = out;
    }

    @Override
    public void gap(long cells) throws IOException {
      if (cells > 0) {
        endFull();
        write(0, cells);
      }
    }

    @Override
    public void voxel(int colour) {
      full++;
    }

    void endFull() throws IOException {
      write(1, full);
      full = 0;
    }

    private void write(int value, long cells) throws IOException {
      for (long left = cells; left > 0; left -= MAX_RUN) {
        out.u8(value);
        out.u8((int) Math.min(left, MAX_RUN));
      }
    }
  }
}
