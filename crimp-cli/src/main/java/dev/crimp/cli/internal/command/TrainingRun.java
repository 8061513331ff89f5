package dev.crimp.cli.internal.command;

import com.github.luben.zstd.util.ZstdVersion;
import dev.crimp.cli.internal.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;

/**
 * Prepares a quick start for the launcher: runs the common commands so that it can archive their
 * classes.
 */
public final class TrainingRun {
  /** The property with which zstd-jni loads its library from a file. */
  private static final String ZSTD_PATH = "ZstdNativePath";

  private TrainingRun() {}

  /** Returns the exit code. */
  public static int run(Console console) {
    Faults faults = new Faults(console, true);
    faults.guard(
        "the rehearsal",
        () -> {
          unpackZstd();
          runCommands(console);
        });
    return faults.exitCode();
  }

  /** Does once what zstd-jni would do at every start: copy its library out of its jar. */
  private static void unpackZstd() throws IOException {
    String target = System.getProperty(ZSTD_PATH);
    if (target == null) {
      return;
    }
    String os = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String folder = (os.startsWith("mac") ? "darwin" : os) + "/" + System.getProperty("os.arch");
    String library = System.mapLibraryName("zstd-jni-" + ZstdVersion.VERSION);
    try (InputStream in = ZstdVersion.class.getResourceAsStream("/" + folder + "/" + library)) {
      if (in == null) {
        System.clearProperty(ZSTD_PATH);
      } else {
        Files.copy(in, Path.of(target), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private static void runCommands(Console console) throws IOException {
    Path plainFile = Files.createTempFile("crimp", null);
    Path packedFile = Files.createTempFile("crimp", null);
    try {
      String plain = plainFile.toString();
      String packed = packedFile.toString();
      String[][] lines = {
        {"sample", plain, "-f", "--count", "3000"},
        {"compress", plain, "-f", "-o", packed, "--from", "bytes", "--verify"},
        {"compress", plain, "-f", "-o", packed, "--mode", "fast", "--verify"},
        {"compress", plain, "-f", "-o", packed, "--threads", "2"},
        {"decompress", packed, "-f", "-o", plain},
        {"verify", packed},
        {"info", packed},
        {"info", packed, "--json"},
        {"cat", packed, "--rows", "0:3"},
        {"decompress", packed, "-f", "-o", plain, "--to", "npy", "--columns", "fare"},
        {"compress", plain, "-f", "-o", packed, "--verify"}
      };
      for (String[] line : lines) {
        if (Cli.run(console, line) != 0) {
          throw new IOException("this failed: crimp " + String.join(" ", line));
        }
      }
    } finally {
      Files.delete(plainFile);
      Files.delete(packedFile);
    }
  }
}
