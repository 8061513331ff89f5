package dev.crimp.internal.role;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.text.Conversions;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A table with its packed bytes taken apart. Each column keeps its place, though the class loses
 * its flags, and the fields that had no column follow. Immutable.
 */
public final class Unpacking {
  private static final ColumnType BYTE = ColumnType.of(ValueType.U8);

  private record Part(int holder, Packing.Bits bits) {}

  private final Schema stored;

  /** By the place of the column that each becomes. */
  private final NavigableMap<Integer, Part> parts;

  private Unpacking(Schema stored, NavigableMap<Integer, Part> parts) {
    this.stored = stored;
    this.parts = parts;
  }

  /** With no packing, it changes nothing. */
  public static Unpacking of(@Nullable Packing packing, Schema stored) {
    NavigableMap<Integer, Part> parts = new TreeMap<>();
    if (packing != null) {
      List<String> names = stored.fields().stream().map(Field::name).toList();
      int next = names.size();
      for (Packing.Bits bits : packing.fields()) {
        int holder = stored.fields().indexOf(new Field(bits.holder(), BYTE));
        String name = bits.role().usualName();
        if (holder >= 0 && name.equals(bits.holder())) {
          parts.put(holder, new Part(holder, bits));
        } else if (holder >= 0 && !names.contains(name)) {
          parts.put(next++, new Part(holder, bits));
        }
      }
    }
    return new Unpacking(stored, parts);
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** Returns one that leaves the stored columns as they are. */
  public Unpacking onlyAdding() {
    return new Unpacking(stored, new TreeMap<>(parts.tailMap(stored.fields().size(), true)));
  }

  /** Returns one that adds no column. */
  public Unpacking inPlace() {
    return new Unpacking(stored, new TreeMap<>(parts.headMap(stored.fields().size(), false)));
  }

  public Schema schema() {
    if (isEmpty()) {
      return stored;
    }
    List<Field> fields = new ArrayList<>(stored.fields());
    for (Part part : onlyAdding().parts.values()) {
      fields.add(new Field(part.bits().role().usualName(), BYTE));
    }
    return new Schema(stored.kind(), fields, Origin.NONE, stored.facts());
  }

  /** Returns the stored column that a column is made of. */
  public int source(int column) {
    Part part = parts.get(column);
    return part == null ? column : part.holder();
  }

  /** Makes a column of the values of its {@link #source}. */
  public Column column(int column, Column source) {
    Part part = parts.get(column);
    if (part == null) {
      return source;
    }
    long[] packed = Conversions.convert(source, BYTE).values();
    long[] values = new long[source.rows()];
    for (int row = 0; row < values.length; row++) {
      values[row] = part.bits().get(packed[row]);
    }
    return Column.of(BYTE, values.length, values, source.nulls());
  }

  /** Does that to the least and the greatest value; null if they say nothing of the column. */
  public @Nullable Column bounds(int column, Column source) {
    Part part = parts.get(column);
    if (part == null) {
      return source;
    }
    long differing = source.values()[0] ^ source.values()[1];
    boolean inOrder = differing >> (part.bits().shift() + part.bits().width()) == 0;
    return inOrder ? column(column, source) : null;
  }

  public TableSource apply(TableSource source) {
    Schema schema = schema();
    return isEmpty() ? source : Sources.map(source, schema, batch -> apply(batch, schema));
  }

  private Batch apply(Batch batch, Schema schema) {
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < schema.fields().size(); column++) {
      columns.add(column(column, batch.columns().get(source(column))));
    }
    return new Batch(batch.rows(), columns);
  }
}
