package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.cli.internal.command.TrainingRun;
import dev.crimp.cli.internal.io.Console;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest extends CommandFixture {
  @Test
  void compressKeepsItsInputAndReportsOnOneLine() throws IOException {
    write("t.csv", TABLE);
    Result result = ok("compress @t.csv");
    assertThat(result.err()).matches("t.csv -> t.csv.crimp: 57 B -> \\d+ B \\(.*x\\) in .* s\n");
    assertThat(result.out()).isEmpty();
    assertThat(text("t.csv")).isEqualTo(TABLE);
    Files.delete(folder.resolve("t.csv"));
    assertThat(ok("decompress @t.csv.crimp --quiet").err()).isEmpty();
    assertThat(text("t.csv")).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy"})
  void everyVectorComesBackUnderItsOwnName(String kind) throws IOException {
    Path vectors = SharedFiles.path("vectors/table-files/" + kind);
    ok("compress " + vectors + " -o @packed --verify");
    ok("decompress @packed -o @back");
    try (Stream<Path> originals = Files.list(vectors)) {
      assertThat(originals)
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(bytes("back/" + file.getFileName()))
                      .isEqualTo(Files.readAllBytes(file)));
    }
  }

  @ParameterizedTest
  @CsvSource({"t.csv,'\t'", "t.tsv,','", "t.TXT,'\t'", "t.CSV,;"})
  void aMisleadingExtensionStillGivesTheSameBytes(String name, String separator)
      throws IOException {
    String text = "a,b\r\n1,2\r\n3,4\r\n".replace(",", separator);
    write(name, text);
    ok("compress @" + name + " -o @x.crimp");
    ok("decompress @x.crimp -o @back-" + name);
    assertThat(text("back-" + name)).isEqualTo(text);
  }

  @Test
  void pipesGiveTheSameBytesAsFilesOnAnyThreads() throws IOException {
    ok("sample @t.csv --count 5000");
    ok("compress @t.csv --threads 1");
    stdin = bytes("t.csv");
    stdin = ok("compress - --threads 3").bytes();
    assertThat(stdin).isEqualTo(bytes("t.csv.crimp"));
    assertThat(ok("decompress -").bytes()).isEqualTo(bytes("t.csv"));
    assertThat(ok("info - --json").out()).contains("\"rows\": 5000,");
    assertThat(ok("cat - --rows 1:2 --columns trip_id").out()).isEqualTo("trip_id\n48200002\n");
  }

  @Test
  void contentCountsForMoreThanTheName() throws IOException {
    copyShared("vectors/table-files/npy/half.npy", "array.csv");
    ok("compress @array.csv -o @packed.txt");
    assertThat(ok("info @packed.txt --json").out()).contains("\"crimp\"", "\"f16\"");
  }

  @Test
  void aGzippedTableOfSeveralMembersIsUnwrapped() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(gzip(TABLE.getBytes(UTF_8)));
    members.write(gzip("4,1.00,Bern\n".getBytes(UTF_8)));
    write("t.csv.GZ", members.toByteArray());
    ok("compress @t.csv.GZ --verify");
    ok("decompress @t.csv.GZ.crimp");
    assertThat(text("t.csv")).isEqualTo(TABLE + "4,1.00,Bern\n");
    ok("decompress @t.csv.GZ.crimp -o @again.csv.gz");
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes("again.csv.gz")))) {
      assertThat(in.readAllBytes()).isEqualTo(bytes("t.csv"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"noise", "noise.csv", "noise.tar.gz"})
  void whatIsNoTableComesBackWholeWithANote(String name) throws IOException {
    byte[] content = name.endsWith(".gz") ? gzip(noise(5000)) : noise(5000);
    write(name, content);
    assertThat(ok("compress @" + name + " --verify").err()).contains("note: ");
    ok("decompress @" + name + ".crimp -o @back/");
    assertThat(bytes("back/" + name)).isEqualTo(content);
    assertThat(fails(1, "cat @" + name + ".crimp")).contains("not a table");
  }

  @Test
  void rawValuesMayStartLikeGzip() throws IOException {
    write("v.bin", ints(0x00088B1F, -5, 7));
    ok("compress @v.bin --type i32 --verify");
    assertThat(ok("cat @v.bin.crimp").out()).isEqualTo("value\n559903\n-5\n7\n");
    assertThat(ok("decompress @v.bin.crimp -o -").bytes()).isEqualTo(bytes("v.bin"));
  }

  @Test
  void oneBadFileDoesNotStopTheOthers() throws IOException {
    write("in/a.csv", TABLE);
    write("in/b.npy", "not an array");
    write("in/deep/c.csv", TABLE);
    write("in/.hidden", TABLE);
    Result result = run("compress @in -o @out");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("crimp: in/b.npy: at byte 0: ");
    assertThat(files())
        .filteredOn(name -> name.startsWith("out"))
        .containsExactly("out/a.csv.crimp", "out/deep/c.csv.crimp");
  }

  @Test
  void twoInputsNeverShareAnOutput() throws IOException {
    write("a/t.csv", TABLE);
    write("b/t.csv", "x\n1\n");
    assertThat(fails(1, "compress @a/t.csv @b/t.csv -o @out --force"))
        .contains("a/t.csv", "b/t.csv");
  }

  @Test
  void theLaunchersRehearsalRunsToItsEnd() {
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(log, true, UTF_8);
    int exit = TrainingRun.run(new Console(InputStream.nullInputStream(), log, err, false, false));
    assertThat(exit).as(log.toString(UTF_8)).isZero();
  }

  @Test
  void theSampleDependsOnItsSeedAlone() {
    String sample = ok("sample - --count 200").out();
    assertThat(sample.lines()).hasSize(201);
    assertThat(ok("sample - --count 200 --seed 1").out()).isEqualTo(sample);
    assertThat(ok("sample - --count 200 --seed 2").out()).isNotEqualTo(sample);
  }
}
