package dev.crimp.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Joins the viewer, the npm package and three.js into one page, which boot.js unpacks. */
final class Page {
  private static final String THREE = "META-INF/resources/webjars/three/0.181.1/";

  /** In each list, a module comes after those that it imports. */
  private static final List<String> OF_THREE =
      List.of(
          "build/three.core.min.js",
          "build/three.module.min.js",
          "examples/jsm/controls/OrbitControls.js");

  private static final List<String> OF_PACKAGE =
      List.of("crimp.wasm", "teavm.js", "zstddec.js", "reader.js", "index.js");
  private static final List<String> OF_VIEWER =
      List.of("dom.js", "tables.js", "points.js", "scene.js", "clouds.js", "parts.js", "main.js");

  private Page() {}

  /** Takes the folders of the viewer's sources and of the built package. */
  static String of(Path sources, Path npm) throws IOException {
    StringBuilder assets = new StringBuilder();
    for (String name : OF_THREE) {
      assets.append(asset(Path.of(name), Build.resource(THREE + name)));
    }
    for (String name : OF_PACKAGE) {
      assets.append(asset(Path.of(name), Files.readAllBytes(npm.resolve(name))));
    }
    for (String name : OF_VIEWER) {
      assets.append(asset(Path.of(name), Files.readAllBytes(sources.resolve(name))));
    }
    String licences =
        String.join(
            "\n\n",
            "three.js\n\n" + new String(Build.resource(THREE + "LICENSE"), UTF_8),
            "zstddec and Zstandard\n\n" + text(npm.resolve("zstddec.LICENSE")),
            "Crimp, and TeaVM's runtime and class library\n\n" + text(npm.resolve("LICENSE")));
    String style = text(sources.resolve("viewer.css"));
    String boot = text(sources.resolve("boot.js"));
    return text(sources.resolve("page.html"))
        .replace("@STYLE_HASH@", hash(style))
        .replace("@BOOT_HASH@", hash(boot))
        .replace("<!--style-->", "<style>" + style + "</style>")
        .replace("<!--licences-->", licences.replace("&", "&amp;").replace("<", "&lt;"))
        .replace("<!--scripts-->", assets + "<script type=\"module\">" + boot + "</script>");
  }

  /** A browser hashes a script after it has made every line end a line feed. */
  private static String text(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }

  private static String asset(Path name, byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return "<script type=\"text/plain\" data-asset=\"%s\">%s</script>\n"
        .formatted(name.getFileName(), Base64.getEncoder().encodeToString(packed.toByteArray()));
  }

  private static String hash(String text) {
    try {
      byte[] sum = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(sum);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
