package dev.crimp.columnar.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Faults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeCodeTest {
  @Test
  void aTemporaryFolderThatTakesNoFileIsNamed(@TempDir Path folder) throws IOException {
    SnappyLibrary.checkRoom(folder);
    assertThat(folder).isEmptyDirectory();
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(() -> SnappyLibrary.checkRoom(file))
        .isInstanceOf(CrimpException.class)
        .hasMessageContainingAll("Snappy", "temporary folder " + file);
  }

  @Test
  void zstdThatCannotBeUnpackedGivesItsCause() {
    Faults.Work<String> work =
        () -> {
          throw new ExceptionInInitializerError("Cannot unpack libzstd-jni: No space left");
        };
    assertThatThrownBy(() -> Faults.inColumn("a", work))
        .isInstanceOf(CrimpException.class)
        .hasMessageContainingAll("temporary folder", "No space left");
  }
}
