package dev.crimp.bench.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputsTest {
  @TempDir Path folder;

  @Test
  void aRepeatedTableHasOneHeaderWholeRowsAndUnlikePasses() throws IOException {
    String rows = "1,x\n2,\"two\n\"\"lines\"\"\"\n3,z\n";
    Path source = Files.writeString(folder.resolve("in.csv"), "n,text\n" + rows);
    String text = Files.readString(CsvInputs.repeat(source, 1000, folder.resolve("out.csv")));

    assertThat(text)
        .hasSizeBetween(1000, 1020)
        .startsWith("n,text\n" + rows)
        .contains("1,x\n3,z\n");
    assertThat(text).matches("n,text\n(1,x\n|2,\"two\n\"\"lines\"\"\"\n|3,z\n)+");
  }

  @Test
  void aTableWithoutRowsIsRefused() throws IOException {
    Path source = Files.writeString(folder.resolve("in.csv"), "n,text\n");
    assertThatThrownBy(() -> CsvInputs.repeat(source, 1000, folder.resolve("out.csv")))
        .hasMessageContaining("no rows");
  }

  @Test
  void aCommandThatFailsGivesItsMessageAndNoTime() {
    assertThatThrownBy(() -> Child.of(Child.java(), "--no-such-flag").run())
        .hasMessageContaining("Unrecognized option");
  }
}
