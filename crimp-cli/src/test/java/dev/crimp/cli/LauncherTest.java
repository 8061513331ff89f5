package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Runs a copy of the launcher, through a link, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest extends CommandFixture {
  private static final String SOURCE = "my project/crimp-cli/src/main/Main.java";

  @BeforeEach
  void layOutAProject() throws IOException {
    for (String file : List.of("my project/pom.xml", "my project/crimp-cli/pom.xml", SOURCE)) {
      write(file, "");
    }
    script("my project/crimp", Files.readString(Path.of("..", "crimp")));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my project", "crimp"));
    script("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"\nexit 7\n");
    script(
        "bin/mvn", "#!/bin/sh\necho noise\ncd crimp-cli/target\nmkdir lib\ntouch crimp-cli.jar\n");
  }

  @Test
  void itBuildsOnceAndPassesEverythingOn() throws Exception {
    Result first = launch();
    assertThat(first.exit()).isEqualTo(7);
    assertThat(first.err()).contains("building");
    assertThat(first.out())
        .contains("\n-Xmx1g\n-Da=*\n-jar\n")
        .endsWith("/crimp-cli.jar\ncat\na b*.csv\n")
        .doesNotContain("noise");
    assertThat(launch().err()).isEmpty();

    Files.setLastModifiedTime(folder.resolve(SOURCE), FileTime.from(Instant.now().plusSeconds(60)));
    assertThat(launch().err()).contains("building");
  }

  @Test
  void aFailedBuildShowsItsLog() throws Exception {
    script("bin/mvn", "#!/bin/sh\necho broken\nexit 1\n");
    Result result = launch();
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("broken", "the build failed");
    assertThat(result.out()).isEmpty();
  }

  private void script(String name, String text) throws IOException {
    write(name, text);
    assertThat(folder.resolve(name).toFile().setExecutable(true)).isTrue();
  }

  private Result launch() throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve("link").toString(), "cat", "a b*.csv")
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g -Da=*");
    return new Result(builder.start().waitFor(), bytes("out"), text("err"));
  }
}
