package dev.crimp.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A short run of every target on the same changed seeds each time, with no coverage to steer it.
 */
class SeededRunTest {
  private static final int RUNS = 100;
  private static final byte[] EDGES = {0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};

  @ParameterizedTest
  @MethodSource("dev.crimp.fuzz.Target#all")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void changedInputGivesTheRightDataOrARefusal(Target target) throws IOException {
    List<byte[]> seeds = target.seeds().make();
    assertThat(seeds).isNotEmpty();
    for (byte[] seed : seeds) {
      target.check().run(seed);
    }
    SplittableRandom random = new SplittableRandom(target.name().hashCode());
    for (int run = 0; run < RUNS; run++) {
      byte[] input = seeds.get(run % seeds.size());
      for (int left = 1 + random.nextInt(3); left > 0 && input.length > 0; left--) {
        input = changed(input, random);
      }
      try {
        target.accepts(input);
      } catch (IOException | RuntimeException | Error e) {
        throw new AssertionError(target + " on " + Base64.getEncoder().encodeToString(input), e);
      }
    }
  }

  private static byte[] changed(byte[] input, SplittableRandom random) {
    byte[] bytes = input.clone();
    // Sizes and counts gather near the start.
    int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(64, bytes.length));
    int span = Math.min(1 + random.nextInt(8), bytes.length - at);
    switch (random.nextInt(8)) {
      case 0 -> bytes = Arrays.copyOf(bytes, at);
      case 1 -> {
        System.arraycopy(input, at + span, bytes, at, input.length - at - span);
        bytes = Arrays.copyOf(bytes, input.length - span);
      }
      case 2 -> {
        bytes = Arrays.copyOf(bytes, input.length + span);
        System.arraycopy(input, at, bytes, at + span, input.length - at);
      }
      case 3 -> Arrays.fill(bytes, at, at + span, EDGES[random.nextInt(EDGES.length)]);
      case 4, 5 -> bytes[at] = (byte) random.nextInt();
      default -> bytes[at] ^= (byte) (1 << random.nextInt(8));
    }
    return bytes;
  }
}
