package dev.crimp.columnar.internal.arrow;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Layout;
import dev.crimp.file.CrimpFiles;
import dev.crimp.file.DataFile;
import dev.crimp.file.FileKind;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoColumnsTest {
  private static byte[] convert(byte[] file, FileKind kind) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DataFile in = CrimpFiles.open(Input.of(file).named("a.arrows"))) {
      in.plan(kind).writeTo(Output.of(out));
    }
    return out.toByteArray();
  }

  @Test
  void aBatchWithRowsAndNoColumnsKeepsItsMetadata() throws IOException {
    ByteArrayOutputStream empty = new ByteArrayOutputStream();
    new ArrowWriter(new Schema(DataKind.TABLE, List.of(), Origin.NONE), true, empty).finish();
    int end = empty.size() - Long.BYTES;
    List<Entry> metadata = List.of(new Entry("station", "north"));
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    stream.write(empty.toByteArray(), 0, end);
    stream.write(new RecordWriter(3, Layout.Compression.NONE).toRecords(metadata).head());
    stream.write(empty.toByteArray(), end, Long.BYTES);

    byte[] back = convert(convert(stream.toByteArray(), FileKind.CRIMP), FileKind.named("arrow"));
    assertThat(new String(back, ISO_8859_1)).contains("station", "north");
  }
}
