package dev.crimp.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * The reference vectors and real data in {@code ../shared}. A test that asks for them is skipped
 * when they are absent, except under {@code CI=true}, where it fails.
 */
public final class SharedFiles {
  private SharedFiles() {}

  /** Returns a file or folder such as {@code vectors/bp128}. */
  public static Path path(String name) {
    Path root = Path.of(System.getProperty("crimp.root", "..")).toAbsolutePath().normalize();
    Path path = root.resolveSibling("shared").resolve(name);
    if ("true".equals(System.getenv("CI"))) {
      assertTrue(Files.exists(path), path + " is needed when CI=true");
    }
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }

  /** Returns the rows of a tab-separated file, each keyed by the header's names. */
  public static List<Map<String, String>> table(String name) throws IOException {
    List<String> lines = Files.readAllLines(path(name));
    String[] keys = lines.get(0).split("\t", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < cells.length; i++) {
        row.put(keys[i], cells[i]);
      }
      rows.add(row);
    }
    assertTrue(!rows.isEmpty(), name + " lists nothing");
    return rows;
  }

  public static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
