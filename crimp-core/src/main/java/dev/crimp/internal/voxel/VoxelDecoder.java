package dev.crimp.internal.voxel;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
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
  private @Nullable Tree tree;

  public VoxelDecoder(int rows, IntFunction<ColumnDecoder> columns) {
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public long[] words(int column) {
    if (!decoded.containsKey(column)) {
      int holder = holder(column);
      if (holder == 0) {
        putPositions(tree().voxels());
      } else {
        putAttribute(holder, attribute(holder));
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

  private Tree tree() {
    if (tree == null) {
      tree = new Tree(columns.apply(0).payload(), rows);
    }
    return tree;
  }

  /**
   * Decodes a brick whose columns are x, y, z and perhaps a colour, without making those columns.
   *
   * @param keys takes the Morton keys
   * @param colours takes a, r, g and b for each voxel, and is empty if there are no such columns
   * @return false if the brick is stored in some other way, and must be read as columns
   */
  public boolean read(long[] keys, byte[] colours) {
    int alpha = VoxelEncoder.AXES;
    boolean isColoured = colours.length > 0;
    if (holder(alpha - 1) != 0 || !isOurs(0) || (isColoured && !holdsColour(alpha))) {
      return false;
    }
    tree().keys(keys);
    if (isColoured && columns.apply(alpha + 1).isHeld()) {
      Attribute colour = attribute(alpha);
      int[] entries = new int[PaletteCoder.MAX_SIZE];
      Arrays.setAll(entries, i -> Integer.reverseBytes((int) colour.palette[i]));
      for (int row = 0; row < rows; row++) {
        LittleEndian.putInt(colours, 4 * row, entries[colour.values[row] & 0xFF]);
      }
    } else if (isColoured) {
      int[] rgb = attribute(alpha + 1).values;
      long[] alphas = columns.apply(alpha).read(0, rows).values();
      for (int row = 0; row < rows; row++) {
        LittleEndian.putInt(
            colours, 4 * row, Integer.reverseBytes(rgb[row]) | ((int) alphas[row] & 0xFF));
      }
    }
    return true;
  }

  private boolean isOurs(int column) {
    return columns.apply(column).isCodedBy(this);
  }

  private boolean holdsColour(int alpha) {
    int holder = holder(alpha + 3);
    return holder == alpha
        ? isOurs(alpha) && form(alpha) == MAX_SPAN
        : holder == alpha + 1
            && isOurs(holder)
            && form(holder) == VoxelEncoder.TRUE_COLOUR
            && columns.apply(alpha).plainValues(ColumnType.of(ValueType.U8)) != null;
  }

  private int form(int column) {
    return columns.apply(column).payload().u8() & ~VoxelEncoder.MIXED;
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
    long[] words = BatchMemory.longsToFill(rows);
    decoded.put(index, words);
    return words;
  }

  /** Each voxel's index into the palette, or for a true colour that colour and no palette. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Attribute(int form, int[] values, long[] palette) {}

  private Attribute attribute(int first) {
    ByteReader in = columns.apply(first).payload();
    int head = in.u8();
    int form = head & ~VoxelEncoder.MIXED;
    if (form == 0 || form > VoxelEncoder.TRUE_COLOUR || first < VoxelEncoder.AXES) {
      throw in.damaged("voxel form " + form + " is unknown here; a later release may read it");
    }
    int[] values = BatchMemory.ints(rows);
    if (form == VoxelEncoder.TRUE_COLOUR) {
      ColourCoder.read(form != head, tree().voxels(), values, in);
      return new Attribute(form, values, new long[0]);
    }
    int size = in.u8() + 1;
    long[] palette = Arrays.copyOf(Sequence.parse(in, size).toArray(), PaletteCoder.MAX_SIZE);
    if (size > 1) {
      PaletteCoder.code(BitCoder.decoder(in), form != head, tree().voxels(), values, size);
    }
    return new Attribute(form, values, palette);
  }

  private void putAttribute(int first, Attribute attribute) {
    int[] values = attribute.values;
    long[] palette = attribute.palette;
    int span = palette.length == 0 ? 3 : attribute.form;
    long mask = span == 1 ? -1 : 0xFF;
    for (int i = 0; i < span; i++) {
      long[] channel = column(first + i);
      int shift = 8 * (span - 1 - i);
      for (int row = 0; row < rows; row++) {
        channel[row] =
            ((palette.length == 0 ? values[row] : palette[values[row]]) >>> shift) & mask;
      }
    }
  }
}
