package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.ColumnType;
import dev.crimp.CrimpWriter;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.array.CrimpArray;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.table.Schema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Arrays, wide tables and packets through the command. Their inputs are the golden files' recipes.
 */
class ShapedFilesTest extends CommandFixture {
  private static byte[] npy(float[] values, int... shape) {
    String axes = Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(", "));
    String header =
        "{'descr': '<f4', 'fortran_order': False, 'shape': ("
            + axes
            + (shape.length == 1 ? ",), }" : "), }");
    ByteBuffer out =
        ByteBuffer.allocate(128 + Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put(("\223NUMPY\1\0v\0" + "%-117s\n".formatted(header)).getBytes(ISO_8859_1));
    out.asFloatBuffer().put(values);
    return out.array();
  }

  /**
   * Returns values that follow their neighbours along each axis, and otherwise differ by up to 1.
   */
  private static float[] field(int... shape) {
    SplittableRandom random = new SplittableRandom(1);
    float[] values = new float[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = (random.nextInt(1 << 20) - (1 << 19)) * 0x1p-19f;
    }
    for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] += cell / stride % shape[axis] > 0 ? 0.97f * values[cell - stride] : 0;
      }
    }
    return values;
  }

  private static float[] whole(float[] values) {
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = Math.round(values[cell]);
    }
    return values;
  }

  private static byte[] original(String name) throws IOException {
    return switch (name) {
      case "sea" -> {
        float[] values = field(5, 12, 20);
        IntStream.range(0, values.length)
            .filter(cell -> cell % 20 < cell / 20 % 12)
            .forEach(cell -> values[cell] = 1e20f);
        yield npy(values, 5, 12, 20);
      }
      case "volume" -> npy(whole(field(16, 40, 40)), 16, 40, 40);
      case "channels" -> {
        float[] grey = whole(field(24, 30));
        float[] values = new float[3 * grey.length];
        for (int cell = 0; cell < grey.length; cell++) {
          values[3 * cell] = grey[cell] / 100;
          values[3 * cell + 1] = (float) Math.sqrt(grey[cell] + 1000);
          values[3 * cell + 2] = grey[cell] * 3 + cell % 2;
        }
        yield npy(values, 24, 30, 3);
      }
      case "table" -> wideTable().getBytes(ISO_8859_1);
      default -> packets();
    };
  }

  private static String wideTable() {
    SplittableRandom random = new SplittableRandom(2);
    StringBuilder csv = new StringBuilder("place");
    IntStream.range(1990, 2030).forEach(year -> csv.append(',').append(year));
    for (int row = 0; row < 30; row++) {
      csv.append("\nplace ").append(row);
      for (int year = 0, tenths = random.nextInt(100_000); year < 40; year++) {
        tenths += random.nextInt(8) == 0 ? 25 : 0;
        csv.append(year < row % 4 ? "," : "," + tenths / 10 + "." + tenths % 10);
      }
    }
    return csv + "\n";
  }

  /** Returns a file in the fast mode of packets: a head, and ten blocks of five ranges. */
  private static byte[] packets() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    int[] ranges = random.ints(5, 5000, 60_000).toArray();
    Schema schema = Schema.builder().add("data", ColumnType.parse("list(u8)")).build();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (CrimpWriter writer =
        CrimpWriter.create(Output.of(out), schema, WriteOptions.DEFAULT.withMode(Mode.FAST))) {
      for (int packet = 0; packet < 40; packet++) {
        List<Integer> bytes = new ArrayList<>(List.of(200, packet, 99));
        for (int field = 0, change = 0; field < 50; field++) {
          change = field % 5 == 0 ? random.nextInt(-30, 31) : change;
          ranges[field % 5] += change;
          bytes.addAll(List.of(ranges[field % 5] & 0xFF, ranges[field % 5] >> 8));
        }
        writer.writeRow(new Object[] {bytes});
      }
      writer.finish();
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "sea, npy, fill + high part > neighbours",
    "volume, npy, scaled > neighbours",
    "channels, npy, planes(3)",
    "table, csv, block(40 columns)",
    "packets, crimp, words > planes"
  })
  void aNewFileAndTheGoldenOneGiveTheOriginal(String name, String kind, String chain)
      throws IOException {
    write("in." + kind, original(name));
    ok("compress @in." + kind + " -o @new.crimp");
    try (InputStream in = getClass().getResourceAsStream("/golden/v2/block-" + name + ".crimp")) {
      write("golden.crimp", in.readAllBytes());
    }
    for (String file : List.of("@new.crimp", "@golden.crimp")) {
      assertThat(ok("info " + file).out()).contains(chain);
      assertThat(ok("cat " + file).out()).isEqualTo(ok("cat @in." + kind).out());
      if (!kind.equals("crimp")) {
        assertArrayEquals(original(name), ok("decompress " + file + " -o -").bytes());
      }
    }
  }

  private int size(String mode, float[] values, int... shape) throws IOException {
    write("a.npy", npy(values, shape));
    ok("compress @a.npy -o @a.crimp --force --mode " + mode);
    assertArrayEquals(bytes("a.npy"), ok("decompress @a.crimp -o -").bytes());
    return bytes("a.crimp").length;
  }

  @ParameterizedTest
  @CsvSource({"small, 100, 10, 10", "small, 344, 343, 1", "fast, 100, 10, 10", "fast, 344, 343, 1"})
  void manyColumnsCostOnlyTheFewBytesOfTheShape(String mode, int a, int b, int c)
      throws IOException {
    float[] ramp = new float[a * b * c];
    IntStream.range(0, ramp.length).forEach(cell -> ramp[cell] = cell / 2f);
    for (float[] values : List.of(ramp, field(a, b, c), field(a * b * c))) {
      assertThat(size(mode, values, a, b, c)).isLessThan(size(mode, values, values.length) + 64);
    }
    assertThat(ok("cat @a.npy --rows 0:1").out()).startsWith("value\n");
  }

  @Test
  void theLibraryReadsABoxOfAnArrayThatHasColumns() throws IOException {
    float[] values = field(60, 5, 8);
    size("small", values, 60, 5, 8);
    assertThat(ok("cat @a.crimp --columns c39 --rows 2:3").out())
        .isEqualTo(ok("cat @a.npy --columns c39 --rows 2:3").out());
    try (CrimpArray array = CrimpArray.open(Input.of(bytes("a.crimp")))) {
      assertThat(array.shape()).containsExactly(60, 5, 8);
      assertArrayEquals(values, array.read(float[].class));
      assertThat(array.read(float[].class, new long[] {7, 4, 6}, new int[] {2, 1, 2}))
          .containsExactly(values[318], values[319], values[358], values[359]);
    }
  }

  @Test
  void anArrayOfTheLibraryBecomesAnNpyFileOfItsShape() throws IOException {
    float[] values = field(3, 4, 5);
    write("a.crimp", CrimpArray.compress(values, new int[] {3, 4, 5}, Mode.SMALL));
    assertArrayEquals(npy(values, 3, 4, 5), ok("decompress @a.crimp --to npy -o -").bytes());
  }
}
