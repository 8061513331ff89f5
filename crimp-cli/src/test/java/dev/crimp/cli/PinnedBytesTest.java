package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every JDK, machine and set of kernels must write the bytes whose SHA-256 is in {@code
 * pinned.tsv}. After a deliberate change to a writer, run this test with {@code -Dcrimp.pin=true},
 * which rewrites that file, and check that only the expected lines differ. FLVC has no line, since
 * its bytes come from the JDK's zlib.
 */
class PinnedBytesTest extends CommandFixture {
  private static final String PINS = "/pinned.tsv";

  private final List<String> lines = new ArrayList<>(List.of("command\tsha256"));

  @AfterEach
  void chooseKernelsAgain() {
    Kernels.use(null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scalar", "vector"})
  void theWritersGiveThePinnedBytes(String kernels) throws IOException {
    Kernels.use(kernels.equals("scalar") ? Kernels.scalar() : Kernels.vector());
    goldenContent();
    table();
    scan();
    voxels();
    if (Boolean.getBoolean("crimp.pin")) {
      Path file = Path.of(System.getProperty("crimp.root"), "crimp-cli/src/test/resources" + PINS);
      Files.writeString(file, String.join("\n", lines) + "\n");
      return;
    }
    try (InputStream in = PinnedBytesTest.class.getResourceAsStream(PINS)) {
      List<String> pinned = new String(in.readAllBytes(), UTF_8).lines().toList();
      assertThat(lines.stream().filter(line -> !pinned.contains(line)))
          .as("outputs that are not as pinned; if that is meant, run with -Dcrimp.pin=true")
          .isEmpty();
      assertThat(lines).isEqualTo(pinned);
    }
  }

  /** Goes through the original where a golden file gives its very bytes back. */
  private void goldenContent() throws IOException {
    for (String line : GoldenFilesTest.index()) {
      String[] cells = line.split("\t", -1);
      write(cells[0], GoldenFilesTest.resource(cells[0]));
      String origin = ContainerFile.of(bytes(cells[0])).schema().origin().kind();
      String input = "@" + cells[0];
      if (!cells[1].equals("-") && !origin.isEmpty() && !origin.equals("raw")) {
        String plain = input.replace(".crimp", ".plain");
        write(plain.substring(1), ok("decompress " + input + " -o -").bytes());
        input = plain + " --from " + origin;
      }
      pinBothModes(input);
    }
  }

  private void table() throws IOException {
    ok("sample @trips.csv --count 150000");
    ok("compress @trips.csv --mode fast");
    assertThat(ContainerFile.of(bytes("trips.csv.crimp")).chunks()).hasSizeGreaterThan(1);
    pinBothModes("@trips.csv");
    for (String kind : List.of("csv", "tsv", "parquet", "arrow")) {
      pin("decompress @trips.csv.crimp --rows 0:20000 --to " + kind);
    }
    Random random = new Random(1);
    int[] walk = new int[100_000];
    for (int i = 1; i < walk.length; i++) {
      walk[i] = Math.abs(walk[i - 1] + (random.nextInt(4) == 0 ? random.nextInt(201) - 100 : 0));
    }
    write("walk.raw", ints(walk));
    for (String format : List.of("bp128", "cascaded", "qco", "qco --format-version 2021", "pco")) {
      pin("compress @walk.raw --type u32 --format " + format);
    }
  }

  /** Sweeps a round room with 32 beams. {@link Random} and {@link StrictMath} never vary. */
  private void scan() throws IOException {
    Random random = new Random(2);
    ByteBuffer points = ByteBuffer.allocate(16 * 32 * 1500).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; points.hasRemaining(); i++) {
      double turn = i % 1500 * 2 * Math.PI / 1500;
      int beam = i / 1500;
      double tilt = (beam - 24) * 0.015;
      double range = 12 + 3 * StrictMath.sin(5 * turn) + random.nextInt(10) * 0.002;
      points.putFloat((float) (range * StrictMath.cos(tilt) * StrictMath.cos(turn)));
      points.putFloat((float) (range * StrictMath.cos(tilt) * StrictMath.sin(turn)));
      points.putFloat((float) (range * StrictMath.sin(tilt)));
      points.putFloat(random.nextInt(100) / 100f);
    }
    write("scan.bin", points.array());
    for (String loss : List.of("", " --resolution 0.001", " --resolution 0.001 --reorder")) {
      pinBothModes("@scan.bin" + loss);
    }
    for (String format : List.of("qco", "pco")) {
      pin("compress @scan.bin --columns x --format " + format);
    }
    for (String how :
        List.of("--stage2 none", "--stage2 lz4", "--stage2 zstd", "--resolution 0.001")) {
      pin("compress @scan.bin --format cloudini " + how);
    }
    for (String kind : List.of("npy", "raw", "kitti", "xyz", "pts", "las", "pcd", "ply")) {
      pin("decompress @scan.bin --rows 0:9000 --to " + kind);
    }
    for (String kind :
        List.of("pcd --data ascii", "pcd --data binary_compressed", "ply --data ascii")) {
      pin("decompress @scan.bin --rows 0:9000 --to " + kind);
    }
  }

  /** Makes hills with a colour for each height. */
  private void voxels() throws IOException {
    ByteBuffer voxels = ByteBuffer.allocate(16 * 3 * 120 * 120);
    for (int x = 0; x < 120; x++) {
      for (int y = 0; y < 120; y++) {
        int top = (int) (30 + 12 * StrictMath.sin(x / 9.0) + 9 * StrictMath.cos(x * y / 700.0));
        for (int z = top - 2; z <= top; z++) {
          voxels.putInt(x).putInt(y).putInt(z).putInt(0xFF20_4010 + z * 0x03_0201);
        }
      }
    }
    write("hills.vl32", voxels.array());
    pinBothModes("@hills.vl32");
    ok("compress @hills.vl32");
    for (String kind : List.of("vox", "binvox --allow-loss", "qb", "qef", "cub", "vl32")) {
      pin("decompress @hills.vl32.crimp --to " + kind);
    }
  }

  private void pinBothModes(String input) {
    pin("compress " + input + " --mode fast");
    pin("compress " + input + " --mode small");
  }

  private void pin(String command) {
    lines.add(command.replace("@", "") + "\t" + SharedFiles.sha256(ok(command + " -o -").bytes()));
  }
}
