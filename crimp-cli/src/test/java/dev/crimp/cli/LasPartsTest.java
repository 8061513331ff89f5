package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A LAS file that is written anew says what its original said. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
class LasPartsTest extends LasFixture {
  private static final byte[] CRS = vlr("LASF_Projection", 2112, ascii("LOCAL_CS[\"site\"]"));
  private static final byte[] NOTES = evlr("surveyor", 9, ascii("wind from the west"));

  /** Four points of format 6, return 1 of 1, of which the last repeats the place of the first. */
  private static byte[] points() {
    ByteBuffer points = view(new byte[4 * 30]);
    int[] classes = {40, 66, 129, 2};
    for (int i = 0; i < classes.length; i++) {
      points.putInt(i * 30, i % 3).put(i * 30 + 14, (byte) 0x11);
      points.put(i * 30 + 16, (byte) classes[i]).putShort(i * 30 + 18, (short) 100);
    }
    return points.array();
  }

  private void assertKeeps(byte[] original) throws IOException {
    byte[] part = bytes("b.las");
    int end = HEADER + CRS.length + 30 * (int) view(part).getLong(247);
    assertThat(part).startsWith(Arrays.copyOf(original, 96)).endsWith(NOTES);
    assertThat(part).hasSize(end + NOTES.length);
    assertThat(Arrays.copyOfRange(part, HEADER, HEADER + CRS.length)).isEqualTo(CRS);
    assertThat(view(part).getInt(100)).isEqualTo(1);
    assertThat(view(part).getLong(235)).isEqualTo(end);
    assertThat(view(part).getInt(243)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--rows 1:3", "--reorder", "--drop-duplicates", "--columns X,Y,Z"})
  void theHeaderAndItsRecordsOutliveAChangeOfThePoints(String option) throws IOException {
    byte[] file = withEvlrs(join(header(6, 30, 4, CRS), points()), NOTES);
    write("a.las", file);
    write("a.las.gz", gzip(file));
    ok("compress @a.las");
    stdin = file;
    for (String input : new String[] {"@a.las", "@a.las.gz", "@a.las.crimp", "-"}) {
      assertThat(ok("compress -qf " + input + " -o @b.crimp " + option).err()).isEmpty();
      assertThat(ok("decompress -qf @b.crimp -o @b.las").err()).isEmpty();
      assertKeeps(file);
    }
    assertThat(ok("decompress -q @b.crimp -o @b.ply").err()).contains("coordinate system");
  }

  @Test
  void whatDoesNotHoldIsLeftOutAndNamed() throws IOException {
    byte[] start = join(header(6, 30, 4, vlr("copc", 1, new byte[160]), CRS), points());
    byte[] index = evlr("LAStools", 30, new byte[9]);
    byte[] file = join(withEvlrs(join(start, ascii("gap")), index, NOTES), ascii("tail"));
    write("a.las", file);
    assertThat(ok("decompress -q @a.las --rows 0:2 -o @b.las").err())
        .contains("'copc' 1", "'LAStools' 30", "7 bytes after the points");
    assertKeeps(file);
    stdin = ok("compress @a.las -o -").bytes();
    ok("decompress -qf - --rows 0:2 -o @b.las");
    assertKeeps(file);
  }

  @Test
  void waveformsAreFoundInTheirNewPlace() throws IOException {
    byte[] start = join(header(9, 59, 3), new byte[3 * 59]);
    byte[] waves = evlr("LASF_Spec", 0xFFFF, new byte[9 << 20]);
    byte[] file = withEvlrs(start, NOTES, waves, waves);
    write("a.las", view(file).putLong(227, start.length + (long) NOTES.length).array());
    assertThat(ok("compress -q @a.las --rows 0:1 -o @b.crimp").err()).contains("16 MB");
    ok("decompress @b.crimp -o @b.las");
    assertThat(view(bytes("b.las")).getLong(227)).isEqualTo(HEADER + 59L + NOTES.length);
    assertThat(bytes("b.las")).hasSize(HEADER + 59 + NOTES.length + waves.length);
  }

  @Test
  void anExtraFieldKeepsItsDescriptionWithoutItsNeighbour() throws IOException {
    byte[] one = view(new byte[192]).put(2, (byte) 1).put(4, ascii("one")).array();
    byte[] two = view(one.clone()).put(4, ascii("two")).put(160, ascii("echo width")).array();
    write("a.las", join(header(6, 32, 1, vlr("LASF_Spec", 4, join(one, two))), new byte[32]));
    ok("decompress @a.las --columns X,Y,Z,two -o @b.las");
    assertThat(bytes("b.las")).hasSize(HEADER + 54 + 192 + 31).containsSequence(two);
  }

  @ParameterizedTest
  @ValueSource(strings = {"b.las", "b.crimp", "b.pcd"})
  void chosenColumnsKeepTheirMeaning(String step) throws IOException {
    write("a.las", join(header(6, 30, 4), points()));
    String columns = " --columns X,Y,Z,returns,classification,scan_angle,gps_time";
    ok((step.endsWith("crimp") ? "compress" : "decompress") + " @a.las -o @" + step + columns);
    if (!step.equals("b.las")) {
      ok("decompress @" + step + " -o @b.las");
    }
    assertThat(bytes("b.las")[104]).isEqualTo((byte) 6);
    assertThat(ok("cat @b.las --columns returns,classification,scan_angle").out())
        .endsWith("\n17,40,100\n17,66,100\n17,129,100\n17,2,100\n");
  }

  @Test
  void aClassAbove31TakesAFormatThatHoldsIt() throws IOException {
    write("a.csv", "x,y,z,classification,scan_angle\n1,2,3,2,5\n1,2,4,32,6\n");
    assertThat(ok("decompress -q @a.csv -o @b.las").err()).isEmpty();
    assertThat(bytes("b.las")[104]).isEqualTo((byte) 6);
    assertThat(ok("cat @b.las --columns returns,classification,scan_angle_extra").out())
        .endsWith("\n17,2,5\n17,32,6\n");
    ok("decompress -f @a.csv --rows 0:1 -o @b.las");
    assertThat(bytes("b.las")[104]).isZero();
    write("a.csv", "x,y,z,returns,classification\n1,2,3,9,130\n");
    assertThat(ok("decompress -qf @a.csv -o @b.las").err()).contains("above 31 sets flags");
  }

  @Test
  void largeFloatsAreNotMovedToACoarserStep() throws IOException {
    String start = "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH 1\nHEIGHT 1\nDATA binary\n";
    byte[] point = view(new byte[12]).putFloat(513864f + 0.375f).putFloat(2e6f + 0.25f).array();
    write("a.pcd", join(ascii(start), point));
    assertThat(ok("decompress -q @a.pcd -o @b.las").err()).isEmpty();
    assertThat(ok("cat @b.las --columns X,Y").out()).endsWith("\n513864.375,2000000.25\n");
  }
}
