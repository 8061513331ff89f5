package dev.crimp.tables.internal.npy;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes back, byte for byte, the file that {@link NpySource} read. */
public final class NpyRestorer implements TableSink<byte[]> {
  private final OutputStream out;
  private final long[] shape;
  private final ArrayView view;
  private final Spool spool = new Spool();
  private long written;

  public NpyRestorer(Schema schema, OutputStream out) throws IOException {
    byte[] start = StoredHeader.unpack(schema.origin().layout(), schema.fields());
    NpyHeader header = NpyHeader.parse(start);
    ArrayView stored = ArrayView.of(header);
    if (stored == null || !types(stored.layout().fields()).equals(types(schema.fields()))) {
      throw new CrimpException("the stored npy header does not match the stored columns");
    }
    this.out = out;
    this.shape = header.shape();
    this.view = stored;
    out.write(start);
  }

  private static List<ColumnType> types(List<Field> fields) {
    return fields.stream().map(Field::type).toList();
  }

  @Override
  public byte[] prepare(Batch batch) {
    return batch.sideData().length > 0
        ? batch.sideData()
        : view.layout().encode(batch.columns(), batch.rows());
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    boolean spooling = view.transposed() && written < view.bytes();
    written += bytes.length;
    if (!spooling) {
      out.write(bytes);
      return;
    }
    spool.write(bytes);
    if (written > view.bytes()) {
      throw wrongLength();
    } else if (written == view.bytes()) {
      writeInFortranOrder();
    }
  }

  private void writeInFortranOrder() throws IOException {
    spool.seal();
    long[] reversed = new long[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      reversed[axis] = shape[shape.length - 1 - axis];
    }
    Transposition items = new Transposition(spool, reversed, view.itemSize());
    int block = NpySource.BLOCK_BYTES / view.itemSize() * view.itemSize();
    for (long left = view.bytes(); left > 0; left -= block) {
      out.write(items.read((int) Math.min(block, left)));
    }
  }

  @Override
  public void finish() throws IOException {
    if (written < view.bytes()) {
      throw wrongLength();
    }
    out.flush();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  private CrimpException wrongLength() {
    return new CrimpException(
        "the stored rows do not fit the stored npy shape " + NpyHeader.tuple(shape));
  }
}
