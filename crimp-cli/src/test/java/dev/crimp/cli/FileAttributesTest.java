package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.io.Destination;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An output has its input's time and no wider access, and exists only if the input held still. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class FileAttributesTest extends CommandFixture {
  private static final FileTime THEN = FileTime.fromMillis(1_000_000_000_000L);

  private void chmod(String name, String mode) throws IOException {
    Files.setPosixFilePermissions(folder.resolve(name), PosixFilePermissions.fromString(mode));
  }

  private String mode(String name) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name)));
  }

  private void writeBag() throws IOException {
    write("run/a.mcap", SampleBags.bag(1, 0, SampleBags.cloud(90, 1, 1)));
    write("run/metadata.yaml", SampleBags.yaml(SampleBags.PLAIN, "a.mcap", "a.mcap"));
  }

  @Test
  void theTimeAndExecuteBitsGoBothWays() throws IOException {
    write("t.csv", TABLE);
    chmod("t.csv", "rwx------");
    Files.setLastModifiedTime(folder.resolve("t.csv"), THEN);
    ok("compress @t.csv --verify");
    ok("decompress @t.csv.crimp -o @back.csv.gz");
    for (String name : List.of("t.csv.crimp", "back.csv.gz")) {
      assertThat(Files.getLastModifiedTime(folder.resolve(name))).isEqualTo(THEN);
      assertThat(mode(name)).isEqualTo("rwx------");
    }
  }

  @Test
  void aPrivateFolderStaysPrivate() throws IOException {
    write("in/secret/t.csv", TABLE);
    chmod("in/secret", "rwx------");
    ok("compress @in -o @out");
    ok("decompress @out -o @back");
    assertThat(mode("back/secret")).isEqualTo("rwx------");
    chmod("out/secret", "rwxr-xr-x");
    ok("compress @in -o @out --force");
    assertThat(mode("out/secret/t.csv.crimp")).isEqualTo("rw-------");
  }

  @Test
  void aPrivateBagFolderStaysPrivate() throws IOException {
    writeBag();
    chmod("run", "rwx------");
    ok("compress @run -o @all.crimp");
    ok("compress @run -o @packed --format cloudini");
    assertThat(mode("all.crimp")).isEqualTo("rw-------");
    assertThat(mode("packed")).isEqualTo("rwx------");
    assertThat(fails(1, "compress @run -o @run/a.mcap --format cloudini --force"))
        .contains("is the input");
  }

  @Test
  void anotherGroupIsKept() throws IOException {
    write("in/t.csv", TABLE);
    chmod("in/t.csv", "rw-r-----");
    try {
      Files.setAttribute(folder.resolve("in"), "unix:gid", 4321);
      Files.setAttribute(folder.resolve("in/t.csv"), "unix:gid", 4321);
    } catch (FileSystemException e) {
      abort("this user cannot give a file to another group");
    }
    ok("compress @in -o @out");
    assertThat(Files.getAttribute(folder.resolve("out"), "unix:gid")).isEqualTo(4321);
    assertThat(Files.getAttribute(folder.resolve("out/t.csv.crimp"), "unix:gid")).isEqualTo(4321);
    assertThat(mode("out/t.csv.crimp")).matches("rw-.-----");
  }

  @ParameterizedTest
  @CsvSource({
    "t.csv, t.csv, -1",
    "t.csv, t.csv, 0",
    "t.csv, t.csv, 1",
    "run, run/a.mcap, 1",
    "run, run/metadata.yaml, 0"
  })
  void anInputThatChangesAtTheLastMomentLeavesNoOutput(String name, String changed, int growth)
      throws IOException {
    write("t.csv", TABLE);
    writeBag();
    Path path = folder.resolve(changed);
    Files.setLastModifiedTime(path, THEN);
    List<String> before = files();
    try (OpenFile file = OpenFile.of(Input.of(folder.resolve(name)).named(name));
        Destination output = Destination.open(Output.of(folder.resolve("out")), file.input())) {
      output.stream().write(1);
      write(changed, new byte[bytes(changed).length + growth]);
      if (growth != 0) {
        Files.setLastModifiedTime(path, THEN);
      }
      assertThatThrownBy(output::commit).hasMessageContaining(changed + ": it changed");
    }
    assertThat(files()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"compress @t.csv -o -", "decompress @t.csv --to tsv -o -", "cat @t.csv"})
  void aCommandFailsIfItsInputIsCut(String line) throws IOException {
    write("t.csv", TABLE);
    OutputStream cutting =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            FileAttributesTest.this.write("t.csv", "id\n");
          }
        };
    Result result = run(line, cutting);
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("t.csv: it changed while it was read");
  }
}
