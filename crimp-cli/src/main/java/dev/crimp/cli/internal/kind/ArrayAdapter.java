package dev.crimp.cli.internal.kind;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.Values;
import dev.crimp.tables.internal.raw.RawSource;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A format that holds one array, coded whole in memory. */
abstract class ArrayAdapter extends ArrayFormat {
  /** What a compressed array says of itself, and how many bytes follow its values. */
  record Header(ColumnType columnType, int count, String codec, int surplus) {
    Header(ValueType type, int count, String codec, int surplus) {
      this(ColumnType.of(type), count, codec, surplus);
    }

    ValueType type() {
      return columnType.valueType();
    }
  }

  abstract Header header(byte[] packed);

  static byte[] readWhole(Input input) throws IOException {
    if (input.size() > MAX_BYTES) {
      throw new CrimpException("the file is larger than the 2 GB that this format is read up to");
    }
    return input.stream().readAllBytes();
  }

  @Override
  public Table read(Input input, Arguments args, Consumer<String> notes) throws IOException {
    byte[] packed = readWhole(input);
    Header header = header(packed);
    Object array = Values.claim(header.type(), header.count());
    decode(packed, packed.length, array);
    return new Table(new Surplus(new ArraySource(header, array), header::surplus), "") {
      @Override
      public long rows() {
        return header.count();
      }

      @Override
      public Storage storage(int column) {
        return new Storage(packed.length, header.codec());
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Output output, Arguments args) {
    Slot slot = slot(schema, args);
    Encoder encoder = encoder(slot.stored(), args);
    return new Gatherer(slot) {
      @Override
      public void finish() throws IOException {
        byte[] buffer = new byte[maxSize(slot.stored(), count)];
        output.stream().write(buffer, 0, encoder.encode(toArray(), count, buffer));
      }
    };
  }

  private static final class ArraySource implements TableSource {
    private final Header header;
    private final Object array;
    private final RecordLayout layout;
    private int done;

    ArraySource(Header header, Object array) {
      this.header = header;
      this.array = array;
      Field field = new Field(RawSource.COLUMN, header.columnType());
      this.layout = new RecordLayout(List.of(new Slot(field, header.type(), false, false)));
    }

    @Override
    public Schema schema() {
      return new Schema(DataKind.TABLE, layout.fields(), Origin.NONE);
    }

    @Override
    public @Nullable Supplier<Batch> next() {
      int from = done;
      int rows = layout.nextBatchRows(header.count() - from);
      done += rows;
      return rows == 0 ? null : () -> batch(header.columnType(), array, from, rows);
    }
  }
}
