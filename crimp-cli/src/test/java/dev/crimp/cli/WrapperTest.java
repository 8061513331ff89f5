package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables inside zstd, xz and bzip2. */
class WrapperTest extends CommandFixture {
  private static final String HEAD = "id,n\n1,2.5\n";

  /** The header and a row, as the formats' own programs write them. */
  private static final Map<String, String> MADE_ELSEWHERE =
      Map.of(
          "zst",
          "28b52ffd200b59000069642c6e0a312c322e350a",
          "xz",
          "fd377a585a000004e6d6b4460200210116000000742fe5a301000a69642c6e0a312c322e"
              + "350a0000ac804c848be199b10001230bc21bfd091fb6f37d010000000004595a",
          "bz2",
          "425a6839314159265359f76a862f000004d90000100005320004212000220698420c9888"
              + "8b6538078bb9229c28487bb5431780");

  private byte[] wrapped(String extension) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(MADE_ELSEWHERE.get(extension));
    write("in/t.csv." + extension, bytes);
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(strings = {"zst", "xz", "bz2"})
  void theContentIsReadFromAFileOrAPipe(String extension) throws IOException {
    byte[] bytes = wrapped(extension);
    String name = "@in/t.csv." + extension;
    assertThat(ok("cat " + name).out()).isEqualTo(HEAD);
    assertThat(ok("info " + name).out()).contains("csv, table of 1 row");
    ok("decompress " + name + " -o @t.parquet." + extension);
    assertThat(Arrays.copyOf(bytes("t.parquet." + extension), 3))
        .isEqualTo(Arrays.copyOf(bytes, 3));
    assertThat(ok("cat @t.parquet." + extension).out()).isEqualTo(HEAD);
    ok("decompress " + name);
    assertThat(text("in/t.csv")).isEqualTo(HEAD);
    stdin = ByteBuffer.allocate(2 * bytes.length).put(bytes).put(bytes).array();
    assertThat(ok("decompress - -o -").out()).isEqualTo(HEAD + HEAD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zst", "xz", "bz2"})
  void compressingKeepsTheBytes(String extension) throws IOException {
    byte[] bytes = wrapped(extension);
    assertThat(ok("compress @in -o @out --verify").err()).contains("plain bytes", "--repack");
    ok("verify @out/t.csv." + extension + ".crimp --against @in/t.csv." + extension);
    String stored = "@out/t.csv." + extension + ".crimp";
    assertThat(fails(1, "cat " + stored)).contains("plain bytes", "--repack");
    assertThat(fails(2, "cat " + stored + " --where id>0")).contains("--repack");
    assertThat(ok("info " + stored).out()).contains("--repack");
    ok("decompress @out -o @back");
    assertThat(bytes("back/t.csv." + extension)).isEqualTo(bytes);
    stdin = bytes;
    stdin = ok("compress -").bytes();
    assertThat(ok("decompress -").bytes()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zst", "xz", "bz2"})
  void repackingStoresTheTable(String extension) throws IOException {
    wrapped(extension);
    write("in/u.csv", "id,n\n2,3\n");
    assertThat(ok("compress @in -o @out --repack --verify").err())
        .contains("the content of")
        .doesNotContain("warning");
    assertThat(ok("cat @out").out()).isEqualTo(HEAD + "2,3\n");
    ok("decompress @out -o @back");
    assertThat(ok("cat @back/t.csv." + extension).out()).isEqualTo(HEAD);
    assertThat(text("back/t.csv." + extension)).isNotEqualTo(HEAD);
    ok("decompress @out/t.csv." + extension + ".crimp");
    assertThat(bytes("out/t.csv." + extension)).isEqualTo(bytes("back/t.csv." + extension));
    ok("decompress @out/t.csv." + extension + ".crimp -o @t.csv");
    assertThat(text("t.csv")).isEqualTo(HEAD);
    assertThat(fails(2, "compress @in/u.csv --repack")).contains("--repack is for");
    fails(2, "compress @in/t.csv." + extension + " --repack --columns n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zst", "xz", "bz2"})
  void damageIsRefusedByReadersAndStoredAsItIs(String extension) throws IOException {
    byte[] bytes = wrapped(extension);
    byte[] followed = ByteBuffer.allocate(bytes.length + 20).put(bytes).put(noise(20)).array();
    for (byte[] damaged : List.of(Arrays.copyOf(bytes, bytes.length - 3), followed)) {
      write("bad", damaged);
      assertThat(fails(1, "cat @bad")).contains("data is damaged");
      ok("compress @bad -f --verify");
      assertThat(ok("decompress @bad.crimp -o -").bytes()).isEqualTo(damaged);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.csv.zst", "t.csv.xz", "t.bz2"})
  void aTableThatIsOnlyNamedLikeAWrapperComesBackAsItWas(String name) throws IOException {
    write(name, TABLE);
    ok("compress @" + name + " -o @out/");
    String stored = "@out/" + name + ".crimp";
    assertThat(ok("cat " + stored).out()).isEqualTo(TABLE);
    ok("decompress @out -o @back");
    ok("decompress " + stored);
    assertThat(ok("decompress " + stored + " -o @named-" + name).err()).contains("not wrapped");
    for (String restored : List.of("back/", "out/", "named-")) {
      assertThat(text(restored + name)).isEqualTo(TABLE);
    }
  }

  @Test
  void otherPlainBytesGetNoAdviceToRepack() throws IOException {
    write("n.dat", noise(5000));
    ok("compress @n.dat");
    assertThat(fails(1, "cat @n.dat.crimp") + ok("info @n.dat.crimp").out())
        .doesNotContain("--repack");
  }

  @Test
  void whatIsNoTableKeepsItsWrapper() throws IOException {
    byte[] packed = Zstd.compress(noise(5000));
    write("in/n.zst", packed);
    write("in/plain.csv.zst", TABLE);
    write("in/untyped.raw.zst", packed);
    write("in/n.crimp.zst", packed);
    ok("compress @in -o @out");
    ok("decompress @out -o @back");
    for (String name : List.of("n.zst", "untyped.raw.zst", "n.crimp.zst")) {
      assertThat(bytes("back/" + name)).isEqualTo(packed);
    }
    assertThat(text("back/plain.csv.zst")).isEqualTo(TABLE);
  }

  @Test
  void limitsBoundTheDictionaryAndTheContent() throws IOException {
    wrapped("xz");
    assertThat(fails(1, "cat @in/t.csv.xz --limit memory=4m"))
        .contains("xz dictionary", "memory limit");
    write("zeros.raw.zst", Zstd.compress(new byte[70 << 20]));
    assertThat(fails(1, "decompress @zeros.raw.zst --type u64 -o @z.npy --limit expansion=100"))
        .contains("expansion limit");
  }
}
