package dev.crimp.spark.internal;

import dev.crimp.ColumnType;
import dev.crimp.CrimpWriter;
import dev.crimp.Mode;
import dev.crimp.WriteOptions;
import dev.crimp.io.Output;
import dev.crimp.table.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Writes one task's rows to the file that Spark's commit protocol names. */
final class PartWriter extends OutputWriter {
  private final String path;
  private final List<ColumnType> types = new ArrayList<>();
  private final @Nullable Object[] cells;
  private final OutputStream out;
  private final CrimpWriter writer;

  /** True from the start of a step that may fail to its end, and after closing. */
  private boolean unusable;

  /** Goes to each task. */
  static final class Factory extends OutputWriterFactory {
    private static final long serialVersionUID = 1L;
    private final Mode mode;

    Factory(Mode mode) {
      this.mode = mode;
    }

    @Override
    public String getFileExtension(TaskAttemptContext context) {
      return ".crimp";
    }

    @Override
    public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext context) {
      try {
        return new PartWriter(path, schema, mode, context.getConfiguration());
      } catch (IOException e) {
        throw Undeclared.thrown(e);
      }
    }
  }

  private PartWriter(String path, StructType schema, Mode mode, Configuration hadoop)
      throws IOException {
    this.path = path;
    Schema.Builder stored = Schema.builder();
    for (StructField field : schema.fields()) {
      ColumnType type = Types.toWritten(field);
      types.add(type);
      stored.add(field.name(), type);
    }
    cells = new Object[types.size()];
    Path file = new Path(path);
    out = file.getFileSystem(hadoop).create(file, false);
    writer =
        CrimpWriter.create(
            Output.of(out).named(path),
            stored.build(),
            WriteOptions.DEFAULT.withMode(mode),
            HadoopInput.ONE_THREAD);
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public void write(InternalRow row) {
    unusable = true;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cell(row, i, types.get(i));
    }
    try {
      writer.writeRow(cells);
    } catch (IOException e) {
      throw Undeclared.thrown(e);
    }
    unusable = false;
  }

  private static @Nullable Object cell(SpecializedGetters row, int i, ColumnType type) {
    if (row.isNullAt(i)) {
      return null;
    }
    List<ColumnType> children = type.children();
    return switch (type.valueType()) {
      case BOOL -> row.getBoolean(i);
      case I8 -> row.getByte(i);
      case I16 -> row.getShort(i);
      case I32, DATE -> row.getInt(i);
      case I64, TIMESTAMP -> row.getLong(i);
      case TIME -> row.getLong(i) / Types.ratio(Types.NANOS, type.scale());
      case F32 -> row.getFloat(i);
      case F64 -> row.getDouble(i);
      case DECIMAL -> row.getDecimal(i, type.precision(), type.scale()).toJavaBigDecimal();
      case TEXT -> row.getUTF8String(i).getBytes();
      case BINARY -> row.getBinary(i);
      case LIST -> elements(row.getArray(i), children.get(0));
      case STRUCT -> fields(row.getStruct(i, children.size()), children);
      case MAP -> entries(row.getMap(i), children);
      case U8, U16, U32, U64, F16 -> throw new IllegalStateException("Spark has no " + type);
    };
  }

  private static List<@Nullable Object> elements(ArrayData array, ColumnType type) {
    List<@Nullable Object> elements = new ArrayList<>(array.numElements());
    for (int i = 0; i < array.numElements(); i++) {
      elements.add(cell(array, i, type));
    }
    return elements;
  }

  private static List<@Nullable Object> fields(InternalRow struct, List<ColumnType> types) {
    List<@Nullable Object> fields = new ArrayList<>(types.size());
    for (ColumnType type : types) {
      fields.add(cell(struct, fields.size(), type));
    }
    return fields;
  }

  /** Spark's maps may repeat a key, so this one only lists its entries. */
  private static Map<@Nullable Object, @Nullable Object> entries(
      MapData map, List<ColumnType> types) {
    List<Map.Entry<@Nullable Object, @Nullable Object>> entries = new ArrayList<>();
    for (int i = 0; i < map.numElements(); i++) {
      entries.add(
          new AbstractMap.SimpleEntry<>(
              cell(map.keyArray(), i, types.get(0)), cell(map.valueArray(), i, types.get(1))));
    }
    return new AbstractMap<>() {
      @Override
      public Set<Map.Entry<@Nullable Object, @Nullable Object>> entrySet() {
        return new AbstractSet<>() {
          @Override
          public Iterator<Map.Entry<@Nullable Object, @Nullable Object>> iterator() {
            return entries.iterator();
          }

          @Override
          public int size() {
            return entries.size();
          }
        };
      }
    };
  }

  /** Spark also closes the writer of a task that has failed, and then deletes the file. */
  @Override
  public void close() {
    try (out;
        writer) {
      if (!unusable) {
        unusable = true;
        writer.finish();
      }
    } catch (IOException e) {
      throw Undeclared.thrown(e);
    }
  }
}
