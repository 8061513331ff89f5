package dev.crimp.voxels.internal.files;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A VOX file in memory, with the places of its models and its palette. */
final class VoxChunks {
  // Each id is its four letters as a little-endian word.
  static final int MAGIC = 'V' | 'O' << 8 | 'X' << 16 | ' ' << 24;
  static final int MAIN = 'M' | 'A' << 8 | 'I' << 16 | 'N' << 24;
  static final int SIZE = 'S' | 'I' << 8 | 'Z' << 16 | 'E' << 24;
  static final int VOXELS = 'X' | 'Y' << 8 | 'Z' << 16 | 'I' << 24;
  static final int PALETTE = 'R' | 'G' << 8 | 'B' << 16 | 'A' << 24;
  static final int TRANSFORM = 'n' | 'T' << 8 | 'R' << 16 | 'N' << 24;
  static final int GROUP = 'n' | 'G' << 8 | 'R' << 16 | 'P' << 24;
  static final int SHAPE = 'n' | 'S' << 8 | 'H' << 16 | 'P' << 24;

  static final int LAYER = 'L' | 'A' << 8 | 'Y' << 16 | 'R' << 24;
  static final int MAX_SIDE = 256;

  /** The id and the two lengths. */
  static final int HEAD_BYTES = 12;

  /** Where a voxel's word has its colour index, above x, y and z. */
  static final int INDEX_SHIFT = 24;

  static final int CELL_MASK = (1 << INDEX_SHIFT) - 1;

  private static final int CHILDREN_LENGTH_AT = 16;

  private final byte[] bytes;
  private final List<Model> models = new ArrayList<>();
  private final List<VoxScene.Instance> instances;
  private int paletteAt = -1;

  /** An {@code XYZI} chunk whose content starts {@code at}, with the size that came before it. */
  record Model(Volume size, int at, int count) {}

  VoxChunks(byte[] bytes) {
    this.bytes = bytes;
    ByteReader in = new ByteReader(bytes);
    if (bytes.length < Integer.BYTES || in.i32() != MAGIC) {
      throw new CrimpException(0, "this is not a MagicaVoxel file: it does not start with 'VOX '");
    }
    in.i32(); // Every version has the same layout.
    if (in.i32() != MAIN) {
      throw new CrimpException(in.fileOffset() - Integer.BYTES, "the first chunk is not MAIN");
    }
    long content = length(in);
    long children = length(in);
    in.take(content);
    instances = readChildren(in.slice(children)).instances(models);
    if (models.isEmpty() && in.remaining() > 0) {
      throw in.damaged("the MAIN chunk ends here, before any model and before the file does");
    }
  }

  private static long length(ByteReader in) {
    return Integer.toUnsignedLong(in.i32());
  }

  private VoxScene readChildren(ByteReader in) {
    VoxScene scene = new VoxScene();
    Volume size = null;
    while (in.remaining() > 0) {
      int id = in.i32();
      long contentLength = length(in);
      long childrenLength = length(in);
      ByteReader content = in.slice(contentLength);
      in.take(childrenLength);
      switch (id) {
        case SIZE -> size = Volume.ofSize(length(content), length(content), length(content));
        case VOXELS -> {
          if (size == null) {
            throw content.damaged("an XYZI chunk has no SIZE chunk before it");
          }
          int at = content.position();
          long count = length(content);
          content.take(count * Integer.BYTES);
          models.add(new Model(size, at, (int) count));
        }
        case PALETTE -> paletteAt = content.take(VoxPalette.SIZE * Integer.BYTES);
        case TRANSFORM, GROUP, SHAPE -> scene.add(id, content);
        case LAYER -> scene.addLayer(content);
        default -> {}
      }
    }
    return scene;
  }

  List<Model> models() {
    return models;
  }

  List<VoxScene.Instance> instances() {
    return instances;
  }

  int[] palette() {
    return paletteAt < 0 ? VoxPalette.standard() : VoxPalette.read(bytes, paletteAt);
  }

  /** Returns x, y, z and the colour index of a voxel, from the low byte up. */
  int voxel(Model model, int index) {
    return LittleEndian.getInt(bytes, model.at() + (index + 1) * Integer.BYTES);
  }

  /** Changes the palette in place; see {@link VoxPalette#exchangeStandard}. */
  void exchangeStandardColours() {
    if (paletteAt >= 0) {
      VoxPalette.exchangeStandard(bytes, paletteAt);
    }
  }

  /** Counts the voxels that a later one of the same model replaces. */
  long countRepeatedCells() {
    BitSet seen = new BitSet();
    return models.stream()
        .mapToLong(model -> model.count() - lastOfEachCell(model, seen).length)
        .sum();
  }

  /** Returns the same file without those voxels. */
  VoxChunks withoutRepeatedCells() {
    BitSet seen = new BitSet();
    return new VoxChunks(
        withVoxels(models.stream().map(model -> lastOfEachCell(model, seen)).toList()));
  }

  /** Takes a set of no cells to work in, and leaves it so. */
  private int[] lastOfEachCell(Model model, BitSet seen) {
    // A bit past every cell spares the set from searching for its end at each removal.
    seen.set(CELL_MASK + 1);
    int[] kept = Voxels.ints(model.count());
    int count = 0;
    for (int i = model.count() - 1; i >= 0; i--) {
      int voxel = voxel(model, i);
      if (!seen.get(voxel & CELL_MASK)) {
        seen.set(voxel & CELL_MASK);
        kept[count++] = voxel;
      }
    }
    for (int i = 0; i < count; i++) {
      seen.clear(kept[i] & CELL_MASK);
    }
    return count == kept.length ? kept : Arrays.copyOf(kept, count);
  }

  /** Returns the same file with other voxels in each model. */
  byte[] withVoxels(List<int[]> voxels) {
    ByteWriter out = new ByteWriter();
    int done = 0;
    for (int i = 0; i < models.size(); i++) {
      Model model = models.get(i);
      int[] own = voxels.get(i);
      out.bytes(bytes, done, model.at() - done);
      int growth = (own.length - model.count()) * Integer.BYTES;
      lengthen(out, out.size() - 2 * Integer.BYTES, growth);
      lengthen(out, CHILDREN_LENGTH_AT, growth);
      out.i32(own.length);
      for (int voxel : own) {
        out.i32(voxel);
      }
      done = model.at() + (model.count() + 1) * Integer.BYTES;
    }
    out.bytes(bytes, done, bytes.length - done);
    return out.toArray();
  }

  private static void lengthen(ByteWriter file, int at, int growth) {
    LittleEndian.putInt(file.array(), at, LittleEndian.getInt(file.array(), at) + growth);
  }
}
