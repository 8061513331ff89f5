package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.voxel.Morton;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a new VOX file: a model for each tile of 256 cells a side, and a scene that joins them.
 */
final class VoxWriter {
  /** Index 0 stands for an empty cell. */
  static final int MAX_COLOURS = VoxPalette.SIZE - 1;

  private static final int VERSION = 150;
  private static final int TILE_BITS = 8;
  private static final int ROOT_GROUP = 1;
  private static final int NO_ID = -1;

  /** The {@code SIZE} chunk, and the {@code XYZI} chunk without its voxels. */
  private static final int MODEL_BYTES = 2 * VoxChunks.HEAD_BYTES + 4 * Integer.BYTES;

  private final Voxels voxels;
  private final Palette palette;
  private final int[] rows;
  private final List<Tile> tiles = new ArrayList<>();

  /** A range of {@code rows}, and the least box around them. */
  private record Tile(int from, int to, Volume box) {}

  VoxWriter(Voxels voxels) {
    this.voxels = voxels;
    this.palette = new Palette(voxels, 0);
    palette.reduceTo(MAX_COLOURS);
    int[] byX = voxels.sorted(null, Volume.X, TILE_BITS);
    this.rows = voxels.sorted(voxels.sorted(byX, Volume.Y, TILE_BITS), Volume.Z, TILE_BITS);
    for (int from = 0; from < rows.length; from = tiles.get(tiles.size() - 1).to()) {
      tiles.add(tileFrom(from));
    }
    if (tiles.isEmpty()) {
      tiles.add(new Tile(0, 0, voxels.bounds()));
    }
  }

  private long tileOf(int row) {
    long tile = 0;
    for (int axis = 0; axis < Volume.AXES; axis++) {
      long along = voxels.coordinate(row, axis) - voxels.bounds().start(axis);
      tile = tile << Morton.LEVELS | along >> TILE_BITS;
    }
    return tile;
  }

  private Tile tileFrom(int from) {
    long tile = tileOf(rows[from]);
    long[] low = {Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE};
    long[] end = {Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE};
    int to = from;
    for (; to < rows.length && tileOf(rows[to]) == tile; to++) {
      for (int axis = 0; axis < Volume.AXES; axis++) {
        low[axis] = Math.min(low[axis], voxels.coordinate(rows[to], axis));
        end[axis] = Math.max(end[axis], voxels.coordinate(rows[to], axis) + 1L);
      }
    }
    Volume size = Volume.ofSize(end[0] - low[0], end[1] - low[1], end[2] - low[2]);
    return new Tile(from, to, size.at(low[0], low[1], low[2]));
  }

  void write(VoxelOutput out) throws IOException {
    ByteWriter tail = new ByteWriter();
    writeScene(tail);
    writePalette(tail);
    long length =
        (long) tiles.size() * MODEL_BYTES + (long) rows.length * Integer.BYTES + tail.size();
    if (length > VoxFile.MAX_BYTES - 2 * VoxChunks.HEAD_BYTES) {
      throw new CrimpException(
          "the model takes " + length + " bytes as vox, past the limit of 1 GB");
    }
    words(out, VoxChunks.MAGIC, VERSION, VoxChunks.MAIN, 0, length);
    for (Tile tile : tiles) {
      writeModel(tile, out);
    }
    out.bytes(tail.array(), 0, tail.size());
  }

  private static void words(VoxelOutput out, long... words) throws IOException {
    for (long word : words) {
      out.i32((int) word);
    }
  }

  private void writeModel(Tile tile, VoxelOutput out) throws IOException {
    Volume box = tile.box();
    int count = tile.to() - tile.from();
    words(
        out, VoxChunks.SIZE, Volume.AXES * Integer.BYTES, 0, box.sizeX(), box.sizeY(), box.sizeZ());
    words(out, VoxChunks.VOXELS, (count + 1L) * Integer.BYTES, 0, count);
    for (int i = tile.from(); i < tile.to(); i++) {
      for (int axis = 0; axis < Volume.AXES; axis++) {
        out.u8((int) (voxels.coordinate(rows[i], axis) - box.start(axis)));
      }
      out.u8(palette.entry(voxels.colour(rows[i])) + 1);
    }
  }

  /** A root and its group, then a transform and a shape for each tile. Every 0 DICT is empty. */
  private void writeScene(ByteWriter out) {
    end(out, begin(out, VoxChunks.TRANSFORM, 0, 0, ROOT_GROUP, NO_ID, NO_ID, 1, 0));
    int group = begin(out, VoxChunks.GROUP, ROOT_GROUP, 0, tiles.size());
    for (int i = 0; i < tiles.size(); i++) {
      out.i32(transformId(i));
    }
    end(out, group);
    for (int i = 0; i < tiles.size(); i++) {
      Volume box = tiles.get(i).box();
      int id = transformId(i);
      int transform = begin(out, VoxChunks.TRANSFORM, id, 0, id + 1, NO_ID, 0, 1, 1);
      string(out, "_t");
      string(out, pivot(box, Volume.X) + " " + pivot(box, Volume.Y) + " " + pivot(box, Volume.Z));
      end(out, transform);
      end(out, begin(out, VoxChunks.SHAPE, id + 1, 0, 1, i, 0));
    }
  }

  private static int transformId(int tile) {
    return ROOT_GROUP + 1 + 2 * tile;
  }

  private static long pivot(Volume box, int axis) {
    return box.start(axis) + box.size(axis) / 2;
  }

  private void writePalette(ByteWriter out) {
    int[] colours = VoxPalette.standard();
    for (int entry = 0; entry < palette.size(); entry++) {
      colours[entry + 1] = palette.colour(entry);
    }
    byte[] content = new byte[VoxPalette.SIZE * Integer.BYTES];
    VoxPalette.write(colours, content, 0);
    int start = begin(out, VoxChunks.PALETTE);
    out.bytes(content);
    end(out, start);
  }

  /** Starts a chunk with some words, and returns where its content starts. */
  private static int begin(ByteWriter out, int id, int... words) {
    out.i32(id);
    out.i64(0);
    int start = out.size();
    for (int word : words) {
      out.i32(word);
    }
    return start;
  }

  private static void end(ByteWriter out, int start) {
    LittleEndian.putInt(out.array(), start - 2 * Integer.BYTES, out.size() - start);
  }

  private static void string(ByteWriter out, String text) {
    out.i32(text.length());
    out.bytes(text.getBytes(StandardCharsets.US_ASCII));
  }
}
