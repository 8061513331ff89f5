package dev.crimp.points.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.CrimpException;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.las.LasFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damage gives a {@link CrimpException}, or a file that is still valid and comes back as it is. */
class CloudDamageTest {
  private static final int TRIALS = 40;
  private static final int LARGEST_FILE = 35_000;
  private static final int HEADER_BYTES = 400;

  static List<String> files() throws IOException {
    List<String> names = new ArrayList<>();
    for (Map<String, String> row : CloudVectorsTest.vectors()) {
      if (row.get("expect").equals("read")
          && Clouds.vector(row.get("file")).length < LARGEST_FILE) {
        names.add(row.get("file"));
      }
    }
    return names;
  }

  private static byte[] damaged(byte[] bytes, SplittableRandom random) {
    if (bytes.length == 0 || random.nextInt(4) == 0) {
      return Arrays.copyOf(bytes, random.nextInt(bytes.length + 1));
    }
    byte[] copy = bytes.clone();
    int reach = random.nextBoolean() ? copy.length : Math.min(copy.length, HEADER_BYTES);
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      copy[random.nextInt(reach)] =
          (byte) (random.nextBoolean() ? random.nextInt() : "0199 \n-\0".charAt(random.nextInt(8)));
    }
    return copy;
  }

  @ParameterizedTest
  @MethodSource("files")
  void aDamagedFileIsRefusedOrComesBack(String name) throws IOException {
    byte[] file = Clouds.vector(name);
    SplittableRandom random = new SplittableRandom(name.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] damaged = damaged(file, random);
      try {
        Clouds.batches(Clouds.open(name, damaged));
      } catch (CrimpException e) {
        assertThat(e.reason()).isNotBlank();
        continue;
      }
      byte[] back =
          Clouds.write(
              Clouds.open(name, damaged),
              (schema, out) -> Kinds.restorerOf(schema).restorer(schema, out));
      if (name.startsWith("compressed") || LasFile.matchesLaz(damaged)) {
        back = Clouds.points(Clouds.open(name, back));
        damaged = Clouds.points(Clouds.open(name, damaged));
      }
      assertThat(Arrays.mismatch(back, damaged)).as("%s, trial %d", name, trial).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aRestorerTrustsNeitherHeaderNorSideData(String name) throws IOException {
    TableSource source = Clouds.open(name, Clouds.vector(name));
    Schema schema = source.schema();
    List<Batch> batches = Clouds.batches(source);
    SplittableRandom random = new SplittableRandom(name.hashCode());
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] header = CloudSource.header(schema);
      Origin origin =
          trial % 4 != 0
              ? schema.origin()
              : CloudSource.origin(schema.origin().kind(), damaged(header, random));
      try {
        Schema changed = new Schema(schema.kind(), schema.fields(), origin);
        feed(
            batches,
            Kinds.restorerOf(changed).restorer(changed, OutputStream.nullOutputStream()),
            random);
      } catch (CrimpException e) {
        assertThat(e.reason()).isNotBlank();
      }
    }
  }

  private static <P> void feed(List<Batch> batches, TableSink<P> sink, SplittableRandom random)
      throws IOException {
    for (Batch batch : batches) {
      byte[] sideData = damaged(batch.sideData(), random);
      sink.write(sink.prepare(new Batch(batch.rows(), batch.columns(), sideData)));
    }
    sink.finish();
  }
}
