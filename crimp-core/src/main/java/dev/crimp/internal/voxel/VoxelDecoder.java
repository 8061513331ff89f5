package dev.crimp.internal.voxel;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.column.ColumnDecoder;
import dev.crimp.internal.column.JointValues;
import dev.crimp.internal.entropy.BitCoder;
import dev.crimp.internal.table.BatchMemory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the columns of one brick that {@link VoxelEncoder} wrote, each attribute when it is first
 * asked for. One thread only.
 */
public final class VoxelDecoder implements JointValues {
  private static final int MAX_SPAN = 4;

  private final int rows;
  private final IntFunction<ColumnDecoder> columns;
  private final Map<Integer, long[]> decoded = new HashMap<>();
  private @Nullable Cells voxels;

  public VoxelDecoder(int rows, IntFunction<ColumnDecoder> columns) {
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public long[] words(int column) {
    if (!decoded.containsKey(column)) {
      int holder = holder(column);
      if (holder == 0) {
        putPositions(voxels());
      } else {
        readAttribute(holder);
      }
    }
    long[] words = decoded.get(column);
    if (words == null) {
      throw new CrimpException("no column before this one holds it");
    }
    return words;
  }

  @Override
  public String describe(int column) {
    int holder = holder(column);
    if (holder != column) {
      return "stored with column " + holder;
    }
    ByteReader in = columns.apply(column).payload();
    int head = in.u8();
    int form = head & ~VoxelEncoder.MIXED;
    String what =
        column == 0
            ? "octree(" + form + ")"
            : form == VoxelEncoder.TRUE_COLOUR
                ? "neighbours > prediction"
                : "palette(" + (in.u8() + 1) + ") > neighbours";
    return what + (form == head ? " > contexts" : " > mixed contexts");
  }

  private int holder(int column) {
    int holder = column;
    while (holder > Math.max(0, column - MAX_SPAN) && columns.apply(holder).isHeld()) {
      holder--;
    }
    return holder;
  }

  private Cells voxels() {
    if (voxels == null) {
      ByteReader in = columns.apply(0).payload();
      int head = in.u8();
      int depth = head & ~VoxelEncoder.MIXED;
      if (depth > Morton.LEVELS || rows == 0) {
        throw in.damaged("an octree of " + depth + " levels for " + rows + " voxels");
      }
      Cells cells = Cells.root((root(in, depth) << 2) | (root(in, depth) << 1) | root(in, depth));
      BitCoder coder = BitCoder.decoder(in);
      Occupancy occupancy = new Occupancy(coder, head != depth, rows);
      for (int height = depth - 1; height >= 0; height--) {
        byte[] masks = new byte[cells.count()];
        occupancy.level(cells, masks, height);
        cells = cells.children(masks, rows);
      }
      if (cells.count() != rows) {
        throw in.damaged("an octree holds fewer voxels than its chunk");
      }
      voxels = cells;
    }
    return voxels;
  }

  private static long root(ByteReader in, int depth) {
    long coordinate = in.signedVarint() - (Morton.LEAST >> depth);
    if (coordinate >>> (Morton.LEVELS - depth) != 0) {
      throw in.damaged("an octree lies outside the range of coordinates");
    }
    return Morton.spread((int) coordinate);
  }

  private void putPositions(Cells cells) {
    long[] x = column(0);
    long[] y = column(1);
    long[] z = column(2);
    for (int i = 0; i < rows; i++) {
      long place = cells.places()[i];
      int node = cells.nodes()[i];
      x[node] = (long) Cells.x(place) + Morton.LEAST;
      y[node] = (long) Cells.y(place) + Morton.LEAST;
      z[node] = (long) Cells.z(place) + Morton.LEAST;
    }
  }

  private long[] column(int index) {
    long[] words = BatchMemory.longs(rows);
    decoded.put(index, words);
    return words;
  }

  private void readAttribute(int first) {
    ByteReader in = columns.apply(first).payload();
    int head = in.u8();
    int form = head & ~VoxelEncoder.MIXED;
    if (form == 0 || form > VoxelEncoder.TRUE_COLOUR || first < VoxelEncoder.AXES) {
      throw in.damaged("voxel form " + form + " is unknown here; a later release may read it");
    }
    int[] values = BatchMemory.ints(rows);
    if (form == VoxelEncoder.TRUE_COLOUR) {
      ColourCoder.read(form != head, voxels(), values, in);
      for (int i = 0; i < 3; i++) {
        long[] channel = column(first + i);
        for (int row = 0, shift = 16 - 8 * i; row < rows; row++) {
          channel[row] = (values[row] >>> shift) & 0xFFL;
        }
      }
      return;
    }
    int size = in.u8() + 1;
    long[] palette = Arrays.copyOf(Sequence.parse(in, size).toArray(), PaletteCoder.MAX_SIZE);
    if (size > 1) {
      PaletteCoder.code(BitCoder.decoder(in), form != head, voxels(), values, size);
    }
    for (int i = 0; i < form; i++) {
      long[] channel = column(first + i);
      int shift = 8 * (form - 1 - i);
      long mask = form == 1 ? -1 : 0xFF;
      for (int row = 0; row < rows; row++) {
        channel[row] = (palette[values[row]] >>> shift) & mask;
      }
    }
  }
}
