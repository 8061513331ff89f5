package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.internal.convert.OpenFile;
import dev.crimp.internal.convert.Transfer;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Verification fails on a file whose values are all right, but which restores wrongly. */
class WrongRestoreTest extends CommandFixture {
  @Test
  void wrongRestoredBytesAreFound() throws IOException {
    write("t.csv", TABLE);
    write("crlf.csv", TABLE.replace("\n", "\r\n"));
    assertThatThrownBy(() -> compressWithLayoutOf("crlf.csv"))
        .isInstanceOf(CrimpException.class)
        .hasMessageContaining("differs");
    assertThat(files()).containsExactly("crlf.csv", "t.csv");
    assertThat(compressWithLayoutOf("t.csv").verdict()).startsWith("the same bytes");
  }

  private Transfer.Outcome compressWithLayoutOf(String name) throws IOException {
    Origin origin;
    try (OpenFile other = OpenFile.of(Input.of(folder.resolve(name)))) {
      origin = other.schema().origin();
    }
    Kind kind =
        new Kind("misleading", Set.of()) {
          @Override
          public Table read(Source input, Settings settings, Consumer<String> notes)
              throws IOException {
            Table table = Kinds.require(Kinds.CSV).read(input, settings, notes);
            Schema schema = new Schema(table.schema().kind(), table.schema().fields(), origin);
            return new Table(Sources.withSchema(table.source(), schema), "");
          }
        };
    try (OpenFile file =
        OpenFile.takeOver(Source.open(Input.of(folder.resolve("t.csv"))), kind, Settings.NONE)) {
      return new Transfer(file, Kinds.require(Kinds.CRIMP), Selection.ALL, WriteOptions.DEFAULT)
          .run(Output.of(folder.resolve("t.crimp")), true);
    }
  }
}
