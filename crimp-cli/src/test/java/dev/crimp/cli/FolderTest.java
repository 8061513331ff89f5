package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder comes back whole and under its names, or the command says what is missing. */
class FolderTest extends CommandFixture {
  private static String lastLine(Result result) {
    List<String> lines = result.err().lines().toList();
    return lines.get(lines.size() - 1);
  }

  private void shell(String line) throws Exception {
    Process shell = new ProcessBuilder("sh", "-c", line).directory(folder.toFile()).start();
    assumeTrue(shell.waitFor() == 0);
  }

  @Test
  void plainFilesAreConvertedWhereNoneIsCompressed() throws IOException {
    write("days/a.csv", "n,v\n1,2\n");
    write("days/late/b.csv", "n,v\n3,4.5\n");
    write("days/README", "Two days");
    assertThat(run("decompress @days/late -o @none").err()).contains("holds no compressed file");
    assertThat(ok("decompress @days --to parquet -o @all").err()).contains("2 files done, 1 left");
    assertThat(ok("cat @all").out()).isEqualTo("n,v\n1,2.0\n3,4.5\n");
    ok("compress @days/late/b.csv");
    ok("decompress @days --to parquet -o @some");
    assertThat(files())
        .filteredOn(name -> name.endsWith(".parquet"))
        .containsExactly("all/a.parquet", "all/late/b.parquet", "some/late/b.parquet");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNamedPipeIsPlottedAsAFileIs() throws Exception {
    write("a.xyz", "1 2 3\n4 5.5 6\n7 8 9.5\n");
    ok("info @a.xyz --plot @file.png");
    shell("mv a.xyz b; mkfifo a.xyz; timeout 60 sh -c 'cat b > a.xyz' > /dev/null 2>&1 &");
    ok("info @a.xyz --plot @pipe.png");
    assertThat(bytes("pipe.png")).isEqualTo(bytes("file.png"));
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void eachFileLeftOutIsNamedEvenWhenQuiet() throws Exception {
    for (String name : List.of("a.csv", ".hidden.csv", ".git/config", "notes.pco")) {
      write("in/" + name, TABLE);
    }
    Files.createSymbolicLink(folder.resolve("in/up"), Path.of(".."));
    Files.createSymbolicLink(folder.resolve("in/dangling"), Path.of("nothing"));
    shell("mkfifo in/pipe");
    Result result = ok("compress @in -o @out --verify --quiet");
    for (String name : List.of(".hidden.csv", ".git", "notes.pco", "up", "dangling", "pipe")) {
      assertThat(result.err()).contains("in/" + name + ": warning: left out");
    }
    assertThat(lastLine(result)).contains("1 file done, 6 left out").doesNotContain("verified");
    assertThat(lastLine(ok("verify @out"))).isEqualTo("out: 1 file verified, none left out");
    write("out/readme", "text");
    for (String line : List.of("verify @out --quiet", "decompress @out -o @back --quiet")) {
      assertThat(ok(line).err()).contains("out/readme: warning: left out", "1 left out");
    }
  }

  @Test
  void aFolderWithAFailureIsNotCalledVerified() throws IOException {
    write("in/a.csv", TABLE);
    assertThat(lastLine(ok("compress @in -o @good --verify"))).contains("and verified");
    write("in/b.npy", "not an array");
    assertThat(lastLine(run("compress @in -o @out --verify")))
        .contains("1 failed")
        .doesNotContain("verified");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-o @all.crimp --verify", "-o @packed --format cloudini"})
  void aBagFoldersOtherFilesAreNamed(String options) throws IOException {
    write("run/a.mcap", SampleBags.bag(1, 0, SampleBags.cloud(90, 1, 1)));
    write("run/metadata.yaml", SampleBags.yaml(SampleBags.PLAIN, "a.mcap", "a.mcap"));
    write("run/calibration.yaml", "fx: 1");
    Result result = ok("compress @run " + options);
    assertThat(result.err()).containsOnlyOnce("run/calibration.yaml: warning: left out");
    assertThat(lastLine(result)).contains("2 files done, 1 left out");
    assertThat(result.err()).doesNotContain("verified");
  }

  @Test
  void filesAndEmptyFoldersComeBackUnderTheirOwnNames() throws IOException {
    List<String> names =
        List.of("Makefile", "t", "t.csv", "U.CSV", "t.txt", "d/t.", "not.csv.gz", "scan.laz");
    for (String name : names) {
      write("in/" + name, "a\tb\n1\t" + name.length() + "\n");
    }
    write("points.csv", "x,y,z\n1,2,3\n");
    ok("decompress @points.csv -o @in/scan.las");
    write("in/t.csv.gz", gzip(TABLE.getBytes(UTF_8)));
    Files.createDirectories(folder.resolve("in/empty/too"));
    ok("compress @in -o @out --verify");
    ok("decompress @out -o @back");
    for (String name : names) {
      assertThat(bytes("back/" + name)).as(name).isEqualTo(bytes("in/" + name));
    }
    assertThat(bytes("back/scan.las")).isEqualTo(bytes("in/scan.las"));
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes("back/t.csv.gz")))) {
      assertThat(in.readAllBytes()).isEqualTo(TABLE.getBytes(UTF_8));
    }
    assertThat(folder.resolve("back/empty/too")).isEmptyDirectory();
    ok("decompress @out/Makefile.crimp");
    assertThat(folder.resolve("out/Makefile.tsv")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "decompress @out --to npy -o @back",
    "decompress @out --to npy",
    "decompress @out/0.csv.crimp @out/t.crimp @out/t.csv.crimp -o @back",
    "decompress @out @other -o @back"
  })
  void aClashIsRefusedBeforeAnythingIsWritten(String line) throws IOException {
    for (String name : List.of("0.csv", "t", "t.csv")) {
      write("in/" + name, "a,b\n1,2\n");
    }
    ok("compress @in -o @out");
    write("other/t/x.csv.crimp", bytes("out/t.crimp"));
    assertThat(fails(1, line + " --force")).contains("nothing is written");
    assertThat(folder.resolve("back")).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameInAnotherEncodingIsGivenAsTheCause() throws Exception {
    assumeTrue(!System.getProperty("sun.jnu.encoding").contains("8859"));
    write("in/a.csv", TABLE);
    shell("cp in/a.csv \"in/$(printf 'caf\\351.csv')\"");
    Result result = run("compress @in -o @out");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("the locale's encoding", "1 file done, 0 left out, 1 failed");
    String garbled = "@caf" + (char) 0xFFFD;
    assertThat(fails(1, "cat " + garbled)).contains("the locale's encoding");
    assertThat(fails(1, "compress @in/a.csv -o " + garbled)).contains("the locale's encoding");
  }
}
