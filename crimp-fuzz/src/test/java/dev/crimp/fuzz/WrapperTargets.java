package dev.crimp.fuzz;

import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table inside zstd, xz or bzip2. */
final class WrapperTargets {
  static final List<Target> ALL =
      List.of(new Target("wrapper", WrapperTargets::seeds, WrapperTargets::check));

  private WrapperTargets() {}

  private static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    byte[] table = "id,price\n1,2.50\n2,\n3,-0.75\n".getBytes(StandardCharsets.UTF_8);
    for (String extension : List.of("zst", "xz", "bz2")) {
      ByteArrayOutputStream wrapped = new ByteArrayOutputStream();
      try (DataFile file = CrimpFiles.open(Input.of(table))) {
        file.restore().writeTo(Output.of(wrapped).named("t.csv." + extension));
      }
      seeds.add(wrapped.toByteArray());
    }
    return seeds;
  }

  private static void check(byte[] input) throws IOException {
    for (byte[] magic :
        List.of(
            new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD},
            new byte[] {(byte) 0xFD, '7', 'z', 'X', 'Z', 0},
            "BZh91AY&SY".getBytes(StandardCharsets.US_ASCII))) {
      if (input.length >= magic.length
          && Arrays.equals(input, 0, magic.length, magic, 0, magic.length)) {
        Commands.restores(input, "");
      }
    }
    Commands.run("cat @in.csv", input);
  }
}
