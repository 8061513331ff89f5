package dev.crimp.internal.arrays;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.record.RecordLayout;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.Values;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A format that holds one array, coded whole in memory. */
abstract class WholeArrayKind extends ArrayKind {
  /** What a compressed array says of itself, and how many bytes follow its values. */
  record Header(ColumnType columnType, int count, String codec, int surplus) {
    Header(ValueType type, int count, String codec, int surplus) {
      this(ColumnType.of(type), count, codec, surplus);
    }

    ValueType type() {
      return columnType.valueType();
    }
  }

  WholeArrayKind(String name, String... extensions) {
    super(name, extensions);
  }

  abstract Header header(byte[] packed);

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    byte[] packed = input.readWhole();
    Header header = header(packed);
    Object array = Values.claim(header.type(), header.count());
    decode(packed, packed.length, array);
    return new Table(Sources.withSurplus(new ArraySource(header, array), header::surplus), "") {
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
  public TableSink<?> writer(Schema schema, Writing to) {
    Settings settings = to.settings();
    Slot slot = slot(schema, settings);
    Encoder encoder = encoder(slot.stored(), settings);
    return new Gatherer(slot) {
      @Override
      public void finish() throws IOException {
        byte[] buffer = new byte[maxSize(slot.stored(), count)];
        to.stream().write(buffer, 0, encoder.encode(toArray(), count, buffer));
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
      Field field = new Field(Slot.ARRAY_COLUMN, header.columnType());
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
