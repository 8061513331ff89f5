package dev.crimp.cli.internal.bench;

import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.voxels.internal.VoxelTables;
import dev.crimp.voxels.internal.files.VoxelFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** The form in which voxels are measured: VL32, sorted by x, y and z. */
final class SortedVl32 {
  static final int VOXEL_BYTES = 16;

  private static final List<String> COLOURED = List.of("x", "y", "z", "a", "r", "g", "b");

  private SortedVl32() {}

  /** Returns whether a table is of voxels with at most a colour, which is all that VL32 holds. */
  static boolean holds(Schema schema) {
    List<String> names = schema.fields().stream().map(Field::name).toList();
    return schema.kind() == DataKind.VOXELS
        && (names.equals(COLOURED) || names.equals(COLOURED.subList(0, 3)));
  }

  static byte[] of(Workload workload) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    VoxelFormat.VL32.write(VoxelTables.collect(workload.source(), 1), out);
    return out.toByteArray();
  }
}
