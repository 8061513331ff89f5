package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Restorer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a file has beside its values is kept, named in a warning, or refused. */
class LeftOverBytesTest extends CommandFixture {
  private static final String QEF =
      "Qubicle Exchange Format\nVersion 0.2\nwww.minddesk.com\n2 2 2\n1\n1 0 0\n0 0 0 0 126\n";

  @BeforeEach
  void writeInputs() throws IOException {
    write("model.csv", "x,y,z\n0,0,0\n1,2,3\n2,2,1\n");
    write("array.raw", ints(IntStream.range(0, 300).map(i -> i % 7).toArray()));
  }

  private String make(String kind) {
    String name = "a." + kind.split(" ", -1)[0];
    boolean array = kind.matches("(bp128|cascaded|qco|pco).*");
    String command =
        array
            ? "compress @array.raw --type u32"
            : kind.equals("flvc") ? "compress @model.csv" : "decompress @model.csv";
    ok(command + " -o @a." + kind);
    return name;
  }

  private String warnings(String name) {
    return ok("compress @" + name + " -o @out.crimp -f -q").err();
  }

  private void append(String name, byte[] tail) throws IOException {
    byte[] file = bytes(name);
    write(name, ByteBuffer.allocate(file.length + tail.length).put(file).put(tail).array());
  }

  private void replace(String name, String from, String to) throws IOException {
    write(name, new String(bytes(name), ISO_8859_1).replace(from, to).getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bp128", "cascaded --scheme 0,0,0", "qco", "pco", "flvc", "binvox", "qb"})
  void appendedBytesAreCounted(String kind) throws IOException {
    String name = make(kind);
    int size = bytes(name).length;
    assertThat(warnings(name)).isEmpty();
    append(name, bytes(name));
    assertThat(warnings(name)).contains("are left out: " + size + "\n");
    append(name, new byte[100_000]);
    assertThat(warnings(name)).contains("are left out: " + (size + 100_000) + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cascaded --scheme 1,1,1", "qco --format-version 2021", "cub", "qef", "vl32"})
  void appendedBytesAreRefused(String kind) throws IOException {
    String name = make(kind);
    assertThat(warnings(name)).isEmpty();
    append(name, "some more".getBytes(ISO_8859_1));
    fails(1, "compress @" + name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vox",
        "npy",
        "pcd",
        "pcd --data ascii",
        "pcd --data binary_compressed",
        "ply",
        "ply --data ascii",
        "pts"
      })
  void appendedBytesComeBack(String kind) throws IOException {
    String name = make(kind);
    byte[] whole = bytes(name);
    for (byte[] tail : new byte[][] {whole, new byte[9], {'\n'}}) {
      write(name, whole);
      append(name, tail);
      assertThat(warnings(name)).isEmpty();
      assertThat(ok("decompress @out.crimp -o -").bytes()).isEqualTo(bytes(name));
    }
  }

  @Test
  void aSecondCrimpFileIsRefusedFromAFileAndFromAPipe() throws IOException {
    ok("compress @model.csv -o @a.crimp");
    append("a.crimp", bytes("a.crimp"));
    fails(1, "decompress @a.crimp -o @b.csv");
    stdin = bytes("a.crimp");
    assertThat(fails(1, "decompress - -o @b.csv")).contains("stray bytes");
  }

  @Test
  void theZerosThatFillAPageOfPcdAreFraming() throws IOException {
    String name = make("pcd --data binary_compressed");
    byte[] whole = bytes(name);
    write(name, Arrays.copyOf(whole, 4096));
    assertThat(warnings(name)).isEmpty();
    assertThat(ok("decompress @out.crimp -o -").bytes()).isEqualTo(whole);
  }

  @ParameterizedTest
  @CsvSource({"bp128, 1, 1", "'cascaded --scheme 0,0,0', 4, 4", "qb, 20, 1"})
  void aLoweredCountIsNamed(String kind, int at, int by) throws IOException {
    String name = make(kind);
    byte[] file = bytes(name);
    file[at] = (byte) (file[at] - by);
    write(name, file);
    assertThat(warnings(name)).contains("bytes after the last");
  }

  @ParameterizedTest
  @CsvSource({
    "'126\n', '126\n0 0 0 0 126\n', a later one takes",
    "126, 126 remark, more fields",
    "2 2 2, 2 2 2 remark, more fields",
    "126, 0, hide a voxel",
    "www.minddesk.com, made by hand, unusual lines"
  })
  void whatQefLosesIsNamed(String from, String to, String warning) throws IOException {
    write("a.qef", QEF);
    assertThat(warnings("a.qef")).isEmpty();
    replace("a.qef", from, to);
    assertThat(warnings("a.qef")).contains(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "#binvox 1, #binvox 1 by hand, first lines",
    "'\ndim', '\ndim 9 9 9\ndim', a later one replaces",
    "dim 4 4 4, dim 4 4 4 4, more fields"
  })
  void whatBinvoxLosesIsNamed(String from, String to, String warning) throws IOException {
    replace(make("binvox"), from, to);
    assertThat(warnings("a.binvox")).contains(warning);
  }

  @Test
  void coveredVoxelsThatAreLostAreNamed() throws IOException {
    append(make("vl32"), bytes("a.vl32"));
    assertThat(warnings("a.vl32")).contains("a later one takes are left out: 3");

    byte[] vox = bytes(make("vox"));
    int first = new String(vox, ISO_8859_1).indexOf("XYZI") + 16;
    System.arraycopy(vox, first, vox, first + 4, 3);
    write("a.vox", vox);
    assertThat(warnings("a.vox")).contains("a later one takes are left out: 1");
  }

  @ParameterizedTest
  @CsvSource({
    "binvox, scale 4, scale 5",
    "qb, model, other",
    "qb, '\1\1', '\3\1'",
    "qef, '\n1\n1.000000 1.000000 1.000000', '\n2\n1 1 1\n0 1 0'",
    "qef, 3 3 4, 3 3 5",
    "vox, nGRP, nGRP",
    "pcd --data binary_compressed, VIEWPOINT 0, VIEWPOINT 1"
  })
  void metadataComesBackAndTellsFilesApart(String kind, String from, String to) throws IOException {
    String name = make(kind);
    Map<String, String> before = metadata(name);
    replace(name, from, to);
    append(name, new byte[kind.equals("vox") ? 1 : 0]);
    Map<String, String> changed = metadata(name);
    assertThat(changed).isNotEqualTo(before);
    write(name, ok("decompress @out.crimp -o -").bytes());
    assertThat(metadata(name)).isEqualTo(changed);
  }

  private Map<String, String> metadata(String name) throws IOException {
    assertThat(warnings(name)).isEmpty();
    return ((Restorer) Kinds.ofFileName(name))
        .metadata(ContainerFile.of(bytes("out.crimp")).schema());
  }
}
