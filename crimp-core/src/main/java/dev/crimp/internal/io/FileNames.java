package dev.crimp.internal.io;

import java.io.File;

/** The extensions of file names. */
public final class FileNames {
  private FileNames() {}

  /** Returns what follows the last dot of the last part of a path, or the empty string. */
  public static String extension(String name) {
    int dot = name.lastIndexOf('.');
    int start = Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1;
    return dot > start ? name.substring(dot + 1) : "";
  }

  public static String withoutExtension(String name) {
    int length = extension(name).length();
    return length == 0 ? name : name.substring(0, name.length() - length - 1);
  }

  public static boolean isGzip(String name) {
    return extension(name).equalsIgnoreCase("gz");
  }

  /** Returns whether the extension is that of gzip or another {@link Wrapper}. */
  public static boolean isWrapped(String name) {
    return isGzip(name) || Wrapper.ofFileName(name) != null;
  }

  public static String withoutWrapper(String name) {
    return isWrapped(name) ? withoutExtension(name) : name;
  }
}
