package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A colour stays that colour, in the form that each kind of file has for it. */
class ColourConversionTest extends CommandFixture {
  private static final List<String> KINDS =
      List.of("ply", "pcd", "las", "xyz", "pts", "cdr", "vox", "qb", "qef", "cub", "vl32");

  private void ply(String type, String... colours) throws IOException {
    StringBuilder text = new StringBuilder("ply\nformat ascii 1.0\nelement vertex ");
    text.append(colours.length).append("\nproperty float x\nproperty float y\nproperty float z\n");
    for (String name :
        List.of("red", "green", "blue", "alpha").subList(0, colours[0].split(" ", -1).length)) {
      text.append("property ").append(type).append(' ').append(name).append('\n');
    }
    text.append("end_header\n");
    for (int i = 0; i < colours.length; i++) {
      text.append(i + 1).append(" 2 3 ").append(colours[i]).append('\n');
    }
    write("a.ply", text.toString());
  }

  private List<String> rows(String name, String columns) {
    return ok("cat @" + name + " --columns " + columns)
        .out()
        .replace(".0", "")
        .lines()
        .skip(1)
        .toList();
  }

  /** Checks two points in the fields, and at the depth, that readers of a file's kind expect. */
  private void assertColours(String name) {
    switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "las" ->
          assertThat(rows(name, "X,Y,Z,red,green,blue"))
              .as(name)
              .containsExactly("1,2,3,51400,7710,2570", "2,2,3,65535,65535,65535");
      case "pcd", "cdr" -> {
        assertThat(ok("cat @" + name).out()).as(name).startsWith("x,y,z,");
        assertThat(rows(name, "x,y,z")).as(name).containsExactly("1,2,3", "2,2,3");
        assertThat(ok("decompress @" + name + " --columns rgb --to raw -o -").bytes())
            .as(name)
            .isEqualTo(ints(0xC81E0A, 0xFFFFFF));
      }
      case "ply", "pts" ->
          assertThat(rows(name, "x,y,z,red,green,blue"))
              .as(name)
              .containsExactly("1,2,3,200,30,10", "2,2,3,255,255,255");
      case "xyz" -> {
        String colours = name.contains("las") ? "51400,7710,2570" : "200,30,10";
        assertThat(rows(name, "x,y,z,red,green,blue"))
            .as(name)
            .hasSize(2)
            .startsWith("1,2,3," + colours);
      }
      default ->
          assertThat(rows(name, "x,y,z,a,r,g,b"))
              .as(name)
              .containsExactly("1,2,3,255,200,30,10", "2,2,3,255,255,255,255");
    }
  }

  @Test
  void everyKindBecomesEveryOther() throws IOException {
    ply("uchar", "200 30 10", "255 255 255");
    for (String from : KINDS) {
      ok("decompress @a.ply --rows 0:2 -o @b." + from);
      ok("compress --verify --mode fast @b." + from);
      for (String to : KINDS) {
        for (String input : List.of("b." + from, "b." + from + ".crimp")) {
          String loss = KINDS.indexOf(to) > KINDS.indexOf("cdr") ? " --allow-loss" : "";
          assertThat(
                  ok("decompress @" + input + " --rows 0:2 -o @" + input + "." + to + loss).err())
              .doesNotContain("colours");
          assertColours(input + "." + to);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ushort, 51400 7710 2570, 65535 65535 65535, false",
    "ushort, 51200 7680 2560, 65280 65280 65280, false",
    "ushort, 51401 7710 2570, 65535 65535 65535, true",
    "ushort, 200 30 10, 255 255 255, false",
    "float, 0.7843 0.1176 0.0392, 1 1 1, false",
    "float, 0.785 0.1176 0.0392, 1 1 1, true",
    "double, 200 30 10, 255 255 255, false"
  })
  void theValuesTellTheDepth(String type, String first, String second, boolean loses)
      throws IOException {
    ply(type, first, second);
    String warnings = ok("decompress -q @a.ply -o @b.pcd").err();
    assertThat(warnings).matches(loses ? "(?s).*colours are rounded to 8 bits.*" : "");
    assertColours("b.pcd");
    assertThat(ok("decompress @a.ply --data ascii -o -").out()).contains(type + " red");
  }

  @ParameterizedTest
  @CsvSource({"200, 200", "51400, 0"})
  void theLastPointCanStillDecideTheDepth(int last, int first) throws IOException {
    write(
        "a.xyz", "x y z r g b\n" + "1 2 3 200 0 0\n".repeat(600_000) + "1 2 3 " + last + " 0 0\n");
    ok("decompress @a.xyz -o @b.ply");
    assertThat(rows("b.ply", "red --rows 0:1")).containsExactly(Integer.toString(first));
    assertThat(rows("b.ply", "red --rows 600000:")).containsExactly("200");
  }

  @Test
  void alphaIsKeptWhereItSaysSomething() throws IOException {
    ply("uchar", "200 30 10 255", "255 255 255 255");
    ok("decompress @a.ply -o @opaque.pcd");
    assertColours("opaque.pcd");
    ply("uchar", "200 30 10 255", "1 2 3 128");
    ok("decompress @a.ply -o @b.pcd");
    assertThat(rows("b.pcd", "rgba")).containsExactly("" + 0xFFC81E0AL, "" + 0x80010203L);
    ok("decompress @b.pcd -o @b.las");
    ok("decompress @b.las -o @b.ply");
    assertThat(rows("b.ply", "red,green,blue,alpha")).containsExactly("200,30,10,255", "1,2,3,128");
    assertThat(ok("decompress -q @a.ply -o @b.pts").err()).contains("no place for alpha");
  }

  @Test
  void aPackedColourMaySpellNaN() throws IOException {
    String header =
        "FIELDS x y z rgb\nSIZE 1 1 1 4\nTYPE U U U F\nWIDTH 1\nHEIGHT 1\nDATA binary\n";
    write("a.pcd", LasFixture.join(LasFixture.ascii(header + "123"), ints(0xFF801E0A)));
    assertThat(ok("decompress -q @a.pcd -o @b.ply").err()).isEmpty();
    assertThat(rows("b.ply", "red,green,blue")).containsExactly("128,30,10");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1 0 0", "70000 0 0", "nan 0 0"})
  void whatIsNoColourStaysAsItIs(String values) throws IOException {
    ply("float", values);
    assertThat(ok("decompress -q @a.ply -o @b.pcd").err())
        .contains("'red' has values that no colour has");
    assertThat(rows("b.pcd", "red").get(0)).isEqualToIgnoringCase(values.split(" ", -1)[0]);
  }

  @Test
  void flvcTakesTheColourOfACloud() throws IOException {
    ply("uchar", "200 30 10", "255 255 255");
    ok("compress @a.ply -o @b.flvc --verify");
    assertColours("b.flvc");
  }
}
