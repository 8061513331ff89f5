package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers keep their values where a file's own type is missing, or is not the target's. */
class ExactNumbersTest extends CommandFixture {
  private static final String ROWS =
      "3 2 1 1700000000123456789 18446744073709551615\n1 2 3 -9007199254740993 7\n";
  private static final List<String> CSV_ROWS =
      List.of("3,2,1,1700000000123456789,18446744073709551615", "1,2,3,-9007199254740993,7");

  @ParameterizedTest
  @ValueSource(strings = {"xyz", "pts", "pcd", "ply"})
  void longIntegersInTextCloudsStayExact(String kind) throws IOException {
    String header =
        switch (kind) {
          case "xyz" -> "x y z t id\n";
          case "pts" -> "2\n";
          case "pcd" ->
              "VERSION 0.7\nFIELDS x y z t id\nSIZE 4 4 4 8 8\nTYPE F F F I U\nCOUNT 1 1 1 1 1\nWIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ascii\n";
          default ->
              "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\nproperty int64 t\nproperty uint64 id\nend_header\n";
        };
    write("a." + kind, header + ROWS);
    for (String how : List.of("", "--reorder", "--drop-nan", "--drop-duplicates")) {
      assertThat(ok("compress @a." + kind + " -o @a.crimp -f -q --verify " + how).err())
          .doesNotContain("rounds");
      for (String target : List.of("parquet", "pcd", "xyz")) {
        ok("decompress @a.crimp -f -o @b." + target);
        assertThat(rows("b." + target)).containsExactlyInAnyOrderElementsOf(CSV_ROWS);
      }
    }
    ok("decompress @a." + kind + " -o @c.parquet");
    assertThat(rows("c.parquet")).isEqualTo(CSV_ROWS);
  }

  private List<String> rows(String name) {
    return ok("cat @" + name).out().replace(".0,", ",").lines().skip(1).toList();
  }

  @Test
  void integersThatDoublesHoldStayDoubles() throws IOException {
    write("a.xyz", "1 2 3 9007199254740992\n1 2 3 18014398509481984\n");
    assertThat(ok("info @a.xyz").out()).contains("f64").doesNotContain("i64");
  }

  @Test
  void aLongIntegerAmongFractionsOrFarDownIsNamed() throws IOException {
    for (String before : List.of("1 2 3 0.5\n", "1 2 3 4\n".repeat(140_000))) {
      write("a.xyz", "x y z t\n" + before + "1 2 3 1700000000123456789\n");
      assertThat(ok("decompress @a.xyz -o @a.parquet -f -q").err()).contains("'t'", "rounds");
    }
  }

  @Test
  void aFractionFarBelowLongIntegersStillComesBack() throws IOException {
    write("a.xyz", "1 2 3 1700000000123456789\n".repeat(50_000) + "1 2 3 nan\n");
    ok("compress @a.xyz --verify");
    assertThat(ok("decompress @a.xyz.crimp -o -").bytes()).isEqualTo(bytes("a.xyz"));
  }

  @Test
  void everyHalfIsWidenedForQco() throws IOException {
    ByteBuffer halves = ByteBuffer.allocate(2 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int bits = 0; halves.hasRemaining(); bits++) {
      halves.putShort((short) bits);
    }
    write("a.raw", halves.array());
    ok("compress @a.raw --type f16 -o @a.qco --verify");
    ByteBuffer floats =
        ByteBuffer.wrap(ok("decompress @a.qco -o -").bytes()).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(floats.remaining()).isEqualTo(4 << 16);
    for (int bits = 0; floats.hasRemaining(); bits++) {
      int found = floats.getInt();
      int exponent = bits / 1024 % 32;
      int fraction = bits % 1024;
      float size =
          exponent == 0
              ? Math.scalb((float) fraction, -24)
              : Math.scalb(1024f + fraction, exponent - 25);
      assertThat(found < 0).isEqualTo(bits >= 0x8000);
      assertThat(found & Integer.MAX_VALUE)
          .isEqualTo(exponent == 31 ? 0x7F80_0000 + fraction * 8192 : Float.floatToIntBits(size));
    }
  }

  @Test
  void timestampsOfQcoKeepTheirUnit() throws IOException {
    copyShared("vectors/qco/final-ts-micros.qco", "a.qco");
    ok("compress @a.qco -o @a.crimp --verify");
    assertThat(ok("info @a.crimp").out()).contains("timestamp(6,UTC)");
  }
}
