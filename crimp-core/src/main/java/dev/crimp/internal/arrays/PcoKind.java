package dev.crimp.internal.arrays;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.SliceOutput;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.pco.BitReader;
import dev.crimp.internal.pco.PageReader;
import dev.crimp.internal.pco.Standalone;
import dev.crimp.internal.pco.ValueReader;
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
import dev.crimp.io.Option;
import dev.crimp.pco.Pco;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Pco, streamed both ways. Each batch becomes one chunk. */
public final class PcoKind extends ArrayKind {
  public PcoKind() {
    super("pco");
  }

  @Override
  public boolean matches(byte[] head) {
    return Standalone.matches(head);
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) {
    BitReader in = new BitReader(input.stream());
    ValueReader values = new ValueReader(in);
    PageReader first = values.page();
    String codec = first == null ? "pco" : "pco " + first.describe();
    // An empty file need not state a type.
    ValueType type = Objects.requireNonNullElse(values.type(), ValueType.I64);
    Pages source = new Pages(in, values, type);
    return new Table(Sources.withSurplus(source, () -> source.surplus), "") {
      @Override
      public Storage storage(int column) {
        return new Storage(in.position(), codec);
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    Settings settings = to.settings();
    Slot slot = slot(schema, settings);
    int level = level(settings);
    OutputStream out = to.stream();
    out.write(Standalone.header(slot.stored(), 0));
    return new TableSink<byte[]>() {
      @Override
      public byte[] prepare(Batch batch) {
        long[] words = slot.toValues(batch.columns().get(0));
        return batch.rows() == 0
            ? new byte[0]
            : Standalone.chunk(slot.stored(), words, 0, batch.rows(), level);
      }

      @Override
      public void write(byte[] chunk) throws IOException {
        out.write(chunk);
      }

      @Override
      public void finish() throws IOException {
        out.write(Standalone.END_MARKER);
      }
    };
  }

  @Override
  void decode(byte[] packed, int length, Object array) {
    new ValueReader(new BitReader(packed, 0, length)).readAll(array, 0);
  }

  @Override
  ValueType storedType(Field field, Settings settings) {
    ValueType told = settings.get(Option.TYPE);
    ValueType type = told != null ? told : Slot.natural(field).stored();
    return type == ValueType.BOOL ? ValueType.U8 : type;
  }

  @Override
  int maxSize(ValueType type, int count) {
    return Pco.maxCompressedSize(type, count);
  }

  @Override
  Encoder encoder(ValueType type, Settings settings) {
    int level = level(settings);
    return (array, count, buffer) -> {
      SliceOutput out = new SliceOutput(buffer, 0);
      Standalone.write(type, array, 0, count, level, out);
      return out.position();
    };
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of(Option.LEVEL, Option.TYPE);
  }

  @Override
  public void check(Settings settings) {
    level(settings);
  }

  private static int level(Settings settings) {
    return settings.number(Option.LEVEL, 0, Pco.MAX_LEVEL, Pco.DEFAULT_LEVEL);
  }

  /** A chunk's end is found only by decoding it, so that work cannot go to other threads. */
  private static final class Pages implements TableSource {
    private final BitReader in;
    private final ValueReader values;
    private final ValueType type;
    private final RecordLayout layout;

    private long surplus;

    Pages(BitReader in, ValueReader values, ValueType type) {
      this.in = in;
      this.values = values;
      this.type = type;
      this.layout = new RecordLayout(List.of(Slot.plain(Slot.ARRAY_COLUMN, type)));
    }

    @Override
    public Schema schema() {
      return new Schema(DataKind.TABLE, layout.fields(), Origin.NONE);
    }

    @Override
    public @Nullable Supplier<Batch> next() throws IOException {
      Object array = Values.newArray(type, layout.batchRows());
      int filled = 0;
      while (filled < layout.batchRows() && values.hasMore(type)) {
        filled += values.read(array, filled, layout.batchRows() - filled);
      }
      if (filled == 0 && surplus == 0) {
        surplus = in.countRest();
      }
      int rows = filled;
      return rows == 0 ? null : () -> batch(ColumnType.of(type), array, 0, rows);
    }
  }
}
