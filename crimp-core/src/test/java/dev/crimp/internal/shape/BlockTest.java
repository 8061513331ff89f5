package dev.crimp.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BlockTest {
  private static final int[][] SHAPES = {
    {1},
    {300},
    {40, 67},
    {3, 900},
    {700, 3},
    {400, 7},
    {9, 10, 11},
    {30, 20, 3},
    {2, 3, 17, 40},
    {5, 1, 130}
  };

  private static BlockDecoder decode(byte[] bytes, Block block) {
    ByteReader in = new ByteReader(bytes);
    BlockDecoder decoded = new BlockDecoder(in, block.domain(), block.count());
    in.expectEnd("a block");
    return decoded;
  }

  private static String assertComesBack(ByteWriter bytes, Block block) {
    BlockDecoder decoded = decode(bytes.toArray(), block);
    assertArrayEquals(block.words(), decoded.words, decoded.chain);
    assertArrayEquals(block.nulls(), decoded.nulls, decoded.chain);
    return decoded.chain;
  }

  /** Has the best layout written, however large it is. */
  private static ByteWriter forced(Block block) {
    ByteWriter bytes = BlockEncoder.predicted(block, true, Long.MAX_VALUE);
    return bytes == null ? BlockEncoder.flat(block, Mode.SMALL) : bytes;
  }

  @Test
  void everyKindOfValueComesBackInEveryShape() {
    StringBuilder chains = new StringBuilder();
    for (int seed = 0; seed < 9 * SHAPES.length * 2; seed++) {
      Block block = Scenes.block(SHAPES[seed % SHAPES.length], seed);
      chains.append(assertComesBack(forced(block), block));
    }
    assertThat(chains)
        .contains("fill", "ranks", "scaled", "high part", "float32", "planes(3)", "neighbours");
  }

  @Test
  void bothKernelsWriteAndReadTheSameBytes() {
    Block block = Scenes.block(new int[] {6, 70, 90}, 3);
    try {
      Kernels.use(Kernels.scalar());
      ByteWriter scalar = forced(block);
      Kernels.use(Objects.requireNonNull(Kernels.vector()));
      assertArrayEquals(scalar.toArray(), forced(block).toArray());
      assertComesBack(scalar, block);
    } finally {
      Kernels.use(null);
    }
  }

  @Test
  void noiseOverAllBitsComesBack() {
    for (Domain domain : List.of(Domain.INTEGER, Domain.F64)) {
      Block block =
          new Block(
              domain, new SplittableRandom(1).longs(30_000).toArray(), null, new int[] {150, 200});
      assertComesBack(forced(block), block);
    }
  }

  @Test
  void neighboursAlongEachAxisSaveBytes() {
    int[] shape = {12, 50, 60};
    long[] words =
        Arrays.stream(Scenes.field(shape, 1)).mapToLong(value -> (long) (value * 4)).toArray();
    Block block = new Block(Domain.INTEGER, words, null, shape);
    Block lines = new Block(Domain.INTEGER, words, null, new int[] {600, 60});
    assertThat(forced(block).size()).isLessThan(forced(lines).size() * 9 / 10);
    assertThat(forced(lines).size()).isLessThan(BlockEncoder.flat(block, Mode.SMALL).size());
  }

  @Test
  void thePeriodAndWordsOfPacketsAreFound() {
    long[] bytes = Scenes.packets(100, 10, 11, 5);
    Block block = new Block(Domain.INTEGER, bytes, null, new int[] {100, bytes.length / 100});
    ByteWriter coded = Objects.requireNonNull(Records.encode(block, true, Long.MAX_VALUE));
    assertThat(assertComesBack(coded, block)).startsWith("words > planes(");
    // Each range has 1.6 bits of its own, and each block 5.4.
    assertThat(coded.size()).isLessThan(100 * 10 * (11 * 3 + 6) / 8);
  }

  @Test
  void theRowsAndChannelsOfAnImageAreFound() {
    double[] grey = Scenes.field(new int[] {96, 120}, 2);
    long[] bytes = new long[3 * grey.length];
    Arrays.setAll(
        bytes, at -> Math.max(0, Math.min(255, (long) grey[at / 3] + 60 + 60L * (at % 3))));
    Lags lags = new Lags(bytes, bytes.length);
    assertThat(lags.pixel(bytes.length)).isEqualTo(3);
    assertThat(lags.row(bytes.length)).isEqualTo(360);
    Block block = new Block(Domain.INTEGER, bytes, null, new int[] {bytes.length});
    assertThat(
            assertComesBack(
                Objects.requireNonNull(Records.encode(block, true, Long.MAX_VALUE)), block))
        .contains("planes(3)");
  }

  @Test
  void changedBytesGiveValuesOrARefusal() {
    SplittableRandom random = new SplittableRandom(7);
    int refused = 0;
    for (int seed = 0; seed < 28; seed++) {
      Block block =
          seed < 27
              ? Scenes.block(SHAPES[2 + seed % 7], seed)
              : new Block(Domain.INTEGER, Scenes.packets(40, 4, 5, 1), null, new int[] {40, 65});
      byte[] bytes =
          (seed < 27
                  ? forced(block)
                  : Objects.requireNonNull(Records.encode(block, true, Long.MAX_VALUE)))
              .toArray();
      for (int trial = 0; trial < 400; trial++) {
        byte[] changed =
            Arrays.copyOf(bytes, trial % 20 == 0 ? random.nextInt(bytes.length) : bytes.length);
        for (int left = changed.length == 0 ? 0 : 1 + trial % 3; left > 0; left--) {
          changed[random.nextInt(trial % 2 == 0 ? Math.min(120, changed.length) : changed.length)] =
              (byte) (random.nextInt(256) >> random.nextInt(8));
        }
        try {
          assertThat(decode(changed, block).words).hasSize(block.count());
        } catch (CrimpException refusal) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(1000);
  }
}
