package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Runs copies of the launchers, through links, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest extends CommandFixture {
  private static final String APP = "crimp-cli/src/main/app/bin/crimp";
  private static final String SOURCE = "my project/crimp-cli/src/main/Main.java";

  /** Prints its arguments. Asked to prepare a class archive, it makes the files and succeeds. */
  private static final String JAVA =
      """
      #!/bin/sh
      printf '%s\\n' "$@"
      for word; do
        case $word in
          -XX:DumpLoadedClassList=* | -DZstdNativePath=*work* | -XX:SharedArchiveFile=*work*)
            echo made >"${word#*=}" && code=0 ;;
        esac
      done
      exit ${code:-7}
      """;

  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void layOutAProjectAndAnInstall() throws IOException {
    for (String file :
        List.of(
            "my project/pom.xml",
            "my project/crimp-cli/pom.xml",
            SOURCE,
            "my install/crimp-cli.jar",
            "my install/lib/crimp-core-1.2.jar")) {
      write(file, "");
    }
    script("my project/crimp", Files.readString(Path.of("..", "crimp")));
    script("my project/" + APP, Files.readString(Path.of("..", APP)));
    script("my install/bin/crimp", Files.readString(Path.of("..", APP)));
    Files.createSymbolicLink(folder.resolve("checkout"), Path.of("my project", "crimp"));
    Files.createSymbolicLink(folder.resolve("installed"), Path.of("my install", "bin", "crimp"));
    script("jdk/bin/java", JAVA);
    script(
        "bin/mvn", "#!/bin/sh\necho noise\ncd crimp-cli/target\nmkdir lib\ntouch crimp-cli.jar\n");
    environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    environment.put("HOME", folder.resolve("home").toString());
    environment.put("JAVA_HOME", folder.resolve("jdk").toString());
    environment.put("JAVA_OPTS", "-Xmx1g -Da=*");
  }

  @Test
  void itBuildsOnceAndPassesEverythingOn() throws Exception {
    Result first = launch("checkout");
    assertThat(first.exit()).isEqualTo(7);
    assertThat(first.err()).contains("building");
    assertThat(first.out())
        .contains("\n-Xmx1g\n-Da=*\n-jar\n")
        .endsWith("/crimp-cli.jar\ncat\na b*.csv\n")
        .doesNotContain("noise");
    assertThat(launch("checkout").err()).isEmpty();

    Files.setLastModifiedTime(folder.resolve(SOURCE), FileTime.from(Instant.now().plusSeconds(60)));
    assertThat(launch("checkout").err()).contains("building");
  }

  @Test
  void onlyViewBuildsThePage() throws Exception {
    script(
        "bin/mvn", Files.readString(folder.resolve("bin/mvn")) + "echo \"$@\" >../../../asked\n");

    launch("checkout");
    assertThat(text("asked")).contains("crimp-cli").doesNotContain("crimp-web");
    assertThat(launch("checkout", "view").err()).contains("building");
    assertThat(text("asked")).contains("crimp-web");
    assertThat(launch("checkout", "view").err()).isEmpty();
    assertThat(launch("checkout").err()).isEmpty();
  }

  @Test
  void aFailedBuildShowsItsLog() throws Exception {
    script("bin/mvn", "#!/bin/sh\necho broken\nexit 1\n");
    Result result = launch("checkout");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("broken", "the build failed");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void eachJdkHasItsOwnClassArchiveInTheInstall() throws Exception {
    String first = classArchive();
    assertThat(first).contains("/my install/cache/1.2-");
    assertThat(classArchive()).isEqualTo(first);

    script("jdk/bin/java", JAVA + "# An update in the same place.\n");
    assertThat(classArchive()).isNotEmpty().isNotEqualTo(first);
  }

  @Test
  void anInstallThatTakesNoCacheUsesAPrivateFolderOfTheUser() throws Exception {
    blockTheInstallsCache();
    assertThat(classArchive()).startsWith(folder + "/home/.cache/crimp/1.2-");
    assertThat(Files.getPosixFilePermissions(folder.resolve("home/.cache/crimp")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));

    environment.put("XDG_CACHE_HOME", folder.resolve("other").toString());
    assertThat(classArchive()).startsWith(folder + "/other/crimp/1.2-");
  }

  @Test
  void itRunsWithNoCacheIfThereIsNoSafePlaceOrNoneIsWanted() throws Exception {
    environment.put("CRIMP_CACHE", "off");
    assertThat(classArchive()).isEmpty();
    environment.remove("CRIMP_CACHE");

    blockTheInstallsCache();
    Files.createDirectories(folder.resolve("home/.cache"));
    Files.createSymbolicLink(folder.resolve("home/.cache/crimp"), folder.resolve("bin"));
    assertThat(classArchive()).isEmpty();
    environment.remove("HOME");
    assertThat(classArchive()).isEmpty();
  }

  @Test
  void theUsersCollectorReplacesOurs() throws Exception {
    assertThat(launch("installed").out()).contains("/my install/conf/gc.options\n");
    environment.put("JAVA_OPTS", "-XX:+UseZGC");
    assertThat(launch("installed").out()).contains("UseZGC").doesNotContain("gc.options");
  }

  @Test
  void anOldJavaIsNamed() throws Exception {
    script("jdk/bin/java", "#!/bin/sh\necho java.lang.UnsupportedClassVersionError >&2\nexit 1\n");
    Result result = launch("installed");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("too old", "17").hasLineCount(1);
  }

  /** A file in the folder's place stops root too, which permissions would not. */
  private void blockTheInstallsCache() throws IOException {
    write("my install/cache", "");
  }

  /** Returns the class archive that a quiet run of the install is given, or the empty string. */
  private String classArchive() throws IOException, InterruptedException {
    Result result = launch("installed");
    assertThat(result.exit()).isEqualTo(7);
    assertThat(result.err()).isEmpty();
    String option = "-XX:SharedArchiveFile=";
    return result
        .out()
        .lines()
        .filter(word -> word.startsWith(option))
        .map(word -> word.substring(option.length()))
        .findFirst()
        .orElse("");
  }

  private void script(String name, String text) throws IOException {
    write(name, text);
    assertThat(folder.resolve(name).toFile().setExecutable(true)).isTrue();
  }

  private Result launch(String link) throws IOException, InterruptedException {
    return launch(link, "cat");
  }

  private Result launch(String link, String command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve(link).toString(), command, "a b*.csv")
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return new Result(builder.start().waitFor(), bytes("out"), text("err"));
  }
}
