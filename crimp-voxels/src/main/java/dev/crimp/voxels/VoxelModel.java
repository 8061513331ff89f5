package dev.crimp.voxels;

import dev.crimp.CrimpException;
import dev.crimp.voxels.internal.Layout;
import dev.crimp.voxels.internal.VoxelBuffer;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/**
 * An immutable set of voxels with their attributes. Coordinates are any {@code int}s that span at
 * most 2<sup>21</sup> cells on each axis. Voxels are numbered in Morton order (counted from the
 * model's own edge on an axis that leaves -2<sup>20</sup> to 2<sup>20</sup> - 1), and each takes
 * eight bytes and its record, however far apart they lie.
 *
 * <p>A voxel's <i>record</i> holds the elements of its {@link #attributes}, packed and
 * little-endian. Models are equal if their definitions and voxels are. Only this library implements
 * the interface.
 */
public interface VoxelModel {
  /** Starts a model whose voxels have {@link Attribute#COLOR}. */
  static Builder builder() {
    return new Builder(Layout.COLORED);
  }

  /**
   * Starts a model whose voxels have these attributes. One named {@code position}, of cardinality
   * 3, takes no room in a record: it gives the type and place that an FLVC header declares.
   */
  static Builder builder(List<Attribute> attributes) {
    return new Builder(Layout.of(attributes));
  }

  /** Returns the attributes other than the position, in the order of a record. */
  List<Attribute> attributes();

  /** Returns the definition of the position. */
  Attribute position();

  /** Returns the number of voxels. */
  int size();

  /** Returns the smallest box that holds every voxel, if there is a voxel. */
  Optional<Box> bounds();

  /** Returns a voxel's x. */
  int x(int voxel);

  /** Returns a voxel's y. */
  int y(int voxel);

  /** Returns a voxel's z. */
  int z(int voxel);

  /** Returns the number of the voxel in this cell, or -1 if the cell is empty. */
  int indexOf(int x, int y, int z);

  /** Returns whether an attribute is named {@code color} and has four {@code U8} elements. */
  boolean hasColor();

  /**
   * Returns a voxel's colour as {@code 0xAARRGGBB}.
   *
   * @throws IllegalStateException unless the model {@link #hasColor}
   */
  int argb(int voxel);

  /** Returns a read-only, little-endian view of a voxel's record. */
  ByteBuffer record(int voxel);

  /**
   * Collects voxels in any order. Of two in one cell, the later stays. It throws {@link
   * CrimpException} for a model that is too wide, or too large for the heap, and {@link
   * IllegalStateException} for an {@code add} that does not suit the attributes. For one thread.
   */
  final class Builder {
    private final VoxelBuffer buffer;

    private Builder(Layout layout) {
      buffer = new VoxelBuffer(layout);
    }

    /** Makes room for this many more voxels, which saves a copy if it is called first. */
    public Builder expect(int voxels) {
      buffer.reserve(voxels);
      return this;
    }

    /** Adds a voxel to a model with no attributes. */
    public Builder add(int x, int y, int z) {
      if (buffer.layout().stride() > 0) {
        throw new IllegalStateException("the model's voxels need a record");
      }
      buffer.add(buffer.wrappedKey(x, y, z));
      return this;
    }

    /** Adds a voxel of colour {@code 0xAARRGGBB} to a model whose only attribute is its colour. */
    public Builder add(int x, int y, int z, int argb) {
      if (!buffer.layout().isColorOnly()) {
        throw new IllegalStateException("the model's voxels do not have a colour alone");
      }
      buffer.add(buffer.wrappedKey(x, y, z), Integer.reverseBytes(argb));
      return this;
    }

    /** Adds a voxel whose record starts at {@code offset}. */
    public Builder add(int x, int y, int z, byte[] record, int offset) {
      buffer.add(buffer.wrappedKey(x, y, z), record, offset);
      return this;
    }

    /** Returns the model, and leaves the builder empty. */
    public VoxelModel build() {
      return buffer.build();
    }
  }
}
