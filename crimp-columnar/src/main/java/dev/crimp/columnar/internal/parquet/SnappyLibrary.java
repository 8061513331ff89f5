package dev.crimp.columnar.internal.parquet;

import dev.crimp.columnar.internal.table.Faults;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyError;

/** Loads Snappy's native code, which its library first unpacks into a temporary folder. */
final class SnappyLibrary {
  /** More than the code takes on any platform. */
  private static final int BYTES = 1 << 20;

  private static volatile boolean loaded;

  private SnappyLibrary() {}

  static void load() {
    if (loaded) {
      return;
    }
    String folder =
        System.getProperty("org.xerial.snappy.tempdir", System.getProperty("java.io.tmpdir"));
    if (System.getProperty("org.xerial.snappy.lib.path") == null
        && !Boolean.getBoolean("org.xerial.snappy.use.systemlib")) {
      checkRoom(Path.of(folder));
    }
    try {
      Snappy.maxCompressedLength(0);
    } catch (LinkageError | SnappyError e) {
      throw Faults.unloaded("Snappy", folder, String.valueOf(e.getMessage()), e);
    }
    loaded = true;
  }

  /** The library prints a stack trace, and hides the cause, when it cannot write there. */
  static synchronized void checkRoom(Path folder) {
    try {
      if (!Files.exists(folder)) {
        Files.createDirectories(folder);
      }
      Path probe = Files.createTempFile(folder, "crimp", null);
      try {
        Files.write(probe, new byte[BYTES]);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException e) {
      String cause =
          e instanceof AccessDeniedException
              ? "permission denied"
              : e instanceof NoSuchFileException
                  ? "no such folder"
                  : String.valueOf(e.getMessage());
      throw Faults.unloaded("Snappy", folder.toString(), cause, e);
    }
  }
}
