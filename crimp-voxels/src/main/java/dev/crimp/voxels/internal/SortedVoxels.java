package dev.crimp.voxels.internal;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.voxel.Morton;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.Box;
import dev.crimp.voxels.VoxelModel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A model as ascending Morton keys and their records. The arrays may be longer than needed. */
public final class SortedVoxels implements VoxelModel {
  private final Layout layout;
  private final Shift shift;
  private final int size;
  private final long[] keys;
  private final byte[] records;

  SortedVoxels(Layout layout, Shift shift, int size, long[] keys, byte[] records) {
    this.layout = layout;
    this.shift = shift;
    this.size = size;
    this.keys = keys;
    this.records = records;
  }

  public static SortedVoxels of(VoxelModel model) {
    if (model instanceof SortedVoxels voxels) {
      return voxels;
    }
    throw new IllegalArgumentException("the model does not come from VoxelModel.builder");
  }

  public Shift shift() {
    return shift;
  }

  public Layout layout() {
    return layout;
  }

  /** Returns the keys of the true cells, or refuses a model that lies outside their range. */
  public long[] keys() {
    if (!shift.equals(Shift.NONE)) {
      throw new CrimpException(
          "the model has coordinates outside "
              + Morton.LEAST
              + " to "
              + Morton.GREATEST
              + ", which only FLVC, .crimp and tables can be given");
    }
    return keys;
  }

  /** Returns the model's own array, which nobody may change; {@link #shift} gives the cells. */
  public long[] shiftedKeys() {
    return keys;
  }

  /** Returns the model's own array, which nobody may change. */
  public byte[] records() {
    return records;
  }

  @Override
  public List<Attribute> attributes() {
    return layout.attributes();
  }

  @Override
  public Attribute position() {
    return layout.position();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Optional<Box> bounds() {
    return size == 0 ? Optional.empty() : Optional.of(Keys.bounds(keys, size, shift));
  }

  @Override
  public int x(int voxel) {
    return shift.x(keys[Objects.checkIndex(voxel, size)]);
  }

  @Override
  public int y(int voxel) {
    return shift.y(keys[Objects.checkIndex(voxel, size)]);
  }

  @Override
  public int z(int voxel) {
    return shift.z(keys[Objects.checkIndex(voxel, size)]);
  }

  @Override
  public int indexOf(int x, int y, int z) {
    long dx = (long) x - shift.dx();
    long dy = (long) y - shift.dy();
    long dz = (long) z - shift.dz();
    return Morton.holds(dx) && Morton.holds(dy) && Morton.holds(dz)
        ? Math.max(-1, Arrays.binarySearch(keys, 0, size, Morton.key((int) dx, (int) dy, (int) dz)))
        : -1;
  }

  @Override
  public boolean hasColor() {
    return layout.colorOffset() >= 0;
  }

  @Override
  public int argb(int voxel) {
    if (!hasColor()) {
      throw new IllegalStateException("the model has no colour");
    }
    return Integer.reverseBytes(LittleEndian.getInt(records, start(voxel) + layout.colorOffset()));
  }

  @Override
  public ByteBuffer record(int voxel) {
    return ByteBuffer.wrap(records)
        .slice(start(voxel), layout.stride())
        .asReadOnlyBuffer()
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private int start(int voxel) {
    return Objects.checkIndex(voxel, size) * layout.stride();
  }

  @Override
  public boolean equals(Object other) {
    int bytes = size * layout.stride();
    return other instanceof SortedVoxels that
        && layout.definitions().equals(that.layout.definitions())
        && shift.equals(that.shift)
        && Arrays.equals(keys, 0, size, that.keys, 0, that.size)
        && Arrays.equals(records, 0, bytes, that.records, 0, bytes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(layout.definitions(), size, size == 0 ? 0 : keys[size / 2]);
  }

  @Override
  public String toString() {
    return size + " voxels of " + layout.definitions();
  }
}
