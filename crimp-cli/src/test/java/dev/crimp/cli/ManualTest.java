package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.Manual;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's examples work, and its links lead somewhere. */
class ManualTest extends CommandFixture {
  private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)#?([^)\\s]*)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  private static final String IMPORTS =
      """
      import dev.crimp.*;
      import dev.crimp.array.*;
      import dev.crimp.bp128.*;
      import dev.crimp.cascaded.*;
      import dev.crimp.cloudini.*;
      import dev.crimp.file.*;
      import dev.crimp.flvc.*;
      import dev.crimp.io.*;
      import dev.crimp.pco.*;
      import dev.crimp.pco.WrappedChunk;
      import dev.crimp.points.*;
      import dev.crimp.qco.*;
      import dev.crimp.table.*;
      import dev.crimp.voxels.*;
      import java.nio.file.Path;
      import java.time.Duration;
      import java.time.Instant;
      import java.util.*;
      import java.util.concurrent.*;
      """;

  private static final String DATA =
      """
      static double[] prices = new Random(1).ints(5000, 0, 999).mapToDouble(i -> i / 100.0).toArray();
      static byte[] points = new byte[1200];
      static long[] micros = {1714564801000000L, 1714564802000000L};
      static Executor executor = Runnable::run;
      static boolean cancelled;
      public static Path folder, readings;
      """;

  /** What the formats' pages name but do not make. */
  private static final String NAMES =
      """
      static int[] docIds, ids, unsigned;
      static long[] times;
      static double[] monday, tuesday;
      static byte[] header, metadata, bytes, frame;
      static int offset, length, count, mostPoints, width, height;
      static java.io.InputStream in, inputStream;
      static PointLayout layout;
      static void use(double[] values, int count) {}
      static void place(int x, int y, int z) {}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/library.md"})
  void theExamplesRun(String page) throws Exception {
    ok("sample @trips.csv --count 6000");
    ok("compress @trips.csv --mode fast");
    write("drive.mcap", SampleBags.bag(1, 0, SampleBags.cloud(100, 0, 1)));
    Manual.compile(Manual.ROOT.resolve(page), IMPORTS, DATA, folder);
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Class<?> examples = loader.loadClass("Examples");
      examples.getField("folder").set(null, folder);
      examples.getField("readings").set(null, folder.resolve("readings.crimp"));
      examples.getMethod("run", Path.class).invoke(null, folder.resolve("trips.csv.crimp"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bp128", "cascaded", "qco", "pco", "cloudini", "flvc"})
  void theExamplesOfTheFormatsCompile(String format) throws IOException {
    Path page = Manual.ROOT.resolve("docs/formats/" + format + ".md");
    Manual.compile(page, IMPORTS, DATA + NAMES, folder);
  }

  @Test
  void everyLinkAndAnchorResolves() throws IOException {
    assertThat(Manual.pages()).hasSizeGreaterThan(10);
    List<String> broken = new ArrayList<>();
    for (Path page : Manual.pages()) {
      broken.addAll(brokenLinks(page));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void aBrokenLinkIsFound() throws IOException {
    write("a.md", "# The `.x` way\n[1](#the-x-way) [2](a.md#y) [3](b.md) [4](https://c) `[5](d)`");
    assertThat(brokenLinks(folder.resolve("a.md")))
        .containsExactly("a.md: ](a.md#y)", "a.md: ](b.md)");
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    Matcher link = LINK.matcher(prose(page).replaceAll("`[^`\n]*`", ""));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      String anchor = link.group(2);
      if (!Files.exists(target) || !(anchor.isEmpty() || anchors(target).contains(anchor))) {
        broken.add(page.getFileName() + ": " + link.group());
      }
    }
    return broken;
  }

  /** Returns the names that GitHub gives to a page's headings. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    Matcher heading = HEADING.matcher(prose(page));
    while (heading.find()) {
      String words = heading.group(1).toLowerCase(Locale.ROOT).replaceAll("(?U)[^\\w -]", "");
      String name = words.replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }
}
