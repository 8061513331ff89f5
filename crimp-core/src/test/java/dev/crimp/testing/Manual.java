package dev.crimp.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The project's Markdown pages, and the Java examples in them. */
public final class Manual {
  public static final Path ROOT =
      Path.of(System.getProperty("crimp.root", "..")).toAbsolutePath().normalize();

  private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```java$(.*?)^```");

  private Manual() {}

  /** Returns the pages at the top of the project and under {@code docs}. */
  public static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(path -> path.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  /** Returns the code of each Java block of a page. */
  public static List<String> examples(Path page) throws IOException {
    return EXAMPLE.matcher(Files.readString(page)).results().map(block -> block.group(1)).toList();
  }

  /**
   * Compiles a page's examples, against the tests' class path, into a folder. They become the body
   * of {@code Examples.run(Path path)}, each in its own block.
   *
   * @param imports the source's import lines
   * @param given static members for what the examples take as known
   */
  public static void compile(Path page, String imports, String given, Path folder)
      throws IOException {
    List<String> examples = examples(page);
    assertFalse(examples.isEmpty(), page + " has no example");
    Path source = Files.createDirectories(folder).resolve("Examples.java");
    Files.writeString(
        source,
        """
        %s
        public class Examples {
          %s
          public static void run(java.nio.file.Path path) throws Exception {{ %s }}
        }
        """
            .formatted(imports, given, String.join("}{", examples)));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, log, log, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertEquals(0, exit, page + ": " + log.toString(UTF_8));
  }
}
