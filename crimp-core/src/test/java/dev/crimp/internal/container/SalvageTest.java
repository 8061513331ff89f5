package dev.crimp.internal.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SalvageTest {
  private static final int CHUNKS = 4;
  private static final int ROWS = 40;

  private final byte[] file;
  private final List<Chunk> chunks;

  SalvageTest() throws IOException {
    file = ContainerTest.file(CHUNKS, ROWS);
    chunks = ContainerFile.of(file).chunks();
  }

  @Test
  void aWholeFileHasNoDamage() throws IOException {
    assertThat(salvage(file).damage()).isEmpty();
    assertThat(ids(salvage(file))).hasSize(CHUNKS * ROWS);
  }

  @Test
  void aFlippedBitCostsAtMostItsOwnChunk() throws IOException {
    for (int bit = 0; bit < file.length * 8; bit++) {
      byte[] damaged = file.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      long at = bit / 8;
      assertKeeps(
          damaged,
          chunk -> at < chunk.offset() + chunk.headSize() || at >= chunk.offset() + chunk.bytes());
    }
  }

  @Test
  void aCutFileKeepsTheChunksBeforeTheCut() throws IOException {
    for (int size = (int) chunks.get(0).offset(); size < file.length; size++) {
      long end = size;
      assertKeeps(Arrays.copyOf(file, size), chunk -> chunk.offset() + chunk.bytes() <= end);
    }
  }

  @Test
  void chunksAreFoundAgainAfterMissingBytes() throws IOException {
    int gap = 9;
    for (int from = 0; from + gap < chunks.get(CHUNKS - 1).offset(); from++) {
      byte[] damaged = Arrays.copyOf(file, file.length - gap);
      System.arraycopy(file, from + gap, damaged, from, damaged.length - from);
      assertKeeps(damaged, chunk -> isIn(damaged, chunk));
    }
  }

  @Test
  void aLaterVersionAndNoiseAreNotTakenForDamage() {
    ByteWriter later = new ByteWriter();
    later.bytes(file, 0, (int) chunks.get(0).offset() - Checksum.SIZE);
    later.array()[Container.MAGIC_SIZE]++;
    Checksum.append(later, 0);
    later.bytes(file, later.size(), file.length - later.size());
    assertThatThrownBy(() -> salvage(later.toArray())).hasMessageContaining("a later Crimp");

    byte[] noise = new byte[100_000];
    new SplittableRandom(1).nextBytes(noise);
    assertThatThrownBy(() -> salvage(noise)).hasMessageContaining("not a .crimp file");
  }

  private boolean isIn(byte[] damaged, Chunk chunk) {
    int from = (int) chunk.offset();
    int size = (int) chunk.bytes();
    return IntStream.rangeClosed(0, damaged.length - size)
        .anyMatch(at -> Arrays.equals(damaged, at, at + size, file, from, from + size));
  }

  /** Checks that just these chunks come out, and that just the other rows are said to be lost. */
  private void assertKeeps(byte[] damaged, Predicate<Chunk> kept) throws IOException {
    Salvage salvage = salvage(damaged);
    List<Long> expected = new ArrayList<>();
    for (Chunk chunk : chunks) {
      if (kept.test(chunk)) {
        LongStream.range(chunk.firstRow(), chunk.firstRow() + ROWS).forEach(expected::add);
      }
    }
    assertThat(ids(salvage)).isEqualTo(expected);

    List<Long> notLost = new ArrayList<>(LongStream.range(0, CHUNKS * ROWS).boxed().toList());
    for (Damage damage : salvage.damage()) {
      long end =
          damage.rows() == Damage.UNKNOWN ? Long.MAX_VALUE : damage.firstRow() + damage.rows();
      notLost.removeIf(row -> row >= damage.firstRow() && row < end);
    }
    assertThat(salvage.damage()).isNotEmpty();
    assertThat(notLost).isEqualTo(expected);
  }

  private static Salvage salvage(byte[] bytes) throws IOException {
    return Salvage.of(RandomInput.of(bytes, 0, bytes.length));
  }

  private static List<Long> ids(Salvage salvage) throws IOException {
    List<Long> ids = new ArrayList<>();
    for (Batch batch : ContainerTest.drain(salvage.source(salvage.schema()))) {
      Arrays.stream(batch.columns().get(0).values(), 0, batch.rows()).forEach(ids::add);
    }
    return ids;
  }
}
