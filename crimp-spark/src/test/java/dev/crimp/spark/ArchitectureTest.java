package dev.crimp.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The source is a client of the public library. */
class ArchitectureTest {
  private static final Pattern INTERNAL =
      Pattern.compile("dev\\.crimp\\.(?!spark\\.)(\\w+\\.)*internal\\.[\\w.*]+");

  @Test
  void itUsesOnlyTheOriginOfParquetAndUncopiedValues() throws IOException {
    Set<String> used = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Jvm.ROOT.resolve("crimp-spark/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        INTERNAL
            .matcher(Files.readString(file))
            .results()
            .map(MatchResult::group)
            .forEach(used::add);
      }
    }
    assertThat(used)
        .containsExactly(
            "dev.crimp.columnar.internal.table.ParquetOrigin",
            "dev.crimp.internal.scan.WordColumn",
            "dev.crimp.internal.table.Texts");
  }
}
