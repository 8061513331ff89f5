package dev.crimp.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.crimp.bench.results.Figure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class RaceTest {
  private static final byte[] RAW = {1, 2, 3, 4};

  private final Race race = new Race();
  private long[] kept = {};

  @Test
  void nativePeersAreTakenAsGiven() throws IOException {
    race.enter("columns", BufferTrial.lz4("a", RAW), BufferTrial.zstd("a", RAW), "peer");
    race.run(0);
    List<Figure> figures =
        race.figures(
            new Baselines(
                List.of(
                    "peer\tfile\traw_bytes\tbytes\tencode_mb_s\tdecode_mb_s",
                    "peer\ta\t4\t1\t7\t9")));

    assertThat(figures).extracting(Figure::codec).containsExactly("zstd", "lz4", "peer");
    assertThat(figures.get(2).size()).isCloseTo(0.25, withinPercentage(0.01));
    assertThat(figures.get(2).decode()).isCloseTo(9, withinPercentage(0.01));
  }

  @Test
  void aCodecThatLosesDataGetsNoFigure() {
    Trial lossy = new BufferTrial<>(RAW, (src, dst) -> 1, (src, length, dst) -> {});
    race.enter(
        "columns", new Entrant("lossy", "a", RAW.length, lossy), BufferTrial.zstd("a", RAW), "");
    assertThatThrownBy(() -> race.run(0)).hasMessageContaining("lossy does not give a back");
  }

  @Test
  void allocationIsCountedAndSoIsItsAbsence() {
    Allocations allocations = new Allocations();
    allocations.add("none", "a", () -> {}, () -> {});
    allocations.add("some", "a", () -> kept = new long[1000], () -> {});
    allocations.run(0);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    allocations.print(false, new PrintStream(printed, true, StandardCharsets.UTF_8));

    assertThat(kept).hasSize(1000);
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .contains("| `none` | 1 | 1 | 0 |", "| `some` | 1 | 0 | 8,0");
  }
}
