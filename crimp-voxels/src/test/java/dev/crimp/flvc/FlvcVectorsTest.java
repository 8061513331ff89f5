package dev.crimp.flvc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.testing.SharedFiles;
import dev.crimp.voxels.Attribute;
import dev.crimp.voxels.CrimpVoxels;
import dev.crimp.voxels.VoxelModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class FlvcVectorsTest {
  /** The end of the header's offset and size. */
  private static final int CUBE_END = 34;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Vector(String name, Map<String, String> row, byte[] file) {
    String get(String column) {
      return Objects.requireNonNull(row.get(column));
    }
  }

  private static List<Vector> vectors(boolean valid) throws IOException {
    List<Vector> vectors = new ArrayList<>();
    for (Map<String, String> row : SharedFiles.table("vectors/flvc/index.tsv")) {
      String name = Objects.requireNonNull(row.get("file"));
      if (valid != "error".equals(row.get("voxels"))) {
        vectors.add(
            new Vector(name, row, Files.readAllBytes(SharedFiles.path("vectors/flvc/" + name))));
      }
    }
    assertThat(vectors).isNotEmpty();
    return vectors;
  }

  @Test
  void streamsTheListedRecords() throws IOException {
    for (Vector vector : vectors(true)) {
      FlvcReader reader = Flvc.reader(new ByteArrayInputStream(vector.file()));
      int stride = reader.attributes().stream().mapToInt(Attribute::bytes).sum();
      ByteWriter records = new ByteWriter();
      reader.forEach(
          (x, y, z, record, offset) -> {
            for (int coordinate : new int[] {x, y, z}) {
              records.i64(coordinate);
              records.resize(records.size() - Long.BYTES + reader.position().type().bytes());
            }
            records.bytes(record, offset, stride);
          });
      assertThat(SharedFiles.sha256(records.toArray()))
          .as(vector.name())
          .isEqualTo(vector.get("expected_sha256"));
    }
  }

  @Test
  void theModelHoldsWhatIsStreamed() throws IOException {
    for (Vector vector : vectors(true)) {
      FlvcReader reader = Flvc.reader(new ByteArrayInputStream(vector.file()));
      VoxelModel.Builder builder = VoxelModel.builder(reader.attributes());
      reader.forEach(builder::add);
      VoxelModel streamed = builder.build();
      VoxelModel model = Flvc.decompress(vector.file());
      assertThat(model.size()).as(vector.name()).isEqualTo(Integer.parseInt(vector.get("voxels")));
      assertThat(voxels(model)).as(vector.name()).isEqualTo(voxels(streamed));
    }
  }

  private static List<Object> voxels(VoxelModel model) {
    List<Object> voxels = new ArrayList<>();
    for (int i = 0; i < model.size(); i++) {
      voxels.add(List.of(model.x(i), model.y(i), model.z(i), model.record(i)));
    }
    return voxels;
  }

  @Test
  void everyModelSurvivesCrimpAndThenFlvc() throws IOException {
    for (Vector vector : vectors(true)) {
      VoxelModel model = Flvc.decompress(vector.file());
      VoxelModel stored = CrimpVoxels.decompress(CrimpVoxels.compress(model, Mode.FAST));
      assertThat(Flvc.decompress(Flvc.compress(stored))).as(vector.name()).isEqualTo(model);
    }
  }

  @Test
  void writesTheReferencesHeaderAndStreamWhereNoLevelCanBeCut() throws IOException {
    int compared = 0;
    for (Vector vector : vectors(true)) {
      byte[] ours = Flvc.compress(Flvc.decompress(vector.file()), 9);
      boolean rounded = vector.name().startsWith("fractions") || vector.name().startsWith("large");
      if (!vector.get("inflated_sha256").equals("-")
          && !rounded
          && Arrays.equals(ours, 0, CUBE_END, vector.file(), 0, CUBE_END)) {
        // The two zlib headers differ in their second byte.
        int stream = Arrays.mismatch(ours, vector.file()) - 1;
        byte[] tree =
            stream < 0
                ? new byte[0]
                : new InflaterInputStream(new ByteArrayInputStream(ours, stream, ours.length))
                    .readAllBytes();
        assertThat(SharedFiles.sha256(tree))
            .as(vector.name())
            .isEqualTo(vector.get("inflated_sha256"));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(50);
  }

  @Test
  void refusesTheInvalidFiles() throws IOException {
    for (Vector vector : vectors(false)) {
      assertThatThrownBy(() -> Flvc.decompress(vector.file()))
          .as(vector.name())
          .isInstanceOf(CrimpException.class);
    }
  }
}
