package dev.crimp.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Any bytes, as a table with no columns whose side data is the bytes. */
public final class VerbatimSource implements TableSource {
  public static final String KIND = "bytes";
  public static final Schema SCHEMA =
      new Schema(DataKind.TABLE, List.of(), new Origin(KIND, new byte[0]));

  private static final int BATCH_BYTES = 1 << 23;

  private final InputStream in;

  public VerbatimSource(InputStream in) {
    this.in = in;
  }

  @Override
  public Schema schema() {
    return SCHEMA;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    byte[] bytes = in.readNBytes(BATCH_BYTES);
    return bytes.length == 0 ? null : () -> new Batch(0, List.of(), bytes);
  }
}
