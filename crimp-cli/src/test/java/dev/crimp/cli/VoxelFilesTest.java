package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Pipeline;
import dev.crimp.internal.table.TableSource;
import dev.crimp.testing.SharedFiles;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.VoxelModel;
import dev.crimp.voxels.internal.VoxelTables;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class VoxelFilesTest extends CommandFixture {
  private void vector(String name) throws IOException {
    copyShared("vectors/voxel-files/" + name, name);
  }

  private String hash(String name) {
    return SharedFiles.sha256(ok("decompress @" + name + " --to vl32 -o -").bytes());
  }

  @Test
  void everyVectorComesBackAsItsKindWithItsListedVoxels() throws IOException {
    for (Map<String, String> row : SharedFiles.table("vectors/voxel-files/index.tsv")) {
      String name = row.get("file");
      if (Integer.parseInt(row.get("voxels")) < 5000) {
        vector(name);
        boolean losesCovered =
            name.endsWith(".vl32") && !row.get("voxels_read").equals(row.get("voxels"));
        ok("compress @" + name + (losesCovered ? "" : " --verify"));
        ok("decompress @" + name + ".crimp --force");
        assertThat(hash(name + ".crimp")).as(name).isEqualTo(row.get("sorted_vl32_sha256"));
        assertThat(ok("verify @" + name + ".crimp --against @" + name).out())
            .contains("the same voxels");
      }
    }
  }

  @Test
  void aModelPassesThroughEveryKindThatHoldsColour() throws IOException {
    vector("rgb.cub");
    String from = "rgb.cub";
    for (String to : List.of("a.vox", "a.QB", "a.qef.gz", "a.vl32", "a.csv", "a.cub")) {
      assertThat(ok("decompress -q @" + from + " -o @" + to).err()).isEmpty();
      from = to;
    }
    assertThat(bytes("a.cub")).isEqualTo(bytes("rgb.cub"));
    write("nameless", bytes("a.vox"));
    assertThat(ok("info @nameless --json").out()).contains("\"vox\"", "\"voxels\"");
  }

  @Test
  void aLossNeedsTheOptionAndIsToldEvenWhenQuiet() throws IOException {
    vector("debug.vox");
    assertThat(fails(1, "decompress @debug.vox -o @d.binvox"))
        .contains("binvox cannot hold negative coordinates and colours", "--allow-loss");
    assertThat(ok("decompress @debug.vox -o @d.binvox --allow-loss -q").err())
        .contains("warning", "moved by 8, 8, 0", "white");
    assertThat(ok("cat @d.binvox").out().lines()).hasSize(1 + 427);
  }

  @Test
  void aConversionWarnsOfUnplacedModelsOnly() throws IOException {
    vector("pack.vox");
    vector("character.vox");
    assertThat(ok("decompress -q @pack.vox -o @pack.qb").err()).contains("unplaced models");
    assertThat(ok("decompress -q @character.vox -o @character.qb").err()).isEmpty();
  }

  @Test
  void verifyComparesVoxelsInAnyKindAndOrder() throws IOException {
    write("a.csv", "x,y,z,a,r,g,b\n5,0,0,255,1,2,3\n0,0,0,255,4,5,6\n");
    write("other.csv", text("a.csv").replace(",6", ",7"));
    ok("decompress @a.csv -o @a.qb");
    ok("decompress @a.csv -o @a.vox");
    ok("decompress @other.csv -o @other.qb");
    ok("compress @a.qb");
    ok("verify @a.qb.crimp --against @a.vox");
    ok("verify @a.qb.crimp --against @a.csv");
    assertThat(fails(1, "verify @a.qb.crimp --against @other.qb")).contains("differs", "'b'");
  }

  @Test
  void rawHasThePositionInItsOwnTypeAndThenTheAttributes() throws IOException {
    write("a.vl32", new byte[] {0, 0, 0, 1, 0, 0, 0, 2, -1, -1, -1, -3, 4, 5, 6, 7});
    assertThat(ok("decompress @a.vl32 --to raw -o -").bytes())
        .isEqualTo(ints(1, 2, -3, 0x0706_0504));

    List<Attribute> attributes =
        List.of(new Attribute("id", ValueType.U8, 1), new Attribute("position", ValueType.I16, 3));
    VoxelModel model = VoxelModel.builder(attributes).add(1, 2, -3, new byte[] {9}, 0).build();
    TableSource table = VoxelTables.source(model, Origin.NONE);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Pipeline.run(table, new ContainerWriter(table.schema(), Mode.FAST, packed), 1);
    write("b.crimp", packed.toByteArray());
    assertThat(ok("decompress @b.crimp --to raw -o -").bytes())
        .containsExactly(1, 0, 2, 0, -3, -1, 9);
  }

  @Test
  void theYardstickOfBenchIsZstdOnSortedVl32() throws IOException {
    vector("robo.vox");
    byte[] sorted = ok("decompress @robo.vox --to vl32 -o -").bytes();
    String json = ok("bench @robo.vox --json --seconds 0").out().replaceAll("\\s", "");
    assertThat(json)
        .contains(
            "\"format\":\"zstd\",\"mode\":null,\"raw_bytes\":"
                + 16 * 1291
                + ",\"bytes\":"
                + Zstd.compress(sorted, 3).length
                + ",");
  }

  @Test
  void thePlotShowsThreeLitFacesOfTheNearestCube() throws IOException {
    write("a.csv", "x,y,z,r,g,b\n0,0,0,0,200,0\n1,1,1,200,0,0\n");
    ok("decompress @a.csv -o @a.qb");
    ok("info @a.qb --plot @a.png");
    BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
    int middle = image.getWidth() / 2;
    int bottom = image.getHeight();
    assertThat(image.getRGB(middle, bottom - 170)).isEqualTo(0xFFC8_0000);
    assertThat(image.getRGB(middle - 40, bottom - 90)).isEqualTo(0xFFA0_0000);
    assertThat(image.getRGB(middle + 40, bottom - 90)).isEqualTo(0xFF78_0000);
  }

  @Test
  void anEmptyModelIsCompressedRestoredAndDrawn() throws IOException {
    write("a.vl32", "");
    ok("compress @a.vl32 --verify");
    assertThat(ok("decompress @a.vl32.crimp -o -").bytes()).isEmpty();
    ok("info @a.vl32.crimp --plot @a.png");
    assertThat(ImageIO.read(folder.resolve("a.png").toFile())).isNotNull();
  }

  @Test
  void aCutFileIsRefusedWithItsPlace() throws IOException {
    vector("robo.qb");
    write("cut.qb", Arrays.copyOf(bytes("robo.qb"), 1000));
    assertThat(fails(1, "compress @cut.qb")).contains("cut.qb", "byte 1000", "cut short");
  }
}
