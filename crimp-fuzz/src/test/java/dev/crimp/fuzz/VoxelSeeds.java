package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.crimp.ValueType;
import dev.crimp.flvc.Flvc;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.files.VoxelFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Small models in each format. What the project does not write is an edit of what it does. */
final class VoxelSeeds {
  private static final int QB_HEADER = 24;
  private static final int FLVC_DEFINITIONS = 42;

  private VoxelSeeds() {}

  private static VoxelModel block() {
    VoxelModel.Builder builder = VoxelModel.builder();
    for (int i = 0; i < 22; i++) {
      builder.add(i % 2, i / 2 % 4, i / 8, 0xFF20_4060 + i / 5 * 0x0301);
    }
    return builder.build();
  }

  private static byte[] file(VoxelFormat format, VoxelModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(model, out);
    return out.toByteArray();
  }

  static List<byte[]> of(VoxelFormat format) throws IOException {
    int far = format == VoxelFormat.VOX ? 300 : 3;
    byte[] block = file(format, block());
    byte[] two =
        file(format, VoxelModel.builder().add(-1, 0, 1, 0x80FF_0000).add(far, 1, 0, -1).build());
    List<byte[]> seeds =
        new ArrayList<>(List.of(block, two, file(format, VoxelModel.builder().build())));
    switch (format) {
      case VOX ->
          seeds.addAll(
              List.of(
                  CloudSeeds.edit(two, "300 1 0", "-01 0 1"),
                  turned(two),
                  CloudSeeds.edit(block, "RGBA", "MATL")));
      case QB -> seeds.addAll(List.of(matrices(block, two), plainCells(block)));
      case QEF -> seeds.add(CloudSeeds.edit(CloudSeeds.edit(block, "\n", "\r\n"), ".", ","));
      default -> {}
    }
    return seeds;
  }

  private static byte[] turned(byte[] vox) {
    return CloudSeeds.edit(vox, "_t\7\0\0\000300 1 0", "_r\7\0\0\0     17");
  }

  /** Joins two files, and sets the flags for the other colour order, handedness and masks. */
  private static byte[] matrices(byte[] first, byte[] second) {
    ByteWriter out = new ByteWriter();
    for (int word : new int[] {0x0101, 1, 1, 1, 1, 3}) {
      out.i32(word);
    }
    for (byte[] file : List.of(first, second, first)) {
      out.bytes(file, QB_HEADER, file.length - QB_HEADER);
    }
    return out.toArray();
  }

  /** The words of the runs pass for cells, of which there are then too few. */
  private static byte[] plainCells(byte[] qb) {
    byte[] plain = Arrays.copyOf(qb, qb.length + 40);
    plain[3 * Integer.BYTES] = 0;
    return plain;
  }

  /** Returns files whose trees are inflated, so that a change to one byte changes one node. */
  static List<byte[]> flvc() throws IOException {
    List<Attribute> attributes =
        List.of(
            new Attribute("id", ValueType.U64, 1, 1),
            new Attribute("n", ValueType.I16, 2),
            new Attribute("on", ValueType.BOOL, 1),
            new Attribute("f", ValueType.F32, 1),
            new Attribute("d", ValueType.F64, 1));
    byte[] record = new byte[attributes.stream().mapToInt(Attribute::bytes).sum()];
    byte[] other = record.clone();
    Arrays.fill(other, 0, 13, (byte) 0x91);
    VoxelModel.Builder cube = VoxelModel.builder(List.of());
    for (int i = 0; i < 65; i++) {
      cube.add(i % 4, i / 4 % 4, i / 16);
    }
    List<byte[]> seeds = new ArrayList<>();
    for (VoxelModel model :
        List.of(
            block(),
            cube.build(),
            VoxelModel.builder().add(2_000_000_000, -5, 0, -1).add(2_000_000_900, 7, 0, 0).build(),
            VoxelModel.builder(attributes)
                .add(0, 0, 0, record, 0)
                .add(-3, 1, 0, other, 0)
                .build())) {
      byte[] file = Flvc.compress(model);
      int tree = treeStart(file);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(file, 0, tree);
      try (InputStream in =
          new InflaterInputStream(new ByteArrayInputStream(file, tree, file.length - tree))) {
        in.transferTo(out);
      }
      seeds.add(out.toByteArray());
    }
    seeds.add(Flvc.compress(VoxelModel.builder().build()));
    return seeds;
  }

  private static int treeStart(byte[] file) {
    return new String(file, ISO_8859_1).indexOf('|', FLVC_DEFINITIONS) + 1;
  }

  /** Undoes what {@link #flvc} did to a file. */
  static byte[] deflated(byte[] input) throws IOException {
    int tree = treeStart(input);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(input, 0, tree);
    try (OutputStream zlib = new DeflaterOutputStream(out)) {
      zlib.write(input, tree, input.length - tree);
    }
    return out.toByteArray();
  }
}
