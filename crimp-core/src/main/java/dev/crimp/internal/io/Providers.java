package dev.crimp.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.StringJoiner;

/**
 * Finds what the class path provides. {@link ServiceLoader} opens every jar for that, which is a
 * fifth of a short command's time. So the launcher has its training run write the answers to the
 * file that {@code crimp.providers} names, and passes them to later runs on the same jars.
 */
public final class Providers {
  private static final String PROPERTY = "crimp.providers";

  private Providers() {}

  public static <T> List<T> of(Class<T> service) {
    String key = PROPERTY + "." + service.getName();
    String known = System.getProperty(key);
    List<T> found = new ArrayList<>();
    if (known != null) {
      for (String name : known.split(",", -1)) {
        found.add(create(service, name));
      }
      return found;
    }
    StringJoiner option = new StringJoiner(",", "-D" + key + "=", "\n");
    for (T provider : ServiceLoader.load(service, service.getClassLoader())) {
      found.add(provider);
      option.add(provider.getClass().getName());
    }
    String file = System.getProperty(PROPERTY);
    if (file != null && !found.isEmpty()) {
      append(Path.of(file), option.toString());
    }
    return found;
  }

  private static <T> T create(Class<T> service, String name) {
    try {
      return Class.forName(name).asSubclass(service).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + name + "; delete the launcher's cache", e);
    }
  }

  private static void append(Path file, String line) {
    try {
      Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
