package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.WriteOptions;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class ReorderSizeTest {
  private static byte[] compress(byte[] scan, Loss loss) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DataFile file = CrimpFiles.open(Input.of(scan).named("scan.bin"))) {
      file.plan(FileKind.CRIMP, Selection.ALL, WriteOptions.DEFAULT.withLoss(loss))
          .writeTo(Output.of(out));
    }
    return out.toByteArray();
  }

  /** A KITTI scan has no header to give up in exchange. */
  @Test
  void theLeaveToReorderCostsNoByteWhereTheOrderIsBest() throws IOException {
    ByteBuffer scan = ByteBuffer.allocate(16 * 3000).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 3000; i++) {
      scan.putFloat((float) (9 * StrictMath.cos(i / 99.0)));
      scan.putFloat((float) (9 * StrictMath.sin(i / 99.0))).putFloat(-1).putFloat(i / 4096f);
    }
    byte[] free = compress(scan.array(), Loss.NONE.reordering());

    assertThat(free).hasSameSizeAs(compress(scan.array(), Loss.NONE));
    try (DataFile file = CrimpFiles.open(Input.of(free))) {
      assertThat(file.origin()).isEmpty();
      assertThat(file.restoredKind()).isEqualTo(FileKind.named("kitti"));
    }
  }
}
