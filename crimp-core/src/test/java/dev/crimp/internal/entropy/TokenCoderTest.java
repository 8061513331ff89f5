package dev.crimp.internal.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TokenCoderTest {
  /** Returns the bytes that the numbers take, each followed by whether it is odd. */
  private static int roundTrip(int[] values) {
    TokenCoder encoder = TokenCoder.encoder(0);
    code(encoder, values);
    ByteWriter out = new ByteWriter();
    encoder.finish(out);
    TokenCoder decoder = TokenCoder.decoder(new ByteReader(out.toArray()));
    assertThat(code(decoder, new int[values.length])).isEqualTo(values);
    decoder.expectEnd();
    return out.size();
  }

  private static int[] code(TokenCoder coder, int[] values) {
    Tokens tokens = new Tokens(3);
    int[] counters = BitCoder.counters(2);
    int[] coded = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      coded[i] = coder.number(values[i], tokens, i % 3);
      assertThat(coder.bit((values[i] & 1) != 0, counters, coded[i] & 1))
          .isEqualTo((coded[i] & 1) != 0);
    }
    return coded;
  }

  @Test
  void numbersOfEverySizeComeBack() {
    SplittableRandom random = new SplittableRandom(1);
    roundTrip(new int[] {0, Integer.MIN_VALUE, Integer.MAX_VALUE, -1, 7, -8, 8, -9});
    roundTrip(random.ints(20_000).map(value -> value >> random.nextInt(32)).toArray());
  }

  @Test
  void theCodeIsNearTheEntropy() {
    assertThat(roundTrip(new SplittableRandom(2).ints(80_000, -4, 4).toArray()))
        .isBetween(30_000, 30_400);
    assertThat(roundTrip(new int[80_000])).isLessThan(200);
  }
}
