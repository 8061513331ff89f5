package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.record.Spool;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sinks;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TableSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as {@code numpy.savez} would: an array under its usual name, and any other table
 * as an array for each column. All waits in a spool, since a member starts with its checksum.
 */
final class NpzWriter implements TableSink<NpzWriter.Encoded> {
  /** The same in every file, so that the bytes depend on the table alone. */
  private static final LocalDateTime TIME = LocalDateTime.of(1980, 1, 2, 0, 0);

  private final OutputStream out;
  private final Spool spool = new Spool();
  private final List<Array> arrays = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long rows;

  record Encoded(int rows, List<byte[]> columns) {}

  private record Extent(long start, int length) {}

  /** One column on its way; it has a writer of numbers, or else is text. */
  private static final class Array {
    final String name;
    final @Nullable NpyWriter numbers;

    /** The bits of NaN in its type, or 0 if that has none. */
    final long nan;

    volatile boolean hasNans;
    final TextArray text = new TextArray();
    final List<Extent> extents = new ArrayList<>();

    Array(String name, @Nullable NpyWriter numbers, long nan) {
      this.nan = nan;
      this.name = name;
      this.numbers = numbers;
    }
  }

  static TableSink<?> of(Schema schema, @Nullable ValueType type, OutputStream out)
      throws IOException {
    List<Field> fields = schema.fields();
    boolean whole = schema.origin().kind().equals(NpySource.KIND) && type == null;
    boolean nameless =
        fields.stream().noneMatch(TextArray::holds)
            && (NpyWriter.isMatrix(fields)
                || (fields.size() == 1
                    && List.of("", Slot.ARRAY_COLUMN).contains(fields.get(0).name())));
    if (!whole && !nameless) {
      return new NpzWriter(fields, type, out);
    }
    ZipOutputStream zip = new ZipOutputStream(out);
    Spool spool = new Spool();
    OutputStream held = spool.stream();
    TableSink<?> array = whole ? new NpyRestorer(schema, held) : new NpyWriter(schema, type, held);
    return Sinks.then(
        array,
        () -> {
          spool.seal();
          store(zip, unnamed(0), spool::copyTo);
          zip.finish();
          out.flush();
        },
        spool);
  }

  private NpzWriter(List<Field> fields, @Nullable ValueType type, OutputStream out) {
    this.out = out;
    Set<String> names = new HashSet<>();
    for (Field field : fields) {
      String name = field.name().isEmpty() ? unnamed(arrays.size()) : field.name();
      String safe = name.replaceAll("^/|\\\\|\\x00|(?<![^/])\\.\\.(?=/)", "_");
      if (!safe.equals(name)) {
        warnings.add("column '" + name + "' is the array '" + safe + "', which is safe to unzip");
      }
      if (!names.add(safe)) {
        throw new CrimpException("two columns are named '" + safe + "', which NumPy cannot read");
      }
      Schema alone = new Schema(DataKind.TABLE, List.of(field), Origin.NONE);
      arrays.add(
          TextArray.holds(field)
              ? new Array(safe, null, 0)
              : new Array(safe, new NpyWriter(alone, type, out), nan(field, type)));
    }
  }

  private static long nan(Field field, @Nullable ValueType told) {
    if (field.type().valueType().isNested()) {
      return 0;
    }
    return switch (told != null ? told : Slot.natural(field).stored()) {
      case F16 -> 0x7E00;
      case F32 -> Float.floatToRawIntBits(Float.NaN);
      case F64 -> Double.doubleToRawLongBits(Double.NaN);
      default -> 0;
    };
  }

  private static String unnamed(int index) {
    return "arr_" + index;
  }

  static ZipEntry entry(String name) {
    if (name.getBytes(StandardCharsets.UTF_8).length > 0xFFFF) {
      throw new CrimpException("the name of an array is longer than a zip file holds");
    }
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(TIME);
    return entry;
  }

  static void begin(ZipOutputStream zip, ZipEntry entry) throws IOException {
    try {
      zip.putNextEntry(entry);
    } catch (ZipException e) {
      throw new CrimpException("it cannot be written as a zip file: " + e.getMessage());
    }
  }

  /** Writes a member that is not deflated. The content is asked for twice. */
  private static void store(ZipOutputStream zip, String array, Destination.Content content)
      throws IOException {
    CRC32 crc = new CRC32();
    long[] size = {0};
    content.writeTo(
        new OutputStream() {
          @Override
          public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            crc.update(bytes, offset, length);
            size[0] += length;
          }
        });
    ZipEntry entry = entry(array + NpzKind.SUFFIX);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(size[0]);
    entry.setCrc(crc.getValue());
    begin(zip, entry);
    content.writeTo(zip);
  }

  @Override
  public Encoded prepare(Batch batch) {
    List<byte[]> columns = new ArrayList<>();
    for (Array array : arrays) {
      Column column = batch.columns().get(columns.size());
      columns.add(
          array.numbers == null ? array.text.encode(column) : encode(array, array.numbers, column));
    }
    return new Encoded(batch.rows(), columns);
  }

  /** Floats get NaN for null, as pandas gives them. */
  private static byte[] encode(Array array, NpyWriter numbers, Column column) {
    int rows = column.rows();
    int[] nulls = IntStream.range(0, array.nan == 0 ? 0 : rows).filter(column::isNull).toArray();
    if (nulls.length == 0) {
      return numbers.prepare(new Batch(rows, List.of(column)));
    }
    array.hasNans = true;
    int[] present = IntStream.range(0, rows).filter(row -> !column.isNull(row)).toArray();
    byte[] values =
        numbers.prepare(new Batch(present.length, List.of(Slices.pick(column, present))));
    int size = numbers.recordSize();
    byte[] all = new byte[rows * size];
    for (int i = 0; i < present.length; i++) {
      System.arraycopy(values, i * size, all, present[i] * size, size);
    }
    for (int row : nulls) {
      for (int i = 0; i < size; i++) {
        all[row * size + i] = (byte) (array.nan >>> (Byte.SIZE * i));
      }
    }
    return all;
  }

  @Override
  public void write(Encoded batch) throws IOException {
    rows += batch.rows();
    for (int i = 0; i < arrays.size(); i++) {
      byte[] bytes = batch.columns().get(i);
      arrays.get(i).extents.add(new Extent(spool.size(), bytes.length));
      spool.write(bytes);
    }
  }

  @Override
  public void finish() throws IOException {
    spool.seal();
    ZipOutputStream zip = new ZipOutputStream(out);
    for (Array array : arrays) {
      store(zip, array.name, member -> copy(array, member));
      if (array.text.replacesBytes()) {
        warnings.add("the bytes of column '" + array.name + "' that are not UTF-8 are U+FFFD");
      }
      if (array.hasNans) {
        warnings.add("the nulls of column '" + array.name + "' are NaN");
      } else if (array.text.changesCells()) {
        warnings.add(
            "column '"
                + array.name
                + "' has nulls, or zeros that end a text, which NumPy's strings leave empty");
      }
    }
    zip.finish();
    out.flush();
  }

  private void copy(Array array, OutputStream member) throws IOException {
    member.write(array.numbers == null ? array.text.header(rows) : array.numbers.header(rows));
    for (Extent extent : array.extents) {
      byte[] bytes = spool.get(extent.start(), extent.length());
      if (array.numbers == null) {
        array.text.write(bytes, member);
      } else {
        member.write(bytes);
      }
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
