package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.container.ContainerFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Zip files of arrays. The JDK's zip classes stand for NumPy, which uses Python's. */
class NpzTest extends CommandFixture {
  private static final String VALUES = "value\n7\n8\n9\n";
  private static final byte[] VECTOR = npy("<i4", "(3,)", ints(7, 8, 9));
  private static final byte[] CUBE = npy("<i4", "(2, 2, 2)", ints(1, 2, 3, 4, 5, 6, 7, 8));

  private static byte[] npy(String type, String shape, byte[] values) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': " + shape + ", }\n";
    return ("\u0093NUMPY\1\0"
            + (char) header.length()
            + "\0"
            + header
            + new String(values, ISO_8859_1))
        .getBytes(ISO_8859_1);
  }

  private static Map<String, byte[]> arrays() {
    Map<String, byte[]> arrays = new LinkedHashMap<>();
    arrays.put("a.npy", VECTOR);
    arrays.put("cube.npy", CUBE);
    arrays.put("words.npy", npy("<U1", "(2,)", ints('h', 'i')));
    arrays.put("cut.npy", Arrays.copyOf(VECTOR, VECTOR.length - 3));
    return arrays;
  }

  private static byte[] zip(Map<String, byte[]> members, int method) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        ZipEntry entry = new ZipEntry(member.getKey());
        CRC32 crc = new CRC32();
        crc.update(member.getValue());
        entry.setMethod(method);
        entry.setSize(member.getValue().length);
        entry.setCrc(crc.getValue());
        zip.putNextEntry(entry);
        zip.write(member.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static Map<String, byte[]> unzip(byte[] file) throws IOException {
    Map<String, byte[]> members = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        members.put(entry.getName(), zip.readAllBytes());
      }
    }
    return members;
  }

  @Test
  void eachArrayIsAStreamAndTheFileComesBack() throws IOException {
    write("t.npz", zip(arrays(), ZipEntry.STORED));
    assertThat(ok("compress @t.npz --verify").err()).contains("the same bytes");
    try (ContainerFile stored = ContainerFile.open(folder.resolve("t.npz.crimp"))) {
      assertThat(stored.streams())
          .extracting(ContainerFile::name)
          .containsExactly("bytes", "a", "cube");
    }
    stdin = bytes("t.npz.crimp");
    assertThat(ok("decompress -").bytes()).isEqualTo(bytes("t.npz"));
    stdin = bytes("t.npz");
    assertThat(ok("compress -").bytes()).isEqualTo(bytes("t.npz.crimp"));
    for (String file : List.of("@t.npz", "@t.npz.crimp")) {
      assertThat(ok("info " + file).out()).containsPattern("cube +npy +\\d+ +2\nwords +bytes");
      assertThat(fails(2, "cat " + file)).contains("--entry");
      assertThat(fails(1, "cat --entry b " + file)).contains("no entry 'b'");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stored", "deflated", "repacked"})
  void anEntryIsPickedFromAnyForm(String form) throws IOException {
    write("t.npz", zip(arrays(), form.equals("stored") ? ZipEntry.STORED : ZipEntry.DEFLATED));
    write(
        "one.npz",
        zip(Map.of("a.npy", VECTOR), form.equals("stored") ? ZipEntry.STORED : ZipEntry.DEFLATED));
    ok("compress @t.npz @one.npz --verify" + (form.equals("repacked") ? " --repack" : ""));
    for (String end : List.of("", ".crimp")) {
      assertThat(ok("cat --entry a @t.npz" + end).out()).isEqualTo(VALUES);
      assertThat(ok("decompress -o - --entry cube.npy @t.npz" + end).bytes()).isEqualTo(CUBE);
      assertThat(ok("cat @one.npz" + end).out()).isEqualTo(VALUES);
      assertThat(ok("decompress -o - --to npy @one.npz" + end).bytes()).isEqualTo(VECTOR);
      ok("compress --entry cube --verify -f -o @cube.crimp @t.npz" + end);
      assertThat(ok("decompress @cube.crimp -o -").bytes()).isEqualTo(CUBE);
    }
    ok("verify @t.npz.crimp --entry a --against @t.npz");
  }

  @Test
  void deflatedArraysAreKeptAsBytesUnlessRepacked() throws IOException {
    write("t.npz", zip(arrays(), ZipEntry.DEFLATED));
    assertThat(ok("compress @t.npz").err()).contains("plain bytes", "--repack");
    assertThat(ok("decompress @t.npz.crimp -o -").bytes()).isEqualTo(bytes("t.npz"));
    assertThat(ok("compress @t.npz -f --repack --verify").err()).contains("the same arrays");
    assertThat(unzip(ok("decompress @t.npz.crimp -o -").bytes()))
        .containsExactlyEntriesOf(arrays());
    write("other.npz", zip(Map.of("a.npy", CUBE), ZipEntry.DEFLATED));
    assertThat(fails(1, "verify @t.npz.crimp --against @other.npz")).contains("differs");
  }

  @Test
  void aDamagedOrWrappedFileComesBackAsItIs() throws IOException {
    byte[] whole = zip(Map.of("a.npy", VECTOR), ZipEntry.STORED);
    byte[] flipped = whole.clone();
    flipped[35 + VECTOR.length - 1] ^= 1;
    for (byte[] file : List.of(Arrays.copyOf(whole, whole.length - 5), gzip(whole), flipped)) {
      write("t.npz", file);
      ok("compress @t.npz -f");
      assertThat(ok("decompress @t.npz.crimp -o -").bytes()).isEqualTo(file);
    }
    assertThat(fails(1, "cat @t.npz")).contains("checksum");
  }

  @Test
  void anArrayKeepsItsShapeAndATableGivesAnArrayForEachColumn() throws IOException {
    write("cube.npy", CUBE);
    assertThat(ok("decompress @cube.npy -o @cube.npz").err()).doesNotContain("warning");
    assertThat(unzip(bytes("cube.npz"))).containsExactlyEntriesOf(Map.of("arr_0.npy", CUBE));
    write("t.csv", "id,../city\n1,Oslo\n2,Zürich\n");
    assertThat(ok("decompress @t.csv -o @t.npz").err()).contains("safe to unzip");
    Map<String, byte[]> columns = unzip(bytes("t.npz"));
    assertThat(columns.keySet()).containsExactly("id.npy", "_/city.npy");
    assertThat(new String(columns.get("_/city.npy"), ISO_8859_1)).contains("'<U6'", "(2,)");
    assertThat(columns.get("_/city.npy")).endsWith(ints('o', 0, 0, 'Z', 'ü', 'r', 'i', 'c', 'h'));
    write("gaps.csv", "p,q\n1.5,1\n,2\n");
    assertThat(ok("decompress @gaps.csv -o @gaps.npz").err())
        .contains("nulls of column 'p' are NaN");
    assertThat(ok("cat @gaps.npz --entry p").out()).isEqualTo("value\n1.5\nNaN\n");
    assertThat(ok("cat @t.npz --entry id").out()).isEqualTo("value\n1\n2\n");
  }

  @Test
  void aFolderIsOneTableOfItsArraysUnlessItHasOtherTables() throws IOException {
    write("in/1.npz", zip(Map.of("a.npy", VECTOR), ZipEntry.STORED));
    write("in/2.npz", zip(Map.of("a.npy", VECTOR), ZipEntry.DEFLATED));
    assertThat(ok("cat @in").out()).isEqualTo(VALUES + "7\n8\n9\n");
    write("in/t.csv", TABLE);
    assertThat(ok("cat @in").out()).isEqualTo(TABLE);
  }

  @Test
  void bothFormsComeBackFromAPackedFolder() throws IOException {
    write("in/stored.npz", zip(arrays(), ZipEntry.STORED));
    write("in/deflated.npz", zip(arrays(), ZipEntry.DEFLATED));
    assertThat(ok("compress @in --pack --verify").err()).contains("the same names and bytes");
    ok("decompress @in.crimp -o @out");
    assertThat(bytes("out/stored.npz")).isEqualTo(bytes("in/stored.npz"));
    assertThat(bytes("out/deflated.npz")).isEqualTo(bytes("in/deflated.npz"));
  }
}
