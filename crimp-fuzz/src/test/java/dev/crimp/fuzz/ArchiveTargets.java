package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Plain npz files, and the stored lists of entries behind their checksums. */
final class ArchiveTargets {
  static final List<Target> ALL =
      List.of(
          new Target("npz", ArchiveTargets::npzSeeds, ArchiveTargets::checkNpz),
          new Target("pack", ArchiveTargets::packSeeds, ArchiveTargets::checkPack));

  private static final byte[] TABLE = "a,b\n1,2.50\n2,3\n3,-0.75\n".getBytes(UTF_8);

  private ArchiveTargets() {}

  private static List<byte[]> npzSeeds() throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(deflated)) {
      ZipEntry entry = new ZipEntry("a.npy");
      entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
      zip.putNextEntry(entry);
      zip.write(Commands.run("decompress - --to npy", TABLE));
    }
    return List.of(Commands.run("decompress - --to npz", TABLE), deflated.toByteArray());
  }

  private static void checkNpz(byte[] input) throws IOException {
    // Whatever is wrong with it, its bytes can be kept.
    Target.surely(
        () -> {
          Commands.restores(input, "--from npz --mode fast");
          return true;
        });
    Commands.tryEach(input, "info - --from npz", "compress - --from npz --repack --mode fast");
    Commands.run("cat - --from npz --entry a", input);
  }

  private static List<byte[]> packSeeds() throws IOException {
    List<byte[]> seeds =
        new ArrayList<>(List.of(Seal.open(Commands.resource("golden/v2/pack.crimp"))));
    for (byte[] npz : npzSeeds()) {
      seeds.add(Seal.open(Commands.run("compress - --repack", npz)));
    }
    return seeds;
  }

  /** Names are only listed here. What unpacking does with them is not left to chance. */
  private static void checkPack(byte[] input) throws IOException {
    byte[] packed = Seal.close(input);
    Commands.tryEach(packed, "info -", "cat - --entry a", "cat - --entry days/2.csv", "cat -");
    Commands.run("verify -", packed);
  }
}
