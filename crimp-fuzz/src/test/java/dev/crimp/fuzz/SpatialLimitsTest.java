package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.voxels.internal.files.VoxelFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the readers of clouds, bags and voxels refuse, with 256 MB of memory. */
class SpatialLimitsTest {
  @BeforeEach
  void limitMemory() {
    System.setProperty(Limits.property(Limit.MEMORY), "256m");
  }

  @AfterEach
  void resetLimits() {
    for (Limit limit : Limit.values()) {
      System.clearProperty(Limits.property(limit));
    }
  }

  private static void refused(String target, byte[] input, String message) {
    assertThatThrownBy(() -> Target.named(target).check().run(input))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining(message);
  }

  private static byte[] seed(String target, int index) throws IOException {
    return Target.named(target).seeds().make().get(index);
  }

  private static byte[] text(String text) {
    return text.getBytes(ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({
    "pcd, columns, 8", "pcd, header, 99", "pcd, line, 40", "ply, columns, 8", "ply, header, 99",
    "xyz, columns, 8", "las, header, 226", "las, columns, 8", "cdr, columns, 8",
        "cloudini, point, 8",
    "bag-yaml, nesting, 3", "bag-yaml, header, 99", "vox, nesting, 2", "binvox, count, 63",
        "binvox, header, 20",
    "qb, count, 23", "cub, count, 767", "qef, line, 22", "flvc, columns, 6"
  })
  void aLimitIsAdjustableAndItsMessageSaysHow(String target, String limit, int value)
      throws IOException {
    byte[] seed = seed(target, 0);
    assertThat(Target.named(target).accepts(seed)).isTrue();
    System.setProperty("crimp.limit." + limit, Integer.toString(value));
    refused(target, seed, "limit " + limit + "=N");
  }

  @Test
  void aLongNameIsNotCopiedForEachOfManyValues() {
    String header = "FIELDS " + "n".repeat(20_000) + "\nCOUNT 60000\nPOINTS 0\nDATA binary\n";
    assertThatThrownBy(() -> PcdFile.open(new ByteArrayInputStream(text(header))))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("the names of the columns would take");
  }

  @Test
  void aHeaderOfMillionsOfWordsIsNotSplit() {
    refused("pcd", text("FIELDS" + " a".repeat(7_000_000)), "the words of the header would take");
  }

  @Test
  void aCountOfPointsCostsNothingUntilTheyArrive() throws IOException {
    refused("pcd", text("FIELDS x\nPOINTS 9000000000\nDATA binary\n1234"), "holds 1");
    refused("ply", CloudSeeds.edit(seed("ply", 2), "vertex 4", "vertex 9000000000"), "holds 4");
  }

  @Test
  void aBatchOfMegabytesIsReadWholeOrFoundCutShort() throws IOException {
    byte[] head = text("FIELDS x _\nCOUNT 1 999\nPOINTS 600\nDATA binary\n");
    byte[] file = Arrays.copyOf(head, head.length + 600 * 4000 + 1);
    for (int at = head.length; at < file.length; at += 4000) {
      file[at] = (byte) (at / 4000 + 1);
    }
    System.setProperty(Limits.property(Limit.COLUMNS), "1000");
    assertThat(Target.named("pcd").accepts(file)).isTrue();
    refused("pcd", Arrays.copyOf(file, file.length - 2), "counts 600 points and holds 599");
  }

  @Test
  void aStreamOfNothingButPaddingIsNotExpanded() {
    ByteWriter stream = new ByteWriter();
    stream.bytes(text("CLOUDINI_V02"));
    for (int word : new int[] {2_000_000_000, 1, 1, 0}) {
      stream.i32(word);
    }
    assertThatThrownBy(() -> Cloudini.decompress(stream.toArray()))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("limit expansion=N");
  }

  @Test
  void lazThatOverflowsTheStackIsDamaged() throws Exception {
    byte[] laz = seed("laz", 6);
    Target.named("laz").check().run(laz); // Loads the classes, which takes stack too.
    int layers = laz.length - 10 * 32;
    // The first layer says that the time changes, and the ninth switches its sequence again and
    // again.
    laz[layers + 4] = 0x4E;
    byte[] times =
        HexFormat.of().parseHex("ffffffff00000000cf96bc003284faff000011000000000000000000000000d0");
    System.arraycopy(times, 0, laz, layers + 8 * 32, times.length);
    // The recursion does end, so the stack must be too small for it even once it is compiled.
    FutureTask<Void> check =
        new FutureTask<>(() -> refused("laz", laz, "the compressed points are damaged"), null);
    new Thread(null, check, "small stack", 256 << 10).start();
    check.get();
  }

  @Test
  void aTagThatTheYamlParserCannotHoldIsRefused() {
    refused("bag-yaml", text("a: !b%20 c"), "is not YAML: Tag must not");
  }

  @Test
  void deepYamlIsRefusedBeforeItIsBuilt() {
    refused("bag-yaml", text("[".repeat(100_000)), "limit nesting=N");
  }

  @Test
  void aLineLongerThanTheBufferIsRead() throws IOException {
    byte[] qef = seed("qef", 0);
    byte[] wide = CloudSeeds.edit(qef, "2 4 3\n", "2 4" + " ".repeat(200_000) + "3\n");
    assertThat(wide.length).isGreaterThan(200_000);
    assertThat(VoxelFormat.QEF.read(new ByteArrayInputStream(wide)).model())
        .isEqualTo(VoxelFormat.QEF.read(new ByteArrayInputStream(qef)).model());
  }
}
