package dev.crimp.dist;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Base64;

/** The Python package, in the binary distribution format of the Python Packaging Authority. */
final class Wheel {
  private Wheel() {}

  static void write(
      Contents app, Path module, String mavenVersion, String system, Path target, Instant time)
      throws IOException {
    String version = mavenVersion.replace("-SNAPSHOT", ".dev0");
    String tag = "py3-none-" + system;
    Contents wheel = new Contents();
    wheel.addFolder("crimp/", module.resolve("src/main/python/crimp"));
    wheel.add("crimp/_app/", app);
    wheel.addFile("crimp/_app/crimp-python.jar", module.resolve("target/crimp-python.jar"));
    wheel
        .files()
        .keySet()
        .removeIf(name -> name.matches("crimp/_app/(spark|docs)/.*|.*/__pycache__/.*"));

    String info = "crimp-" + version + ".dist-info/";
    String metadata = Files.readString(module.resolve("src/main/python/METADATA"));
    wheel.addText(info + "METADATA", metadata.replace("@VERSION@", version));
    wheel.addText(
        info + "WHEEL",
        "Wheel-Version: 1.0\nGenerator: crimp\nRoot-Is-Purelib: false\nTag: " + tag + "\n");
    wheel.addText(info + "entry_points.txt", "[console_scripts]\ncrimp = crimp.__main__:main\n");
    StringBuilder record = new StringBuilder();
    wheel
        .files()
        .forEach(
            (name, file) ->
                record.append(
                    name + ",sha256=" + hash(file.bytes()) + "," + file.bytes().length + "\n"));
    wheel.addText(info + "RECORD", record + info + "RECORD,,\n");
    wheel.write(target.resolve("crimp-" + version + "-" + tag + ".whl"), time);
  }

  private static String hash(byte[] bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      return Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
