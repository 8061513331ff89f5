package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** The readers of plain tables and arrays. */
final class TableTargets {
  static final List<Target> ALL =
      List.of(new Target("csv", TableTargets::texts, TableTargets::text));

  private TableTargets() {}

  private static List<byte[]> texts() throws IOException {
    return List.of(
        Commands.run("decompress - -o -", Commands.golden("csv-spelling.crimp")),
        "id,price,city\n1,2.50,Oslo\n2,,\"Paris, TX\"\n".getBytes(UTF_8));
  }

  private static void text(byte[] input) throws IOException {
    Commands.restores(input, "--from csv");
  }
}
