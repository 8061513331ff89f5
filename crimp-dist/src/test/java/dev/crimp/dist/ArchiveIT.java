package dev.crimp.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the release archive and uses it as a stranger would. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final Path ARCHIVE = Path.of(System.getProperty("crimp.archive"));
  private static final Path JDK = Path.of(System.getProperty("java.home"));

  /** Words that only the full text of each licence has. */
  private static final Map<String, String> LICENCE_WORDS =
      Map.of(
          "0BSD",
          "for any purpose with or without fee is hereby granted",
          "Apache-2.0",
          "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION",
          "BSD-2-Clause",
          "Redistributions in binary form must reproduce",
          "BSD-3-Clause",
          "endorse or promote products",
          "CDDL",
          "COMMON DEVELOPMENT AND DISTRIBUTION LICENSE",
          "LGPL-2.1",
          "GNU LESSER GENERAL PUBLIC LICENSE Version 2.1",
          "MIT",
          "Permission is hereby granted, free of charge");

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void install() throws Exception {
    home = unpack("tools");
  }

  private static Path unpack(String name) throws Exception {
    Path place = Files.createDirectory(folder.resolve(name));
    run("tar", "-xzf", ARCHIVE + ".tar.gz", "-C", place.toString());
    return place.resolve(ARCHIVE.getFileName());
  }

  @Test
  void theCommandRunsQuietlyThroughALinkToAPathWithASpace() throws Exception {
    Path launcher = unpack("my tools").resolve("bin/crimp");
    String crimp = Files.createSymbolicLink(folder.resolve("crimp"), launcher).toString();
    run(crimp, "sample", "a.csv", "--count", "500", "-q");
    run(crimp, "decompress", "a.csv", "-o", "a.parquet", "-q");
    run(crimp, "compress", "a.csv", "-q");
    assertThat(run(crimp, "view", "a.csv.crimp", "-o", "-", "-q")).contains("three.js authors");
    assertThat(run(crimp, "decompress", "a.csv.crimp", "-o", "-", "-q"))
        .isEqualTo(Files.readString(folder.resolve("a.csv")));
  }

  @Test
  void theCommandStartsFromItsClassArchive() throws Exception {
    String crimp = home.resolve("bin/crimp").toString();
    assertThat(run("env", "JAVA_OPTS=-Xlog:class+load", crimp, "--version"))
        .contains("dev.crimp.cli.Main source: shared objects file");
  }

  @Test
  void theZipHoldsWhatTheTarDoes() throws Exception {
    List<String> names =
        run("tar", "-tzf", ARCHIVE + ".tar.gz").lines().filter(n -> !n.endsWith("/")).toList();
    try (ZipFile zip = new ZipFile(ARCHIVE + ".zip")) {
      assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .containsExactlyInAnyOrderElementsOf(names);
    }
    for (String name :
        List.of(
            "LICENSE",
            "README.md",
            "docs/cli.md",
            "spark/crimp-spark.jar",
            "spark/crimp-spark-3.5.jar")) {
      assertThat(home.resolve(name)).isNotEmptyFile();
    }
    assertThat(Files.readString(home.resolve("bin/crimp.cmd")).split("\n"))
        .allMatch(line -> line.endsWith("\r"));
  }

  @Test
  void everyLibraryHasItsLicenceText() throws IOException {
    List<String> rows = Files.readAllLines(home.resolve("THIRD-PARTY.md"));
    List<Path> libraries =
        jars().stream().filter(jar -> !jar.getFileName().toString().startsWith("crimp-")).toList();
    assertThat(libraries).isNotEmpty();
    for (Path jar : libraries) {
      String name = "`" + jar.getFileName().toString().replaceAll("-\\d.*", "`");
      List<String> own =
          rows.stream().filter(row -> row.startsWith("| `") && row.contains(name)).toList();
      assertThat(own).as("the row of %s in THIRD-PARTY.md", name).hasSize(1);
      String[] cells = own.get(0).split("\\|", -1);
      String texts = licenceTexts(jar, cells[4]).replaceAll("\\s+", " ");
      assertThat(LICENCE_WORDS.entrySet())
          .filteredOn(licence -> cells[3].contains(licence.getKey()))
          .as("the licences of %s", name)
          .isNotEmpty()
          .allMatch(licence -> texts.contains(licence.getValue()));
    }
  }

  /** Returns the texts at the places that a cell of the table names. */
  private static String licenceTexts(Path jar, String places) throws IOException {
    StringBuilder texts = new StringBuilder();
    for (MatchResult place : Pattern.compile("`(.+?)`").matcher(places).results().toList()) {
      if (!place.group(1).equals("META-INF")) {
        texts.append(Files.readString(home.resolve(place.group(1))));
        continue;
      }
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (entry.getName().startsWith("META-INF/LICENSE")) {
            texts.append(
                new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
          }
        }
      }
    }
    return texts.toString();
  }

  @Test
  void theNoticeNamesTheBundledVersionOfLaszip4j() throws IOException {
    String notice = Files.readString(home.resolve("THIRD-PARTY.md"));
    assertThat(jars().stream().map(jar -> jar.getFileName().toString()))
        .filteredOn(name -> name.startsWith("laszip4j"))
        .singleElement()
        .satisfies(name -> assertThat(notice).contains("`lib/" + name + "`"));
  }

  @Test
  void bashCompletesCommandsOptionsValuesAndFiles() throws Exception {
    assertThat(complete("dec")).containsExactly("decompress");
    assertThat(complete("cat --sal")).containsExactly("--salvage");
    assertThat(complete("compress a.csv --format c"))
        .containsExactly("crimp", "cascaded", "cloudini");
    assertThat(complete("decompress --to c")).contains("csv").doesNotContain("crimp");
    assertThat(complete("compress --type f")).containsExactly("f16", "f32", "f64");
    assertThat(complete("compress a.csv too")).containsExactly("tools");
    assertThat(complete("compress a.csv -o too")).containsExactly("tools");
  }

  @Test
  void theLibrariesAreModulesThatShareNoPackage() throws IOException {
    Path[] ours =
        jars().stream()
            .filter(jar -> jar.getFileName().toString().startsWith("crimp-"))
            .toArray(Path[]::new);
    var modules = ModuleFinder.of(ours).findAll();
    assertThat(modules.stream().map(module -> module.descriptor().name()))
        .containsExactlyInAnyOrder(
            "dev.crimp.core",
            "dev.crimp.tables",
            "dev.crimp.columnar",
            "dev.crimp.points",
            "dev.crimp.voxels");
    assertThat(modules.stream().flatMap(module -> module.descriptor().packages().stream()))
        .doesNotHaveDuplicates();
  }

  private static List<Path> jars() throws IOException {
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      return jars.toList();
    }
  }

  private static List<String> complete(String words) throws Exception {
    String script =
        """
        source "$0"
        COMP_LINE="crimp $1" COMP_WORDS=(crimp $1)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_crimp 2>/dev/null
        printf '%s\\n' "${COMPREPLY[@]}"
        """;
    String file = home.resolve("completion/crimp.bash").toString();
    return run("bash", "-c", script, file, words).lines().toList();
  }

  /** Checks that a program succeeds with nothing on standard error, and returns its output. */
  private static String run(String... command) throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("JAVA_HOME", JDK.toString());
    int exit = builder.start().waitFor();
    assertThat(Files.readString(err)).as(String.join(" ", command)).isEmpty();
    assertThat(exit).isZero();
    return Files.readString(out);
  }
}
