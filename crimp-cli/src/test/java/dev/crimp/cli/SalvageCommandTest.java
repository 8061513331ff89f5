package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Batch;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SalvageCommandTest extends CommandFixture {
  private static final int CHUNK_ROWS = Batch.MAX_ROWS;

  @Test
  void verifyNamesEachDamagedChunkAndSalvageWritesTheOthers() throws IOException {
    write(
        "t.csv",
        "n\n" + "1\n".repeat(CHUNK_ROWS - 1) + "7\n" + "2\n".repeat(CHUNK_ROWS) + "3\n4\n");
    ok("compress @t.csv --mode fast -o @t.crimp");
    byte[] file = bytes("t.crimp");
    List<Chunk> chunks = ContainerFile.of(file).chunks();
    for (Chunk chunk : chunks.subList(0, 2)) {
      file[(int) (chunk.offset() + chunk.bytes() - 6)] ^= 1;
    }
    write("t.crimp", file);

    Result verified = run("verify @t.crimp");
    assertThat(verified.exit()).isEqualTo(1);
    assertThat(verified.out())
        .contains("rows 0 to 1048575 are lost: column \"n\" of chunk 0")
        .contains("rows 1048576 to 2097151 are lost: column \"n\" of chunk 1");

    fails(1, "decompress @t.crimp -o @back.csv");
    Result salvaged = run("decompress @t.crimp --salvage -o @back.csv");
    assertThat(salvaged.exit()).isEqualTo(1);
    assertThat(salvaged.err()).contains("rows 0 to 1048575 are lost");
    assertThat(text("back.csv")).isEqualTo("n\n3\n4\n");
  }

  @Test
  void aFileWithNoFooterComesBackAndCanBeMadeWhole() throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv -o @t.crimp");
    assertThat(ok("cat @t.crimp --salvage").out()).isEqualTo(ok("cat @t.csv").out());
    cutAfterFirstChunk("t.crimp");

    assertThat(run("compress @t.crimp --salvage -o @new.crimp").err())
        .contains("any rows from 3 on are lost");
    assertThat(ok("decompress @new.crimp -o -").out()).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "pcd", "ply", "las", "xyz", "vl32", "qb", "parquet", "arrow"})
  void aSalvagedFileOfAnyKindIsValid(String kind) throws IOException {
    write("t.csv", "x,y,z\n0,0,0\n1,2,3\n");
    ok("decompress @t.csv --allow-loss -o @t." + kind);
    ok("compress @t." + kind + " -o @t.crimp");
    cutAfterFirstChunk("t.crimp");

    assertThat(run("decompress @t.crimp --salvage --allow-loss -o @back." + kind).err())
        .contains("the output has the chunks that are whole");
    assertThat(ok("cat @back." + kind).out()).isEqualTo(ok("cat @t." + kind).out());
  }

  @Test
  void valuesOutliveTheHeader() throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv -o @t.crimp");
    byte[] file = bytes("t.crimp");
    Arrays.fill(file, 0, 12, (byte) 0);
    write("t.crimp", file);

    assertThat(run("cat @t.crimp --salvage").out())
        .isEqualTo(ok("cat @t.csv").out().replace("id,price,city", "column1,column2,column3"));
  }

  @Test
  void aWrongLimitIsAUsageErrorAndALowOneIsObeyed() throws IOException {
    write("t.csv", TABLE);
    ok("compress @t.csv -o @t.crimp");
    assertThat(fails(2, "cat @t.crimp --limit size=3")).contains("memory, expansion");
    assertThat(fails(1, "cat @t.crimp --limit memory=20")).contains("past the memory limit of 20");
    ok("cat @t.crimp");
  }

  private void cutAfterFirstChunk(String name) throws IOException {
    Chunk first = ContainerFile.of(bytes(name)).chunks().get(0);
    write(name, Arrays.copyOf(bytes(name), (int) (first.offset() + first.bytes())));
  }
}
