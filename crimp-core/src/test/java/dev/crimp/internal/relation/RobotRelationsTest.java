package dev.crimp.internal.relation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Column;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobotRelationsTest {
  private static final int ROWS = 3000;
  private static final double[] ODD = {
    Double.NaN, -0.0, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, Double.MIN_VALUE, -7
  };

  private final Random random = new Random(3);
  private final Tables table = new Tables(ROWS);

  @ParameterizedTest
  @CsvSource({"double, 4", "double, 2", "float, 4", "widened, 4", "widened, 3"})
  void oneComponentOfAUnitVectorIsAlmostFree(String type, int size) throws IOException {
    double[][] vectors = new double[ROWS][size];
    for (double[] vector : vectors) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        vector[i] = random.nextGaussian();
        sum += vector[i] * vector[i];
      }
      for (int i = 0; i < size; i++) {
        vector[i] /= Math.sqrt(sum);
      }
    }
    for (int i = 0; i < ODD.length; i++) {
      vectors[101 + 400 * i][i % size] = ODD[i];
    }
    for (int i = 0; i < size; i++) {
      int axis = i;
      if (type.equals("float")) {
        table.add(
            "q" + i,
            ColumnType.of(ValueType.F32),
            row -> Float.floatToRawIntBits((float) vectors[row][axis]));
      } else {
        boolean widened = type.equals("widened");
        table.doubles("q" + i, row -> widened ? (float) vectors[row][axis] : vectors[row][axis]);
      }
      table.withNulls(i, row -> row % 500 == axis);
    }

    ContainerFile file = roundTrip();
    int related = 0;
    for (int i = 0; i < size; i++) {
      if (file.describe(i).codec().contains("unit length(")) {
        related++;
        assertThat(file.describe(i).bytes()).isLessThan(ROWS);
      }
    }
    assertThat(related).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {9.80665, Math.PI / 180, 1234.56789e7})
  void aScaledFloatCostsNoMoreThanAFloat(double scale) throws IOException {
    table.longs("time", row -> row);
    table.doubles("times", row -> row % 400 == 9 ? ODD[row % ODD.length] : single() * scale);
    table.doubles("over", row -> single() / scale);

    ContainerFile file = roundTrip();
    for (int column = 1; column <= 2; column++) {
      assertThat(file.describe(column).codec()).startsWith("scaled float32");
      assertThat(file.describe(column).bytes()).isLessThan(4L * ROWS);
    }
  }

  @Test
  void aCopyOfAClockIsFreeThoughBothStartAtZero() throws IOException {
    long[] now = {1_700_000_000_000_000_000L};
    long[] logged = table.longs("logged", row -> row < 3 ? 0 : (now[0] += random.nextInt(1 << 24)));
    table.longs("published", row -> logged[row]);

    ContainerFile file = roundTrip();
    assertThat(Math.min(file.describe(0).bytes(), file.describe(1).bytes())).isLessThan(20);
  }

  @Test
  void plainDoublesAndFloatsHaveNeitherRelation() throws IOException {
    table.doubles("noise", row -> random.nextGaussian());
    table.doubles("widened", row -> single());

    ContainerFile file = roundTrip();
    assertThat(file.describe(0).codec() + file.describe(1).codec())
        .doesNotContain("scaled", "unit");
  }

  private float single() {
    return (float) random.nextGaussian();
  }

  private ContainerFile roundTrip() throws IOException {
    ContainerFile file = ContainerFile.of(table.compress(Mode.SMALL));
    for (int index = 0; index < table.columns.size(); index++) {
      Column actual = file.column(file.chunks().get(0), index).read(0, ROWS);
      assertThat(actual.values()).isEqualTo(Key.words(table.columns.get(index)));
    }
    return file;
  }
}
