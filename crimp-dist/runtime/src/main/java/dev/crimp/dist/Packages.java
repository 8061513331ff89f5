package dev.crimp.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Adds a runtime to the release archive, and makes the wheel of the two. The runtime is cut from
 * the JDK that runs this, so both are for its system alone. It also packs the npm package.
 */
public final class Packages {
  /** The desktop draws plots, SQL reads sqlite bags, and the charsets are those of text tables. */
  private static final String MODULES =
      "java.base,java.desktop,java.logging,java.sql,jdk.charsets,jdk.incubator.vector,"
          + "jdk.management,jdk.unsupported";

  private Packages() {}

  /** Takes the project's root, its version, and the time that every entry is given. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path root = Path.of(args[0]);
    String name = "crimp-" + args[1];
    Instant time = Instant.parse(args[2]);
    Path target = root.resolve("crimp-dist/target");

    Contents app = Contents.ofZip(target.resolve(name + ".zip"));
    app.addFolder("runtime/", runtime(root.resolve("crimp-dist/runtime/target/runtime")));
    String system = system();
    Path archive = target.resolve(name + "-" + system + (isWindows() ? ".zip" : ".tar.gz"));
    new Contents().add(name + "/", app).write(archive, time);
    Wheel.write(app, root.resolve("crimp-python"), args[1], system, target, time);
    Contents npm = new Contents();
    npm.addFolder("package/", root.resolve("crimp-web/target/web"));
    npm.write(target.resolve(name + ".tgz"), time);
  }

  private static Path runtime(Path folder) throws IOException, InterruptedException {
    if (Files.exists(folder)) {
      try (Stream<Path> old = Files.walk(folder)) {
        for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    run(
        Path.of(System.getProperty("java.home"), "bin", "jlink").toString(),
        "--add-modules=" + MODULES,
        "--strip-java-debug-attributes",
        "--no-header-files",
        "--no-man-pages",
        "--output=" + folder);
    // The archive of the JDK's own classes halves the time to start.
    run(folder.resolve("bin/java").toString(), "-Xshare:dump", "-Xlog:disable", "-XX:+UseG1GC");
    return folder;
  }

  private static void run(String... command) throws IOException, InterruptedException {
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("this failed: " + List.of(command));
    }
  }

  private static boolean isWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  /** Returns this system as a wheel's name spells it. */
  private static String system() {
    String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String cpu = System.getProperty("os.arch");
    boolean arm = cpu.equals("aarch64");
    if (isWindows()) {
      return arm ? "win_arm64" : "win_amd64";
    }
    return os.startsWith("mac")
        ? "macosx_11_0_" + (arm ? "arm64" : "x86_64")
        : os + "_" + cpu.replace("amd64", "x86_64");
  }
}
