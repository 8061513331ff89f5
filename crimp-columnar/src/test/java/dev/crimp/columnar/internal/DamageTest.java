package dev.crimp.columnar.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.columnar.internal.table.Shape;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.TableSource;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A damaged file gives a {@link CrimpException} or values, and never needs much memory. */
class DamageTest {
  private static final long MOST_BYTES = 64 << 20;
  private static final int TRIES = 240;

  private static List<byte[]> files() throws IOException {
    Rows plain = Rows.ofEveryType(9, 2);
    List<byte[]> files = new ArrayList<>(List.of(plain.toParquet()));
    for (Layout.Compression compression : Layout.Compression.values()) {
      Rows rows =
          plain.with(
              RoundTripTest.layout(compression, Layout.of(plain.schema()).shapes()), Layout.ARROW);
      files.add(rows.toArrow(compression == Layout.Compression.NONE));
    }
    return files;
  }

  private static boolean isRefused(byte[] file, boolean parquet) throws IOException {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    try {
      TableSource source = Rows.open(file, parquet, name -> false).source();
      Supplier<Batch> task = source.next();
      if (task != null) {
        assertThat(task.get().columns()).hasSameSizeAs(source.schema().fields());
      }
      return false;
    } catch (CrimpException refused) {
      return true;
    } finally {
      assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_BYTES);
    }
  }

  private static int refusals(byte[] file, int tries) throws IOException {
    Random random = new Random(file.length);
    int refusals = 0;
    for (int i = 0; i < tries; i++) {
      byte[] damaged = file.clone();
      int at = random.nextInt(file.length - 4);
      if (i % 2 == 0) {
        damaged[at] ^= (byte) (1 << random.nextInt(8));
      } else {
        // A large number, whether it is read as a word or as a varint.
        LittleEndian.putInt(damaged, at, 0x7FFF_FFFF);
      }
      refusals += isRefused(damaged, Signatures.isParquet(file)) ? 1 : 0;
    }
    return refusals;
  }

  @Test
  void changedBytesInOurFilesAreRefusedOrRead() throws IOException {
    for (byte[] file : files()) {
      assertThat(refusals(file, TRIES)).isGreaterThan(TRIES / 10);
    }
  }

  @Test
  void changedBytesInOtherWritersFilesAreRefusedOrRead() throws IOException {
    int refusals = 0;
    for (Map<String, String> vector : VectorsTest.vectors()) {
      refusals +=
          refusals(
              Files.readAllBytes(SharedFiles.path("vectors/table-files/" + vector.get("file"))),
              TRIES / 4);
    }
    assertThat(refusals).isGreaterThan(TRIES);
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    for (byte[] file : files()) {
      // A stream may end after any message, and those end at multiples of eight.
      for (int length = 1; length < file.length; length += 2 * 97) {
        assertThat(isRefused(Arrays.copyOf(file, length), Signatures.isParquet(file)))
            .as("%d", length)
            .isTrue();
      }
    }
  }

  @Test
  void aChangedPageOfOursFailsItsChecksum() throws IOException {
    byte[] file = Rows.ofEveryType(500, 1).toParquet();
    file[200] ^= 1;
    assertThatThrownBy(() -> Rows.read(file)).hasMessageContainingAll("column 'c0'", "checksum");
  }

  @Test
  void aDamagedLayoutIsRefusedOrWritten() throws IOException {
    Rows whole = Rows.read(Rows.ofEveryType(3, 1).toParquet());
    Layout layout = Layout.of(whole.schema());
    Random random = new Random(2);
    int refusals = 0;
    for (int i = 0; i < TRIES / 2; i++) {
      List<Shape> shapes = new ArrayList<>(layout.shapes());
      Shape other = shapes.get(random.nextInt(shapes.size()));
      byte variant = (byte) (random.nextBoolean() ? 0 : random.nextInt(27));
      shapes.set(
          random.nextInt(shapes.size()),
          new Shape(false, variant, 1 << random.nextInt(31), null, List.of(), other.element()));
      Rows rows = whole.with(RoundTripTest.layout(Layout.Compression.NONE, shapes), Layout.PARQUET);
      try {
        Rows.read(i % 2 == 0 ? rows.toParquet() : rows.toArrow(true));
      } catch (CrimpException refused) {
        refusals++;
      }
    }
    assertThat(refusals).isBetween(TRIES / 8, TRIES / 2 - 1);
  }

  @Test
  void textAndNumbersAreNotTakenForEitherKind() {
    byte[] ones = new byte[512];
    Arrays.fill(ones, 0, 4, (byte) -1);
    for (byte[] head :
        List.of(
            "PAR1,PAR2\n1,2\n".getBytes(StandardCharsets.UTF_8),
            "ARROW1,ARROW2\n1,2\n".getBytes(StandardCharsets.UTF_8),
            ones)) {
      assertThat(Signatures.isParquet(head) || Signatures.isArrow(head)).isFalse();
    }
  }
}
