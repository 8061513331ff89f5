package dev.crimp.points.internal.file;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The fields that any table takes in a new cloud file. Threads may share it. */
public final class OutputFields {
  private static final Pattern NO_NAME_CHARACTER = Pattern.compile("[\\p{Z}\\p{Cc},;|\"#]");

  private final PointRecords source;
  private final PointRecords written;
  private final boolean text;

  /**
   * Refuses columns that are not numbers.
   *
   * @param text whether the points become lines. A colour packed in a float is then written as the
   *     integer with its bits, since those may spell a NaN
   * @param types gives the type to write for each one, which must hold its values exactly
   */
  public OutputFields(
      Schema schema, boolean text, boolean bigEndian, UnaryOperator<ValueType> types) {
    if (schema.fields().isEmpty()) {
      throw new CrimpException("there is no column to make a point from");
    }
    List<Field> values = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    for (PointField field : PointRecords.packed(schema).fields()) {
      ValueType type = types.apply(field.type());
      values.add(new Field(field.name(), ColumnType.of(type)));
      boolean asBits =
          text && type == ValueType.F32 && Role.PACKED_COLOUR.isOf(values.get(fields.size()));
      String name = word(field.name(), fields.size());
      fields.add(new Field(name, ColumnType.of(asBits ? ValueType.U32 : type)));
    }
    this.source = new PointRecords(PointRecords.packed(values), bigEndian);
    this.written = new PointRecords(PointRecords.packed(fields), bigEndian);
    this.text = text;
  }

  /** Returns a name as one word, which is neither empty nor PCD's name for padding. */
  private static String word(String name, int column) {
    String word = NO_NAME_CHARACTER.matcher(name).replaceAll("_");
    return word.isEmpty() || word.equals("_") ? "c" + column : word;
  }

  /** Returns the names and types for the header. */
  public PointLayout layout() {
    return written.layout();
  }

  /** Returns a batch's points as packed records, or as lines with the shortest exact digits. */
  public byte[] encode(Batch batch) {
    byte[] records = source.encode(batch);
    return text ? Gaps.print(written.decode(records, 0, batch.rows())).toArray() : records;
  }
}
