package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Golden files in which many predictions lie halfway between two integers. A reader that does not
 * round those to even gets other values, and no checksum tells it so.
 */
class RoundingTiesTest extends CommandFixture {
  /** A relation predicts the last column as the mean of the others. */
  static String table() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("bid,ask,middle\n");
    for (int row = 0; row < 600; row++) {
      int bid = random.nextInt(20_000) - 10_000;
      int ask = random.nextInt(20_000) - 10_000;
      text.append(bid + "," + ask + "," + (int) Math.rint((bid + ask) / 2.0) + "\n");
    }
    return text.toString();
  }

  /** Along each row of a grid, x and y grow as z does, by ratios such as 3/2. */
  static String cloud() {
    Random random = new Random(1);
    StringBuilder text =
        new StringBuilder(
            """
            VERSION 0.7
            FIELDS x y z
            SIZE 4 4 4
            TYPE I I I
            COUNT 1 1 1
            WIDTH 48
            HEIGHT 48
            POINTS 2304
            DATA ascii
            """);
    for (int row = 0; row < 48; row++) {
      int gain = 1000 + random.nextInt(1000);
      for (int column = 0; column < 48; column++) {
        int z = 2 + random.nextInt(7);
        int x = (gain + 7 * column) * z + random.nextInt(2);
        text.append(x + " " + (x * (row + 1) + random.nextInt(2)) / 2 + " " + z + "\n");
      }
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "cloud"})
  void halvesAreRoundedToEven(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/golden/v2/ties-" + name + ".crimp")) {
      write("t.crimp", in.readAllBytes());
    }

    assertThat(ok("decompress @t.crimp -o -").out())
        .isEqualTo(name.equals("table") ? table() : cloud());
  }
}
