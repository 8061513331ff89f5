package dev.crimp.voxels.internal.files;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.voxel.Morton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The voxels of each model of a VOX file, told by how they differ from the placed voxels. A model
 * is a {@link Patch} of its box at its last placement, or, if that will not do, a list.
 */
final class VoxModels {
  private static final int PATCHED = 0;
  private static final int LISTED = 1;

  /** A model is listed once its box holds so many times its own voxels, which bounds the work. */
  private static final int MAX_CROWDING = 64;

  private static final int CELLS = VoxChunks.CELL_MASK + 1;

  private final VoxChunks file;
  private final Voxels all;
  private final int[] palette;
  private final @Nullable Placement[] placements;

  /** The index to guess for each colour, which several may have. */
  private final Map<Integer, Integer> indexOfColour = new HashMap<>();

  VoxModels(VoxChunks file, Voxels all) {
    this.file = file;
    this.all = all;
    this.palette = file.palette();
    this.placements = new Placement[file.models().size()];
    for (VoxScene.Instance instance : file.instances()) {
      placements[instance.model()] = instance.cells();
    }
    for (int i = 1; i <= VoxPalette.SIZE; i++) {
      indexOfColour.putIfAbsent(palette[i % VoxPalette.SIZE], i % VoxPalette.SIZE);
    }
  }

  /** Returns whether side data has voxels of a model that the scene does not place. */
  static boolean hasUnplaced(byte[] sideData) {
    return sideData.length > 0 && sideData[0] != 0;
  }

  private int guess(int colour) {
    return indexOfColour.getOrDefault(colour, 0);
  }

  /** Writes the side data; {@code noneCovered} says that no position was placed twice. */
  void write(boolean noneCovered, ByteWriter out) {
    long[] uses = new long[VoxPalette.SIZE];
    boolean unplaced = false;
    for (int i = 0; i < placements.length; i++) {
      VoxChunks.Model model = file.models().get(i);
      unplaced |= placements[i] == null && model.count() > 0;
      for (int v = 0; v < model.count(); v++) {
        uses[file.voxel(model, v) >>> VoxChunks.INDEX_SHIFT]++;
      }
    }
    out.u8(unplaced ? 1 : 0);
    boolean guessesHold = preferMostUsed(uses, out);
    for (int i = 0; i < placements.length; i++) {
      writeModel(file.models().get(i), placements[i], noneCovered && guessesHold, out);
    }
  }

  /** Writes the indices that are better guesses, and returns whether no guess is wrong now. */
  private boolean preferMostUsed(long[] uses, ByteWriter out) {
    ByteWriter preferred = new ByteWriter();
    boolean guessesHold = true;
    for (int index = 0; index < VoxPalette.SIZE; index++) {
      int rival = guess(palette[index]);
      guessesHold &= rival == index || uses[rival] == 0 || uses[index] == 0;
      if (uses[index] > uses[rival]) {
        indexOfColour.put(palette[index], index);
        preferred.u8(index);
      }
    }
    out.sized(preferred.toArray());
    return guessesHold;
  }

  private void writeModel(
      VoxChunks.Model model, @Nullable Placement cells, boolean guessesHold, ByteWriter out) {
    int inBox = cells == null ? 0 : all.countWithin(cells.place(model.size()));
    if (cells == null || inBox > (long) MAX_CROWDING * model.count() || !fitsItsSize(model)) {
      out.u8(LISTED);
      writeList(model, out);
      return;
    }
    out.u8(PATCHED);
    if (guessesHold && inBox == model.count()) {
      Patch.writeNone(out);
      return;
    }
    Patch patch = patch(model, cells);
    for (int i = 0; i < model.count(); i++) {
      int voxel = file.voxel(model, i);
      int x = (int) cells.place(voxel, Volume.X);
      int y = (int) cells.place(voxel, Volume.Y);
      int z = (int) cells.place(voxel, Volume.Z);
      patch.put(Morton.key(x, y, z), voxel >>> VoxChunks.INDEX_SHIFT);
    }
    patch.write(out);
  }

  private Patch patch(VoxChunks.Model model, Placement cells) {
    return new Patch(all.within(cells.place(model.size())), this::guess);
  }

  private boolean fitsItsSize(VoxChunks.Model model) {
    for (int i = 0; i < model.count(); i++) {
      for (int axis = 0; axis < Volume.AXES; axis++) {
        if (Placement.IDENTITY.place(file.voxel(model, i), axis) >= model.size().size(axis)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Lists the gaps between the sorted cells, then the indices. Of equal cells the last stays. */
  private void writeList(VoxChunks.Model model, ByteWriter out) {
    long[] order = Voxels.longs(model.count());
    Arrays.setAll(order, i -> (long) (file.voxel(model, i) & VoxChunks.CELL_MASK) << 32 | i);
    Arrays.sort(order);
    ByteWriter gaps = new ByteWriter();
    ByteWriter indices = new ByteWriter();
    long next = 0;
    for (int i = 0; i < order.length; i++) {
      long cell = order[i] >>> 32;
      if (i + 1 == order.length || order[i + 1] >>> 32 != cell) {
        gaps.varint(cell - next);
        indices.u8(file.voxel(model, (int) order[i]) >>> VoxChunks.INDEX_SHIFT);
        next = cell + 1;
      }
    }
    out.sized(indices.toArray());
    out.bytes(gaps.array(), 0, gaps.size());
  }

  private static int[] readList(ByteReader in) {
    byte[] indices = in.sized();
    int[] voxels = new int[indices.length];
    int next = 0;
    for (int i = 0; i < voxels.length; i++) {
      int cell = next + in.count("a gap of a stored model", CELLS - 1 - next);
      voxels[i] = cell | indices[i] << VoxChunks.INDEX_SHIFT;
      next = cell + 1;
    }
    return voxels;
  }

  /** Undoes {@link #write}, and returns the voxels of each model. No bytes stand for all zeros. */
  List<int[]> read(ByteReader in) {
    boolean allZeros = in.remaining() == 0;
    if (!allZeros) {
      in.u8();
      for (byte index : in.sized()) {
        indexOfColour.put(palette[index & 0xFF], index & 0xFF);
      }
    }
    List<int[]> models = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < placements.length; i++) {
      boolean listed = !allZeros && in.u8() == LISTED;
      models.add(listed ? readList(in) : readPatched(file.models().get(i), placements[i], in));
      total += models.get(i).length;
      if (total > VoxFile.MAX_BYTES / Integer.BYTES) {
        throw in.damaged("the stored models have more voxels than a VOX file that is read");
      }
    }
    return models;
  }

  private int[] readPatched(VoxChunks.Model model, @Nullable Placement cells, ByteReader in) {
    if (cells == null) {
      throw in.damaged("a stored model is neither listed nor placed");
    }
    Voxels own = patch(model, cells).read(in);
    int[] voxels = Voxels.ints(own.count());
    Arrays.setAll(voxels, row -> cells.cellOf(own, row) | own.colour(row) << VoxChunks.INDEX_SHIFT);
    return voxels;
  }
}
