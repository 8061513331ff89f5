package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.Crimp;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.voxels.CrimpVoxels;
import dev.crimp.voxels.VoxelModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Small .crimp files with every codec and every kind of original. */
final class CrimpSeeds {
  private CrimpSeeds() {}

  static List<byte[]> frames() throws IOException {
    List<byte[]> seeds = golden("bytes", "voxel-palette-fast", "cdr");
    seeds.add(NestedSeeds.withStreams());
    seeds.add(Crimp.compress(new int[0]));
    seeds.add(Crimp.compress(new double[] {1.5, 2.25, Double.NaN}));
    for (byte[] text : TableSeeds.texts().subList(0, 3)) {
      seeds.add(thrice(Commands.run("compress -", text)));
    }
    return seeds;
  }

  /** Returns a file of three chunks, each like the one of this file. */
  private static byte[] thrice(byte[] packed) throws IOException {
    ContainerFile file = ContainerFile.of(packed);
    Batch batch = file.source().next().get();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ContainerWriter writer = new ContainerWriter(file.schema(), Mode.FAST, out);
    for (int i = 0; i < 3; i++) {
      writer.write(writer.prepare(batch));
    }
    writer.finish();
    return out.toByteArray();
  }

  static List<byte[]> chains() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Mode mode : Mode.values()) {
      // More than one block, unless the values leave too much to store.
      for (int count : new int[] {150, 2100}) {
        for (FormatSeeds.Numbers numbers :
            FormatSeeds.numbers(
                count, List.of(ValueType.I64, ValueType.I64, ValueType.I64, ValueType.I32))) {
          byte[] packed =
              Commands.run(
                  "compress - --from raw --type " + numbers.type().name() + " --mode " + mode,
                  numbers.raw());

          if (packed.length < 4096) {
            seeds.add(packed);
          }
        }
      }
    }
    return seeds;
  }

  static List<byte[]> tables() throws IOException {
    List<byte[]> seeds = golden("csv-fast", "csv-small", "csv-relations");
    for (byte[] text : TableSeeds.texts()) {
      seeds.add(Commands.run("compress - --from csv", text));
    }
    seeds.add(Commands.resource("golden/v2/jsonl-templates.crimp"));
    for (byte[] lines : TableTargets.jsonLines()) {
      seeds.add(Commands.run("compress - --from jsonl", lines));
    }
    seeds.add(Commands.run("compress - --rows :300", Commands.golden("csv-relations.crimp")));
    seeds.add(thrice(Commands.run("compress -", TableSeeds.TYPES.getBytes(UTF_8))));
    return seeds;
  }

  static List<byte[]> clouds() throws IOException {
    List<byte[]> seeds =
        golden(
            "cloud-camera",
            "cloud-octree",
            "cloud-rings-rounded",
            "cloud-turns-fast",
            "cloud-turns-small");
    for (byte[] cloud : List.copyOf(seeds)) {
      seeds.add(Commands.run("compress - --rows :260", cloud));
    }
    seeds.add(Commands.run("compress - --rows :100 --resolution 0.01 --reorder", seeds.get(1)));
    for (String sensor : List.of("lidar-tables", "lidar-lens", "lidar-organised", "lidar-timed")) {
      seeds.add(Commands.goldenCloud(sensor));
    }
    return seeds;
  }

  static List<byte[]> voxels() throws IOException {
    List<byte[]> seeds =
        golden(
            "voxel-colours-fast",
            "voxel-colours-small",
            "voxel-palette-fast",
            "voxel-palette-small",
            "binvox",
            "qb");
    for (Mode mode : Mode.values()) {
      seeds.add(
          CrimpVoxels.compress(
              VoxelModel.builder().add(0, 0, 0, -1).add(-1_000_000, 5, 7, 0xFF112233).build(),
              mode));
    }
    return seeds;
  }

  static List<byte[]> origins() throws IOException {
    List<byte[]> seeds =
        golden(
            "csv-spelling",
            "csv-late-styles",
            "csv-affixes",
            "raw",
            "bytes",
            "pcd-ascii",
            "pcd-compressed",
            "ply",
            "las",
            "las-header",
            "arrow-dictionaries",
            "arrow-footer",
            "parquet-groups",
            "mcap-extensions",
            "qb-version",
            "qef-unused",
            "xyz-integers",
            "xyz",
            "kitti",
            "cdr",
            "mcap",
            "vox",
            "qb",
            "qef",
            "cub",
            "binvox");
    for (byte[] array : TableSeeds.arrays()) {
      seeds.add(Commands.run("compress -", array));
    }
    for (List<byte[]> tables : List.of(ColumnarSeeds.parquet(), ColumnarSeeds.arrow())) {
      for (byte[] table : tables) {
        seeds.add(Commands.run("compress -", table));
      }
    }
    return seeds;
  }

  private static List<byte[]> golden(String... names) throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String name : names) {
      files.add(Commands.golden(name + ".crimp"));
    }
    return files;
  }
}
