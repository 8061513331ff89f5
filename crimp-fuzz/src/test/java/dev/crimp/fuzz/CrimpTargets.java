package dev.crimp.fuzz;

import static dev.crimp.fuzz.Target.attempt;
import static dev.crimp.fuzz.Target.require;
import static dev.crimp.fuzz.Target.surely;

import dev.crimp.ColumnReader;
import dev.crimp.Crimp;
import dev.crimp.CrimpReader;
import dev.crimp.ValueType;
import dev.crimp.array.CrimpArray;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.io.Input;
import dev.crimp.points.internal.ros.BagIndex;
import dev.crimp.table.Selection;
import dev.crimp.voxels.CrimpVoxels;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The .crimp format. Its checksums are made right after each change, by {@link Seal}. */
final class CrimpTargets {
  static final List<Target> ALL =
      List.of(
          new Target("crimp-frame", CrimpSeeds::frames, CrimpTargets::frame),
          sealed("crimp-chains", CrimpSeeds::chains, CrimpTargets::array),
          sealed("crimp-tables", CrimpSeeds::tables, CrimpTargets::table),
          sealed("crimp-nested", NestedSeeds::files, CrimpTargets::nested),
          sealed("crimp-blocks", CrimpTargets::blockSeeds, CrimpTargets::block),
          sealed(
              "crimp-topics",
              () -> List.of(Commands.resource("golden/v2/bag-topics.crimp")),
              CrimpTargets::topics),
          sealed("crimp-clouds", CrimpSeeds::clouds, CrimpTargets::table),
          sealed("crimp-voxels", CrimpSeeds::voxels, CrimpTargets::voxels),
          sealed("crimp-origins", CrimpSeeds::origins, CrimpTargets::origin));

  private static final int MAX_ROWS = 1 << 14;

  private CrimpTargets() {}

  private static Target sealed(String name, Target.Seeds files, Target.Check check) {
    Target.Seeds opened =
        () -> {
          List<byte[]> seeds = new ArrayList<>();
          for (byte[] file : files.make()) {
            seeds.add(Seal.open(file));
          }
          return seeds;
        };
    return new Target(name, opened, input -> check.run(Seal.close(input)));
  }

  /** Header, heads and footer, by every way in. */
  private static void frame(byte[] input) throws IOException {
    Commands.tryEach(input, "cat @in.crimp --from crimp --salvage");
    byte[] file = Seal.repair(input);
    Commands.tryEach(
        file, "decompress @in.crimp --from crimp --salvage -o -", "info @in.crimp --from crimp");
    var piped = attempt(() -> Commands.run("verify - --from crimp", file));
    attempt(() -> Crimp.count(file));
    Commands.run("verify @in.crimp --from crimp", file);
    require(piped.isPresent(), "a file that verifies does so through a pipe");
    columns(file);
  }

  private static void array(byte[] file) throws IOException {
    ValueType type = Crimp.type(file);
    Object all =
        switch (type) {
          case I8, U8, BOOL -> Crimp.decompressBytes(file);
          case I16, U16, F16 -> Crimp.decompressShorts(file);
          case I32, U32 -> Crimp.decompressInts(file);
          case F32 -> Crimp.decompressFloats(file);
          case F64 -> Crimp.decompressDoubles(file);
          default -> Crimp.decompressLongs(file);
        };
    int count = Array.getLength(all);
    require(count == Crimp.count(file), "the count is that of the values");
    try (CrimpReader reader = CrimpReader.of(file)) {
      int from = count - count / 3;
      if (all instanceof long[] longs && type == ValueType.I64) {
        long[] end = surely(() -> reader.column(0).longs(from, count));
        require(
            Arrays.equals(end, Arrays.copyOfRange(longs, from, count)),
            "a range has the same values");
      } else {
        reader.column(0).doubles(from, count);
      }
    }
  }

  private static void table(byte[] file) throws IOException {
    Commands.tryEach(file, "info @in.crimp");
    attempt(() -> columns(file));
    Commands.run("verify @in.crimp", file);
    Commands.tryEach(file, "cat @in.crimp --rows 1:9", "decompress @in.crimp -o -");
  }

  private static void nested(byte[] file) throws IOException {
    Commands.tryEach(file, "cat @in.crimp --columns pose.x,hits.range --rows 2:7");
    attempt(
        () -> {
          for (CrimpReader stream : CrimpReader.of(file).streams()) {
            stream.scan(Selection.ALL).next();
          }
          return file;
        });
    table(file);
  }

  private static List<byte[]> blockSeeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String name : List.of("sea", "volume", "channels", "table", "packets")) {
      seeds.add(Commands.resource("golden/v2/block-" + name + ".crimp"));
    }
    return seeds;
  }

  private static void block(byte[] file) throws IOException {
    attempt(
        () -> {
          try (CrimpArray array = CrimpArray.open(Input.of(file))) {
            return array.read(float[].class);
          }
        });
    table(file);
  }

  private static void topics(byte[] file) throws IOException {
    attempt(() -> BagIndex.topics(ContainerFile.of(file)));
    Commands.tryEach(
        file,
        "info @in.crimp",
        "cat @in.crimp --topic /imu",
        "cat @in.crimp --topic /state",
        "cat @in.crimp --topic /lidar --message 0:2",
        "compress @in.crimp --time 0:1 -o -");
    Commands.run("decompress @in.crimp -o -", file);
  }

  private static void voxels(byte[] file) throws IOException {
    attempt(() -> CrimpVoxels.decompress(file));
    table(file);
  }

  /** Stored layouts and side data, through their restorers and into other kinds of file. */
  private static void origin(byte[] file) throws IOException {
    List<String> kinds =
        List.of("csv", "npy", "raw", "pcd", "ply", "las", "xyz", "parquet", "arrow", "vox", "qb");
    String other =
        "decompress @in.crimp -o - --to "
            + kinds.get(Math.floorMod(Arrays.hashCode(file), kinds.size()));
    Commands.tryEach(file, "info @in.crimp", other);
    Commands.run("decompress @in.crimp -o -", file);
  }

  /** Reads some rows of each column in each way, the last column first. */
  private static int columns(byte[] file) throws IOException {
    try (CrimpReader reader = CrimpReader.of(file)) {
      long to = Math.min(reader.rows(), MAX_ROWS);
      long from = Math.max(to / 2, to - 20);
      for (int i = reader.columnNames().size() - 1; i >= 0; i--) {
        ColumnReader column = reader.column(i);
        attempt(() -> column.strings(from, to));
        attempt(
            () ->
                column.type().valueType() == ValueType.TEXT
                    ? column.bytes(from, to)
                    : column.doubles(from, to));
      }
      return reader.columnNames().size();
    }
  }
}
