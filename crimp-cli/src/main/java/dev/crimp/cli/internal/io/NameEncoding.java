package dev.crimp.cli.internal.io;

import java.io.File;

/** Java holds file names as text, so it cannot name a file whose bytes the locale does not read. */
public final class NameEncoding {
  private static final char REPLACEMENT = 0xFFFD;

  private NameEncoding() {}

  /** Refuses a name that was garbled on its way in, and so is not the file that the user means. */
  public static void check(String name) {
    File file = new File(name).getAbsoluteFile();
    for (; file != null && !file.exists(); file = file.getParentFile()) {
      if (file.getName().indexOf(REPLACEMENT) >= 0) {
        throw Failure.of(name, fault());
      }
    }
  }

  static String fault() {
    return "its name or path is not valid "
        + System.getProperty("sun.jnu.encoding", "text")
        + ", the locale's encoding; rename it, or use a locale that has its encoding";
  }
}
