package dev.crimp.voxels.internal.files;

import static dev.crimp.voxels.internal.files.VoxelFormat.BINVOX;
import static dev.crimp.voxels.internal.files.VoxelFormat.CUB;
import static dev.crimp.voxels.internal.files.VoxelFormat.QB;
import static dev.crimp.voxels.internal.files.VoxelFormat.QEF;
import static dev.crimp.voxels.internal.files.VoxelFormat.VL32;
import static dev.crimp.voxels.internal.files.VoxelFormat.VOX;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class DamagedVoxelFilesTest {
  private static final List<String> SAMPLES =
      List.of(
          "hidden-alpha.vox",
          "rotations48.vox",
          "robo.vox",
          "chair.binvox",
          "non-cubic.binvox",
          "bgra.qb",
          "right-handed.qb",
          "debug.qef",
          "cw.cub",
          "edge.vl32");

  private static final String QEF_HEAD = "Qubicle Exchange Format\nVersion 0.2\nx\n2 2 2\n";

  private static void refused(VoxelFormat format, byte[] file, String message) {
    assertThatThrownBy(() -> Models.read(format, file))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining(message);
  }

  /** Returns 1 for a CrimpException and 0 for none, and fails on anything else. */
  private static int refusals(String what, ThrowingCallable work) {
    Throwable fault = catchThrowable(work);
    if (fault != null) {
      assertThat(fault).as(what).isInstanceOf(CrimpException.class);
    }
    return fault == null ? 0 : 1;
  }

  private static byte[] mutated(byte[] bytes, SplittableRandom random) {
    byte[] copy = bytes.clone();
    for (int i = random.nextInt(3); i >= 0 && copy.length > 0; i--) {
      int at = random.nextInt(random.nextBoolean() ? Math.min(copy.length, 80) : copy.length);
      copy[at] = (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(-1, 3));
    }
    return copy;
  }

  @Test
  void aCutFileIsRefusedWhereItsFormatCanTell() throws IOException {
    for (String name : SAMPLES) {
      VoxelFormat format = VoxelFiles.formatOf(name);
      byte[] whole = Models.vector(name);
      for (int length = 0; length < whole.length; length += 1 + length / 40) {
        byte[] cut = Arrays.copyOf(whole, length);
        int refused = refusals(name + " cut at " + length, () -> Models.read(format, cut));
        if (format != QEF && (format != VL32 || length % 16 != 0)) {
          assertThat(refused).as(name + " cut at " + length).isOne();
        }
      }
    }
  }

  @Test
  void aMutatedFileIsReadOrRefused() throws IOException {
    SplittableRandom random = new SplittableRandom(11);
    for (String name : SAMPLES) {
      byte[] whole = Models.vector(name);
      int refused = 0;
      for (int round = 0; round < 250; round++) {
        byte[] file = mutated(whole, random);
        refused += refusals(name + " " + round, () -> Models.read(VoxelFiles.formatOf(name), file));
      }
      assertThat(refused).as(name).isPositive();
    }
  }

  @Test
  void aMutatedLayoutOrSideDataIsRestoredOrRefused() throws IOException {
    SplittableRandom random = new SplittableRandom(12);
    for (String name : List.of("robo.vox", "pack.vox", "right-handed.qb", "bgra.qb", "cw.cub")) {
      VoxelFormat format = VoxelFiles.formatOf(name);
      TableSource table = Models.read(format, Models.vector(name)).table();
      Batch rows = Objects.requireNonNull(table.next()).get();
      byte[] layout = table.schema().origin().layout();
      int refused = 0;
      for (int round = 0; round < 150; round++) {
        Origin origin = new Origin(name, round % 2 == 0 ? mutated(layout, random) : layout);
        Schema schema = new Schema(DataKind.VOXELS, table.schema().fields(), origin);
        Batch batch = new Batch(rows.rows(), rows.columns(), mutated(rows.sideData(), random));
        TableSink<?> sink = format.restorer(schema, OutputStream.nullOutputStream());
        refused += refusals(name + " " + round, () -> pass(batch, sink));
      }
      assertThat(refused).as(name).isPositive();
    }
  }

  private static <P> void pass(Batch batch, TableSink<P> sink) throws IOException {
    sink.write(sink.prepare(batch));
    sink.finish();
  }

  @Test
  void aSceneThatLoopsOrMultipliesIsRefused() {
    refused(VOX, new Scenes().transform(0, 1, 4, "0 0 0").group(1, 0).bytes(), "loop");
    Scenes doubling = new Scenes();
    for (int id = 0; id < 60; id++) {
      doubling.group(id, id + 1, id + 1);
    }
    refused(VOX, doubling.group(60).bytes(), "past the expansion limit of 1048576");
    refused(VOX, new Scenes().transform(0, 1, 4, "0 0 0").bytes(), "no node 1");
    refused(VOX, new Scenes().transform(0, 1, 5, "0 0 0").bytes(), "no rotation");
    refused(VOX, new Scenes().transform(0, 1, 4, "0 0").bytes(), "_t");
    refused(VOX, new Scenes().transform(0, 1, 4, "0 0 0").shape(1, 0).bytes(), "model 0 of 0");
  }

  @Test
  void aRunOfBillionsOfVoxelsIsRefusedBeforeItIsMade() {
    ByteWriter file = new ByteWriter();
    file.bytes(Models.words(0x0101, 0, 0, 1, 0, 1));
    file.u8(0);
    file.bytes(Models.words(65_536, 65_536, 1, 0, 0, 0, 2, -1, -1, 6));
    refused(QB, file.toArray(), "at most");
  }

  @Test
  void emptyMatricesOverAFullOneComeBackEmpty() throws IOException {
    ByteWriter file = new ByteWriter();
    file.bytes(Models.words(0x0101, 0, 0, 1, 0, 3));
    for (int colour : new int[] {0, -1, 0}) {
      file.u8(0);
      file.bytes(Models.words(30, 30, 1, 0, 0, 0, 2, 900, colour, 6));
    }
    assertThat(Models.restored(QB, file.toArray())).isEqualTo(file.toArray());
  }

  @Test
  void faultsNameTheirPlaceAndCause() {
    refused(VL32, Models.words(0x7F, 0, 0, 0), "at byte 16: the voxel at 2130706432,0,0");
    refused(CUB, Models.words(1, 1, 1, 0), "at byte 15: bytes follow the last cell");
    refused(BINVOX, "#binvox 1\ndim 1 1 1\ndata\n\2\1".getBytes(UTF_8), "at byte 25: a run has");
    refused(BINVOX, "#binvox 1\ndim 1 1 1\ndata\n\1\2".getBytes(UTF_8), "past the last cell");
    refused(QEF, (QEF_HEAD + "1\n1 1 1\n0 0 0 1").getBytes(UTF_8), "line 7: colour 1");
    refused(QEF, (QEF_HEAD + "1\n255 0 0\n").getBytes(UTF_8), "line 6: a colour");
    refused(QEF, (QEF_HEAD + "0\n0 0 0 0\n").getBytes(UTF_8), "line 6: colour 0");
  }

  @Test
  void qefReadsTheSameWithOtherLineEndsAMarkAndDecimalCommas() throws IOException {
    String clean = new String(Models.vector("debug.qef"), ISO_8859_1).replace("\r", "");
    String odd = "\uFEFF" + clean.replace("\n", " \r\n").replace('.', ',');
    assertThat(QEF.matches(odd.getBytes(UTF_8))).isTrue();
    assertThat(Models.read(QEF, odd.getBytes(UTF_8)).model())
        .isEqualTo(Models.read(QEF, clean.getBytes(UTF_8)).model());
  }
}
