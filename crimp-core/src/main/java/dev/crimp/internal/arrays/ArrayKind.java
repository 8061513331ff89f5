package dev.crimp.internal.arrays;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.WriteOptions;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.spi.Contender;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Timed;
import dev.crimp.internal.spi.Workload;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.Values;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A format that holds one array of numbers. An "array" is a Java primitive array. */
abstract class ArrayKind extends Kind implements Writer, Timed {
  private static final int MAX_BYTES = 2_000_000_000;
  private static final int NAMES_SHOWN = 24;

  ArrayKind(String name, String... extensions) {
    super(name, Set.of(Trait.FORMAT, Trait.NAMELESS), extensions);
  }

  /** Compresses a whole array into a buffer of the worst-case size and returns the size used. */
  interface Encoder {
    int encode(Object array, int count, byte[] buffer);
  }

  abstract void decode(byte[] packed, int length, Object array);

  /** Returns the type that a column is stored as, or refuses it. */
  abstract ValueType storedType(Field field, Settings settings);

  abstract int maxSize(ValueType type, int count);

  abstract Encoder encoder(ValueType type, Settings settings);

  @Override
  public String plainKind() {
    return Kinds.RAW;
  }

  @Override
  public Form form() {
    return Form.STORED;
  }

  /** Returns a range of an array as a batch of one column. */
  static Batch batch(ColumnType type, Object array, int from, int rows) {
    long[] values = new long[rows];
    Values.fromArray(type.valueType(), array, from, values, 0, rows);
    return new Batch(rows, List.of(Column.of(type, rows, values, null)));
  }

  Slot slot(Schema schema, Settings settings) {
    if (schema.fields().size() != 1) {
      throw new CrimpException(
          "this format holds one array; pick one with "
              + Scope.option("columns")
              + ": "
              + schema.fields().stream()
                  .limit(NAMES_SHOWN)
                  .map(Field::name)
                  .collect(Collectors.joining(", "))
              + (schema.fields().size() > NAMES_SHOWN ? ", ..." : ""));
    }
    Field field = schema.fields().get(0);
    return Slot.plain(field.name(), storedType(field, settings));
  }

  @Override
  public List<Contender> contenders(Workload workload, WriteOptions options) {
    Settings settings = new Settings(options.settings());
    Slot slot = slot(workload.schema(), settings);
    Encoder encoder = encoder(slot.stored(), settings);
    Gatherer gatherer = new Gatherer(slot);
    for (Column chunk : workload.column(0)) {
      gatherer.write(gatherer.prepare(new Batch(chunk.rows(), List.of(chunk))));
    }
    int count = gatherer.count;
    Object array = gatherer.toArray();
    Object back = Values.newArray(slot.stored(), count);
    byte[] buffer = new byte[maxSize(slot.stored(), count)];
    return List.of(
        new Contender() {
          private int size;

          @Override
          public long encode() {
            size = encoder.encode(array, count, buffer);
            return size;
          }

          @Override
          public void decode() {
            ArrayKind.this.decode(buffer, size, back);
          }

          @Override
          public void check() {
            if (!Objects.deepEquals(array, back)) {
              throw new CrimpException("a format did not give the values back");
            }
          }
        });
  }

  /** Gathers the one column of each batch, cast exactly, into one array. */
  static class Gatherer implements TableSink<Object> {
    private final Slot slot;
    private final List<Object> pieces = new ArrayList<>();
    int count;

    Gatherer(Slot slot) {
      this.slot = slot;
    }

    @Override
    public Object prepare(Batch batch) {
      Object piece = Values.newArray(slot.stored(), batch.rows());
      Values.toArray(slot.toValues(batch.columns().get(0)), 0, piece, 0, batch.rows());
      return piece;
    }

    @Override
    public void write(Object piece) {
      long total = (long) count + Array.getLength(piece);
      if (total * slot.stored().bytes() > MAX_BYTES) {
        throw new CrimpException(
            "this format is written up to 2 GB of values; .crimp has no limit");
      }
      pieces.add(piece);
      count = (int) total;
    }

    @Override
    public void finish() throws IOException {}

    Object toArray() {
      Object array = Values.newArray(slot.stored(), count);
      int at = 0;
      for (Object piece : pieces) {
        System.arraycopy(piece, 0, array, at, Array.getLength(piece));
        at += Array.getLength(piece);
      }
      pieces.clear();
      return array;
    }
  }
}
