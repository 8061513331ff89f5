package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.crimp.Mode;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.file.ReadOptions;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.pack.Item;
import dev.crimp.internal.pack.Label;
import dev.crimp.internal.pack.Packer;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.io.Output;
import dev.crimp.table.Batch;
import dev.crimp.table.BatchReader;
import dev.crimp.table.Entry;
import dev.crimp.table.Selection;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder as one file, and back. */
class PackTest extends CommandFixture {
  /** Returns every path below a folder with its mode, time and content. */
  private Map<String, String> snapshot(String name) throws IOException {
    Map<String, String> all = new TreeMap<>();
    Path top = folder.resolve(name);
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path path : paths.toList()) {
        all.put(
            top.relativize(path).toString(),
            Files.isSymbolicLink(path)
                ? "-> " + Files.readSymbolicLink(path)
                : Files.getAttribute(path, "unix:mode")
                    + " "
                    + Files.getLastModifiedTime(path)
                    + (Files.isDirectory(path)
                        ? ""
                        : SharedFiles.sha256(Files.readAllBytes(path))));
      }
    }
    return all;
  }

  private void roundTrip(String options) throws IOException {
    ok("compress @in --pack --verify " + options);
    ok("decompress @in.crimp -o @out");
    assertThat(snapshot("out")).isEqualTo(snapshot("in"));
  }

  private void setMode(String name, String mode) throws IOException {
    Files.setPosixFilePermissions(folder.resolve(name), PosixFilePermissions.fromString(mode));
  }

  private void writeMixed() throws IOException {
    write("in/t.csv", TABLE);
    write("in/.hidden/run.sh", "#!/bin/sh\necho a,b\n");
    write("in/a\\b", noise(3000));
    write("in/empty", "");
    write("in/header.csv", "a,b\n");
    write("in/t.csv.gz", gzip(bytes("in/t.csv")));
    ok("compress @in/t.csv");
    ok("decompress @in/t.csv --columns id -o @in/deep.npy");
    write("in/cut.npy", Arrays.copyOf(bytes("in/deep.npy"), 130));
    Files.createDirectories(folder.resolve("in/x/nothing"));
    Files.createSymbolicLink(folder.resolve("in/x/up"), Path.of("../.."));
    Files.createSymbolicLink(folder.resolve("in/dangling"), Path.of("/no/such/file"));
    setMode("in/.hidden/run.sh", "rwxr-x---");
    setMode("in/.hidden", "rwx------");
    setMode("in/t.csv", "r--r--r--");
    Files.setLastModifiedTime(
        folder.resolve("in/x"), FileTime.from(Instant.parse("1999-12-31T23:59:58.123456789Z")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--mode fast --threads 1", "--mode small --threads 3"})
  void everythingComesBackWithItsTimeAndMode(String options) throws IOException {
    writeMixed();
    roundTrip(options);
    assertThat(Files.getPosixFilePermissions(folder.resolve("in.crimp")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(ok("verify @in.crimp --against @in").out()).contains("the same names and bytes");
    assertThat(ok("verify @in.crimp").out()).contains("every checksum");
  }

  /** The hash is that of every name, mode, time and content, as they were packed. */
  @Test
  void theGoldenFilesStillComeBack() throws IOException {
    for (String name : List.of("pack.crimp", "npz.crimp", "npz-repacked.crimp")) {
      try (InputStream in = PackTest.class.getResourceAsStream("/golden/v2/" + name)) {
        write(name, in.readAllBytes());
      }
    }
    ok("decompress @pack.crimp -o @out");
    assertThat(SharedFiles.sha256(snapshot("out").toString().getBytes(StandardCharsets.UTF_8)))
        .isEqualTo("328be998c066112d10faa70d2fcd7e15fd71a15dfeb108debf4893c315de1611");
    assertThat(ok("decompress @npz.crimp -o -").bytes()).isEqualTo(bytes("out/arrays.npz"));
    assertThat(ok("cat @npz-repacked.crimp").out()).isEqualTo("value\n0\n1\n2\n");
  }

  @Test
  void anEmptyFolderComesBack() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    roundTrip("");
  }

  @Test
  void pipesWorkBothWaysAndTheBytesDoNotDependOnTheThreads() throws IOException {
    writeMixed();
    Result packed = ok("compress @in --pack -o - --threads 1");
    assertThat(packed.err()).contains("cut.npy: kept as plain bytes", "cut short");
    stdin = packed.bytes();
    assertThat(ok("compress @in --pack -o - --threads 4").bytes()).isEqualTo(stdin);
    ok("decompress - -o @out");
    assertThat(snapshot("out")).isEqualTo(snapshot("in"));
    assertThat(ok("cat - --entry t.csv").out()).isEqualTo(TABLE);
    assertThat(fails(2, "decompress -")).contains("-o must name");
    assertThat(fails(2, "decompress - -o -")).contains("--entry");
  }

  @Test
  void anEntryServesEveryCommand() throws IOException {
    writeMixed();
    ok("compress @in --pack");
    assertThat(ok("info @in.crimp").out())
        .containsPattern("t.csv +csv +\\d+ +3\n")
        .contains("link to ../..");
    assertThat(ok("info @in.crimp --json").out())
        .contains("{\"name\": \"x/nothing\", \"type\": \"folder\"");
    assertThat(ok("info @in.crimp --entry t.csv").out()).contains("3 rows and 3 columns");
    for (String name : List.of("t.csv", "t.csv.gz", "t.csv.crimp", "./t.csv")) {
      assertThat(ok("cat @in.crimp --columns id --rows 1: --entry " + name).out())
          .isEqualTo("id\n2\n3\n");
    }
    for (String name : List.of("t.csv", "t.csv.gz", "deep.npy", "empty")) {
      ok("decompress @in.crimp --entry " + name);
      assertThat(bytes(name)).isEqualTo(bytes("in/" + name));
      ok("verify @in.crimp --against @in --entry " + name);
    }
    ok("decompress @in.crimp --entry t.csv -o @t.parquet");
    ok("compress @in.crimp --entry t.csv --verify");
    assertThat(ok("decompress @t.csv.crimp -o -").out()).isEqualTo(TABLE);
    assertThat(fails(1, "cat @in.crimp --entry none")).contains("no entry 'none'");
    assertThat(fails(1, "cat @in.crimp --entry x")).contains("a folder");
    assertThat(fails(2, "cat @in.crimp")).contains("--entry");
    assertThat(fails(2, "cat @t.csv --entry a")).contains("packed folder");
    assertThat(fails(2, "compress @in --pack --reorder")).contains("--reorder");
    assertThat(fails(2, "compress @t.csv --pack")).contains("one folder");
  }

  @Test
  void theLibraryPacksListsReadsAndUnpacks() throws IOException {
    write("in/sub/t.csv", TABLE);
    Path pack = folder.resolve("p.crimp");
    ReadOptions whole = ReadOptions.DEFAULT.withKind(FileKind.FOLDER);
    try (DataFile in = CrimpFiles.open(Input.of(folder.resolve("in")), whole, Context.DEFAULT)) {
      in.plan(FileKind.CRIMP).verified().writeTo(Output.of(pack));
    }
    try (DataFile in = CrimpFiles.open(Input.of(pack))) {
      assertThat(in.describe().entries())
          .extracting(Entry::name)
          .containsExactly("sub", "sub/t.csv");
      in.restore().writeTo(Output.folder(folder.resolve("out")));
    }
    assertThat(snapshot("out")).isEqualTo(snapshot("in"));
    ReadOptions one = ReadOptions.DEFAULT.with(Option.ENTRY, "sub/t.csv");
    try (DataFile in = CrimpFiles.open(Input.of(pack), one, Context.DEFAULT);
        BatchReader rows = in.scan(Selection.ALL)) {
      Batch batch = rows.next();
      assertThat(batch.column("id").getLong(2)).isEqualTo(3);
    }
  }

  /** Each file has a spelling, a scale and null words of its own, and some have other types. */
  private static String day(SplittableRandom random, int rows) {
    String[] nulls = {"", "NA", "null"};
    String missing = nulls[random.nextInt(nulls.length)];
    String end = random.nextInt(5) == 0 ? "\r\n" : "\n";
    int places = random.nextInt(4);
    int odd = random.nextInt(12);
    StringBuilder text = new StringBuilder("id,value,city,note" + end);
    for (int row = 0; row < rows; row++) {
      text.append(
          odd == 0 ? "00" + row : odd == 1 ? String.valueOf(Long.MAX_VALUE - row) : "" + row);
      text.append(',');
      text.append(
          random.nextInt(9) == 0
              ? missing
              : odd == 2
                  ? random.nextInt(99) + "e-3"
                  : BigDecimal.valueOf(random.nextInt(2000) - 900, places).toPlainString());
      text.append(odd == 3 ? ",\"c " : ",c")
          .append(random.nextInt(5))
          .append(odd == 3 ? "\"," : ",");
      text.append(odd == 4 ? "2024-01-0" + (1 + row % 9) : odd == 5 ? "seen" : "");
      text.append(odd == 6 && row == rows - 1 ? "" : odd == 7 && row == 1 ? ",more" + end : end);
    }
    return text.toString();
  }

  @Test
  void likeTablesShareChunksAndKeepTheirOwnTypes() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 300; i++) {
      write("in/d" + i + ".csv", day(random, 2 + random.nextInt(20)));
    }
    roundTrip("");
    try (ContainerFile pack = ContainerFile.open(folder.resolve("in.crimp"))) {
      assertThat(pack.streams().stream().mapToInt(stream -> stream.chunks().size()).sum())
          .isLessThan(10);
    }
    long apart = 0;
    for (int i = 0; i < 30; i++) {
      String name = "d" + i + ".csv";
      apart += ok("compress @in/" + name + " -o -").bytes().length;
      assertThat(ok("decompress @in.crimp --to arrow -o - --entry " + name).bytes())
          .isEqualTo(ok("decompress @in/" + name + " --to arrow -o -").bytes());
    }
    assertThat(Files.size(folder.resolve("in.crimp"))).isLessThan(10 * apart / 2);
  }

  @Test
  void framesShareOneChunkAndAreRoundedOnRequest() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    for (int frame = 0; frame < 4; frame++) {
      StringBuilder points = new StringBuilder("x,y,z\n");
      for (int i = 0; i < 400 + frame; i++) {
        points.append(i / 7.0f + "," + (float) random.nextDouble() + "," + frame + ".5\n");
      }
      write("points.csv", points.toString());
      Files.createDirectories(folder.resolve("in"));
      ok("decompress @points.csv --type f32 -o @in/" + frame + ".pcd");
    }
    write("in/notes.csv", TABLE);
    roundTrip("");
    try (ContainerFile pack = ContainerFile.open(folder.resolve("in.crimp"))) {
      assertThat(pack.streams().get(0).chunks()).extracting(Chunk::rows).containsExactly(1606);
    }
    assertThat(ok("compress @in --pack -o @r.crimp --resolution 0.25 --verify").err())
        .contains("0.pcd and 3 more: within the resolution");
    ok("verify @r.crimp --against @in");
    String x = ok("cat @r.crimp --entry 2.pcd --columns x --rows 1:2").out().substring(2);
    assertThat(Double.parseDouble(x)).isCloseTo(0.25, within(1e-6));
    assertThat(ok("compress @in --pack -o - --resolution w=1").err())
        .contains("had no effect on 'w'");
  }

  @Test
  void kindsWhoseCompressionIsRedoneAreNamed() throws IOException {
    write("t.csv", TABLE);
    write("in/b.mcap", SampleBags.bag(1, 5, SampleBags.cloud(300, 0, 1)));
    ok("decompress @t.csv -o @in/t.parquet");
    assertThat(ok("compress @in --pack --verify").err())
        .contains("b.mcap and 1 more", "not the very bytes");
    assertThat(ok("decompress @in.crimp -o @out").err()).contains("b.mcap and 1 more");
    assertThat(ok("cat @out/t.parquet").out()).isEqualTo(ok("cat @in/t.parquet").out());
    ok("verify @in.crimp --entry b.mcap --against @out/b.mcap");
  }

  @Test
  void aComparisonFindsEachDifference() throws IOException {
    writeMixed();
    ok("compress @in --pack");
    write("in/more", "1");
    assertThat(fails(1, "verify @in.crimp --against @in")).contains("lacks in/more");
    Files.move(
        folder.resolve("in/more"), folder.resolve("in/empty"), StandardCopyOption.REPLACE_EXISTING);
    assertThat(fails(1, "verify @in.crimp --against @in")).contains("in/empty at byte 0");
    Files.delete(folder.resolve("in/dangling"));
    assertThat(fails(1, "verify @in.crimp --against @in")).contains("has no dangling");
    Files.createSymbolicLink(folder.resolve("in/dangling"), Path.of("other"));
    assertThat(fails(1, "verify @in.crimp --against @in")).contains("is not the link");
  }

  @Test
  void aLargeFileSpansGroupsAndDamageCostsOnlyItsOwn() throws IOException {
    write("in/a.csv", TABLE);
    write("in/large", noise(18_000_000));
    write("in/z.csv", TABLE);
    roundTrip("--mode fast");
    byte[] pack = bytes("in.crimp");
    pack[12_000_000] ^= 1;
    write("bad.crimp", pack);
    assertThat(ok("cat @bad.crimp --entry z.csv").out()).isEqualTo(TABLE);
    assertThat(run("decompress @bad.crimp -o @stopped").exit()).isEqualTo(1);
    assertThat(snapshot("stopped")).doesNotContainKey("large");
    Result salvaged = run("decompress @bad.crimp -o @rest --salvage");
    assertThat(salvaged.exit()).isEqualTo(1);
    assertThat(salvaged.err()).contains("large is left out");
    Map<String, String> whole = snapshot("in");
    whole.remove("large");
    assertThat(snapshot("rest")).isEqualTo(whole);
  }

  @Test
  void nothingIsReplacedUnaskedOrWrittenThroughALink() throws IOException {
    write("in/a", "new");
    write("in/sub/b", "new");
    write("in/z", "new");
    ok("compress @in --pack");
    write("outside/b", "old");
    Files.createDirectory(folder.resolve("out"));
    Files.createSymbolicLink(folder.resolve("out/z"), folder.resolve("outside/b"));
    assertThat(fails(1, "decompress @in.crimp -o @out")).contains("out/z: already exists");
    Files.createSymbolicLink(folder.resolve("out/sub"), folder.resolve("outside"));
    assertThat(fails(1, "decompress @in.crimp -o @out")).contains("out/sub: already exists");
    ok("decompress @in.crimp -o @out --force");
    assertThat(text("outside/b")).isEqualTo("old");
    assertThat(snapshot("out").get("sub/b")).isEqualTo(snapshot("in").get("sub/b"));
    assertThat(snapshot("out").get("z")).isEqualTo(snapshot("in").get("z"));
  }

  /** An entry as no folder could have it. */
  private record Forged(Label label) implements Item {
    @Override
    public Content table() {
      return null;
    }

    @Override
    public Content bytes() {
      return new Content(new VerbatimSource(new ByteArrayInputStream(new byte[] {'!'})), () -> {});
    }

    @Override
    public String stream(dev.crimp.internal.table.Schema schema) {
      return "bytes";
    }
  }

  /** Names are split at blanks. One ends in / for a folder, or has > before a link's target. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "../outside/b",
        "a/../../outside/b",
        "OUTSIDE/b",
        "a//b",
        "./b",
        "../",
        "a\0b",
        "a a",
        "a/ a",
        "l>OUTSIDE l/b",
        "l>../outside l/ l/b",
        "l>../outside/b l",
        "d/ d/l>../../outside d/l/c/",
        "there/b",
        ">OUTSIDE"
      })
  void noStoredNameLeadsOutside(String names) throws IOException {
    write("outside/b", "old");
    List<Item> items = new ArrayList<>();
    for (String word : names.replace("OUTSIDE", folder + "/outside").split(" ", -1)) {
      String[] parts = word.replaceFirst("/$", "").split(">", -1);
      Label.Type type =
          parts.length > 1
              ? Label.Type.LINK
              : word.endsWith("/") ? Label.Type.FOLDER : Label.Type.FILE;
      items.add(
          new Forged(new Label(parts[0], type, 1, Instant.EPOCH, 0x1FF, parts[parts.length - 1])));
    }
    ByteArrayOutputStream pack = new ByteArrayOutputStream();
    Packer.write(new Origin("folder", new byte[0]), items, Mode.FAST, pack);
    stdin = pack.toByteArray();
    write("bad.crimp", stdin);
    Files.createDirectory(folder.resolve("out"));
    Files.createSymbolicLink(folder.resolve("out/there"), folder.resolve("outside"));
    Map<String, String> before = snapshot("outside");
    fails(1, "decompress @bad.crimp -o @out --force");
    Result piped = run("decompress - -o @out --force");
    assertThat(piped.exit()).isEqualTo(1);
    assertThat(piped.err()).doesNotContain("internal error");
    assertThat(snapshot("outside")).isEqualTo(before);
    assertThat(files()).filteredOn(name -> !name.startsWith("out")).containsExactly("bad.crimp");
  }

  @Test
  void aNameThatNoSystemHoldsIsRefusedBeforeAnyIsWritten() throws IOException {
    Item deep = new Forged(Label.of("a/".repeat(20_000) + "b", Label.Type.FILE, 1));
    ByteArrayOutputStream pack = new ByteArrayOutputStream();
    Packer.write(new Origin("folder", new byte[0]), List.of(deep), Mode.FAST, pack);
    write("bad.crimp", pack.toByteArray());
    assertThat(fails(1, "decompress @bad.crimp -o @out")).contains("a name of 40001 characters");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
