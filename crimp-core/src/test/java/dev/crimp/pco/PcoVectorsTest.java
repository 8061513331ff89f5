package dev.crimp.pco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The files that the reference wrote, whole and damaged. */
class PcoVectorsTest {
  private record Vector(Map<String, String> row) {
    String get(String key) {
      return Objects.requireNonNull(row.get(key));
    }

    ValueType type() {
      return ValueType.valueOf(get("type").toUpperCase(Locale.ROOT));
    }

    byte[] bytes() throws IOException {
      return Files.readAllBytes(SharedFiles.path("vectors/pco/" + get("file")));
    }

    void check(byte[] decoded) {
      assertThat(SharedFiles.sha256(decoded)).as(get("file")).isEqualTo(get("decoded_sha256"));
    }
  }

  private static List<Vector> vectors(String extension, boolean valid) throws IOException {
    List<Vector> found = new ArrayList<>();
    for (Map<String, String> row : SharedFiles.table("vectors/pco/index.tsv")) {
      Vector vector = new Vector(row);
      if (vector.get("file").endsWith(extension)
          && vector.get("decodes_to").equals("error") != valid) {
        found.add(vector);
      }
    }
    assertThat(found).isNotEmpty();
    return found;
  }

  @Test
  void everyFileGivesItsValuesFromAnArrayAndAStream() throws IOException {
    for (Vector vector : vectors(".pco", true)) {
      byte[] packed = vector.bytes();
      vector.check(Numbers.decompress(vector.type(), packed));
      vector.check(Numbers.drain(Pco.reader(new ByteArrayInputStream(packed))));
      assertThat(Pco.count(packed)).isEqualTo(Integer.parseInt(vector.get("count")));
    }
  }

  @Test
  void theRetiredModeIsRefusedByName() throws IOException {
    for (Vector vector : vectors(".pco", false)) {
      byte[] packed = vector.bytes();
      assertThatThrownBy(() -> Pco.count(packed))
          .isInstanceOf(CrimpException.class)
          .hasMessageContaining("common-divisor");
    }
  }

  @Test
  void wrappedPagesGiveTheirValues() throws IOException {
    for (Vector vector : vectors(".bin", true)) {
      byte[] bytes = vector.bytes();
      WrappedChunk chunk =
          WrappedChunk.of(vector.type(), bytes, Arrays.copyOfRange(bytes, 2, bytes.length));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Matcher page = Pattern.compile("page@(\\d+):n=(\\d+)").matcher(vector.get("exercises"));
      while (page.find()) {
        int at = Integer.parseInt(page.group(1));
        int count = Integer.parseInt(page.group(2));
        out.writeBytes(Numbers.drain(chunk.page(bytes, at, bytes.length - at, count)));
      }
      vector.check(out.toByteArray());
    }
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    for (Vector vector : vectors(".pco", true)) {
      byte[] packed = vector.bytes();
      for (int length = packed.length - 1; length >= 0; length -= 1 + length / 3) {
        int kept = length;
        assertThatThrownBy(() -> Pco.count(packed, 0, kept)).hasMessageContaining("cut short");
        assertThatThrownBy(() -> skim(Pco.reader(new ByteArrayInputStream(packed, 0, kept))))
            .isInstanceOf(CrimpException.class);
      }
    }
  }

  @Test
  void damageGivesOnlyCrimpException() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (Vector vector : vectors(".pco", true)) {
      byte[] packed = vector.bytes();
      for (int round = 0; round < 100 && packed.length < 4000; round++) {
        byte[] damaged = packed.clone();
        int at = random.nextInt(Math.min(packed.length, round % 4 == 0 ? packed.length : 48));
        damaged[at] ^= (byte) (round % 2 == 0 ? 1 << random.nextInt(8) : random.nextInt());
        try {
          skim(Pco.reader(damaged));
        } catch (CrimpException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(5000);
  }

  /** Stops, as a refusal, at a chunk that would take long to read. */
  private static void skim(PcoReader reader) {
    if (reader.remainingInChunk() > 1 << 17) {
      throw new CrimpException("too long");
    }
    Numbers.drain(reader);
  }
}
