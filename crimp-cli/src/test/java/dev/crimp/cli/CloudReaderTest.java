package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.io.Input;
import dev.crimp.points.CloudFrame;
import dev.crimp.points.CloudReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CloudReaderTest extends CommandFixture {
  private static final int[] SIZES = {2000, 0, 3};

  @BeforeEach
  void record() throws IOException {
    byte[][] clouds = new byte[SIZES.length][];
    for (int i = 0; i < clouds.length; i++) {
      clouds[i] = SampleBags.cloud(SIZES[i], i, 0.5f);
    }
    write("run/a.mcap", SampleBags.bag(1, 10, clouds));
    write("run/metadata.yaml", SampleBags.yaml(SampleBags.PLAIN, "a.mcap"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"run/a.mcap", "run", "a.crimp", "cloudini.mcap"})
  void everyCloudComesInOrder(String name) throws IOException {
    ok("compress @run/a.mcap -o @a.crimp");
    ok("compress @run/a.mcap --format cloudini -o @cloudini.mcap");
    check(Input.of(folder.resolve(name)));
    if (!name.equals("run")) {
      check(Input.of(Files.newInputStream(folder.resolve(name))));
    }
  }

  private static void check(Input bag) throws IOException {
    try (CloudReader clouds = CloudReader.open(bag, "/lidar")) {
      for (int i = 0; i < SIZES.length; i++) {
        CloudFrame frame = clouds.next();
        assertThat(frame.logTime()).isEqualTo(Instant.ofEpochSecond(0, 1000 + i));
        assertThat(frame.publishTime()).isEqualTo(Instant.ofEpochSecond(0, 990 + i));
        assertThat(frame.shape().points()).isEqualTo(SIZES[i]);
        assertThat(frame.points().rows()).isEqualTo(SIZES[i]);
        if (SIZES[i] > 0) {
          assertThat(frame.points().column("z").getFloat(SIZES[i] - 1)).isEqualTo(i);
          assertThat(ByteBuffer.wrap(frame.records()).order(ByteOrder.LITTLE_ENDIAN).getFloat())
              .isEqualTo(0.5f);
        }
      }
      assertThat(clouds.next()).isNull();
      assertThat(clouds.next()).isNull();
    }
  }

  private CloudFrame first(String name, String topic) throws IOException {
    try (CloudReader clouds = CloudReader.open(Input.of(folder.resolve(name)), topic)) {
      return clouds.next();
    }
  }

  @Test
  void onlyATopicOfCloudsIsRead() throws IOException {
    write("t.csv", TABLE);
    assertThat(first("run", "/silent")).isNull();
    assertThatThrownBy(() -> first("run", "/notes")).hasMessageContaining("not hold point clouds");
    assertThatThrownBy(() -> first("run", "/other")).hasMessageContaining("no topic '/other'");
    assertThatThrownBy(() -> first("t.csv", "/lidar")).hasMessageContaining("not a bag");
  }
}
