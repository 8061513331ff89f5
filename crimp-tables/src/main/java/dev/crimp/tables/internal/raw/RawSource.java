package dev.crimp.tables.internal.raw;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads little-endian values with no header as a table of one column. */
public final class RawSource implements TableSource {
  public static final String KIND = "raw";

  private final InputStream in;
  private final ValueType type;
  private final RecordLayout layout;
  private byte[] ahead = new byte[0];
  private long bytesRead;

  public RawSource(InputStream in, ValueType type) {
    this.in = in;
    this.type = type;
    this.layout = new RecordLayout(List.of(Slot.plain(Slot.ARRAY_COLUMN, type)));
  }

  @Override
  public Schema schema() {
    return new Schema(DataKind.TABLE, layout.fields(), new Origin(KIND, new byte[0]));
  }

  /**
   * The length is never asked for, so that a pipe gives the same batches as a file. Reading one
   * batch ahead lets the last two share their rows evenly.
   */
  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    int full = layout.batchRows() * type.bytes();
    byte[] records = bytesRead == 0 ? read(full) : ahead;
    if (records.length == 0) {
      return null;
    }
    ahead = records.length < full ? new byte[0] : read(full);
    int rows = layout.nextBatchRows((records.length + ahead.length) / type.bytes());
    int used = rows * type.bytes();
    if (used < records.length) {
      byte[] rest = Arrays.copyOfRange(records, used, records.length + ahead.length);
      System.arraycopy(ahead, 0, rest, records.length - used, ahead.length);
      ahead = rest;
    }
    return () -> new Batch(rows, layout.decode(records, rows));
  }

  private byte[] read(int most) throws IOException {
    byte[] bytes = new byte[most];
    int length = in.readNBytes(bytes, 0, most);
    bytesRead += length;
    int spare = length % type.bytes();
    if (spare != 0) {
      throw new CrimpException(
          bytesRead - spare,
          "the last "
              + type
              + " value has only "
              + spare
              + " of its "
              + type.bytes()
              + " bytes; the file is cut short or holds another type");
    }
    return length == most ? bytes : Arrays.copyOf(bytes, length);
  }
}
