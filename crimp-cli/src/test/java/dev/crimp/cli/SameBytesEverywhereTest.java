package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.kernel.Kernels;
import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The golden files stand for every kind of data, so their content is what is compressed here. */
class SameBytesEverywhereTest extends CommandFixture {
  private final Locale locale = Locale.getDefault();
  private final TimeZone zone = TimeZone.getDefault();

  @AfterEach
  void goHome() {
    Locale.setDefault(locale);
    TimeZone.setDefault(zone);
    Kernels.use(null);
  }

  static List<String> names() throws IOException {
    return GoldenFilesTest.index().stream()
        .map(line -> line.split("\t", -1))
        .filter(cells -> !cells[1].equals("-"))
        .map(cells -> cells[0])
        .toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void kernelsThreadsLocaleAndZoneChangeNoByte(String name) throws IOException {
    write(name, GoldenFilesTest.resource(name));
    Kernels.use(Kernels.scalar());
    List<String> atHome = outputs(name, "--threads 1");

    Kernels.use(Kernels.vector());
    // Turkish has its own letter case, and this variant of it its own digits.
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab-ca-buddhist"));
    TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
    assertThat(outputs(name, "--threads 3")).isEqualTo(atHome);
  }

  private List<String> outputs(String name, String threads) throws IOException {
    List<String> hashes = new ArrayList<>();
    String origin = ContainerFile.of(bytes(name)).schema().origin().kind();
    Result restored = ok("decompress @" + name + " -o - " + threads);
    write("plain", restored.bytes());
    hashes.add(SharedFiles.sha256(restored.bytes()));
    // Raw values have no type of their own, so they are taken from the golden file itself.
    String input =
        origin.isEmpty() || origin.equals("raw") ? "@" + name : "@plain --from " + origin;
    for (String mode : List.of("fast", "small")) {
      hashes.add(
          SharedFiles.sha256(
              ok("compress " + input + " -o - --mode " + mode + " " + threads).bytes()));
    }
    hashes.add(ok("info --json @" + name).out());
    return hashes;
  }
}
