package dev.crimp.array;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.ContainerWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.scan.ScannedFile;
import dev.crimp.internal.shape.ArrayShape;
import dev.crimp.internal.shape.ShapeEncoder;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Values;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An array of any number of dimensions as a {@code .crimp} file, exact to the bit. In the small
 * mode each value is predicted from its neighbours along the axes, where that pays.
 *
 * <pre>{@code
 * byte[] packed = CrimpArray.compress(heights, new int[] {540, 1080}, Mode.SMALL);
 * try (CrimpArray grid = CrimpArray.open(Input.of(packed))) {
 *   float[] box = grid.read(float[].class, new long[] {100, 200}, new int[] {32, 32});
 * }
 * }</pre>
 *
 * <p>It also opens what was compressed from an npy file. Threads may share it.
 */
public final class CrimpArray implements Closeable {
  private final ScannedFile opened;
  private final ContainerFile file;
  private final Context context;
  private final ColumnType type;
  private final long[] shape;

  private CrimpArray(ScannedFile opened, Context context) throws IOException {
    this.opened = opened;
    this.context = context;
    file = opened.seekable();
    List<Field> fields = file.schema().fields();
    if (fields.stream().map(Field::type).distinct().count() != 1
        || fields.get(0).type().valueType().bytes() == 0) {
      throw new CrimpException(
          "this table is no array of one type of number; read it with CrimpReader");
    }
    type = fields.get(0).type();
    ArrayShape stated = file.schema().facts().get(ArrayShape.FACT);
    if (stated != null && stated.cells() == file.rows() * fields.size()) {
      shape = stated.toArray();
    } else {
      shape =
          fields.size() == 1 ? new long[] {file.rows()} : new long[] {file.rows(), fields.size()};
    }
  }

  /** Compresses values in row-major order, whose count is the product of the shape. */
  public static byte[] compress(byte[] values, int[] shape, Mode mode) {
    return compress(ValueType.I8, values, shape, mode);
  }

  /** Compresses values in row-major order, whose count is the product of the shape. */
  public static byte[] compress(short[] values, int[] shape, Mode mode) {
    return compress(ValueType.I16, values, shape, mode);
  }

  /** Compresses values in row-major order, whose count is the product of the shape. */
  public static byte[] compress(int[] values, int[] shape, Mode mode) {
    return compress(ValueType.I32, values, shape, mode);
  }

  /** Compresses values in row-major order, whose count is the product of the shape. */
  public static byte[] compress(long[] values, int[] shape, Mode mode) {
    return compress(ValueType.I64, values, shape, mode);
  }

  /** Compresses values in row-major order, whose count is the product of the shape. */
  public static byte[] compress(float[] values, int[] shape, Mode mode) {
    return compress(ValueType.F32, values, shape, mode);
  }

  /** Compresses values in row-major order, whose count is the product of the shape. */
  public static byte[] compress(double[] values, int[] shape, Mode mode) {
    return compress(ValueType.F64, values, shape, mode);
  }

  /**
   * Does the same for any type of number, such as an unsigned one.
   *
   * @param values the Java array that holds that type, as in {@link dev.crimp.Crimp}
   * @throws IllegalArgumentException if they do not have that type and shape
   */
  public static byte[] compress(ValueType type, Object values, int[] shape, Mode mode) {
    ArrayShape stated = ArrayShape.of(Arrays.stream(shape).asLongStream().toArray());
    if (!(type.isInteger() || type.isFloat())
        || !Values.holds(values, type)
        || stated.cells() != Array.getLength(values)) {
      throw new IllegalArgumentException(
          "these are no " + type + " values of the shape " + Arrays.toString(shape));
    }
    ColumnType stored = ColumnType.of(type);
    Schema schema = new Schema(DataKind.TABLE, List.of(new Field("", stored)), Origin.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ContainerWriter writer =
        new ContainerWriter(
            shape.length == 1 ? schema : schema.with(ArrayShape.FACT, stated), mode, out)) {
      for (int done = 0; done < stated.cells(); ) {
        long[] words = new long[stated.nextSlab(stated.cells() - done, ShapeEncoder.TILE_CELLS)];
        Values.fromArray(type, values, done, words, 0, words.length);
        writer.write(
            writer.prepare(
                new Batch(words.length, List.of(Column.of(stored, words.length, words, null)))));
        done += words.length;
      }
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Opens an input in the default context. */
  public static CrimpArray open(Input input) throws IOException {
    return open(input, Context.DEFAULT);
  }

  /**
   * Opens any input, and takes it over.
   *
   * @throws CrimpException if it is no whole {@code .crimp} file whose columns have one type of
   *     number
   */
  public static CrimpArray open(Input input, Context context) throws IOException {
    ScannedFile opened = Scope.call(context, () -> ScannedFile.open(input, context));
    try {
      return Scope.call(context, () -> new CrimpArray(opened, context));
    } catch (IOException | RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Returns the type of the values. */
  public ValueType type() {
    return type.valueType();
  }

  /**
   * Returns the extent of each axis. A file that states none has its rows and, if several, its
   * columns.
   */
  public long[] shape() {
    return shape.clone();
  }

  /** Decodes all the values. See {@link #read(Class, long[], int[])}. */
  public <A> A read(Class<A> arrayType) throws IOException {
    Allocation.check(ArrayShape.of(shape).cells(), type().bytes(), file.bytes(), "the values");
    return read(
        arrayType,
        new long[shape.length],
        Arrays.stream(shape)
            .mapToInt(extent -> (int) Math.min(extent, Integer.MAX_VALUE))
            .toArray());
  }

  /**
   * Decodes a box, in row-major order. It reads only the tiles that the box touches: slabs of up to
   * 2^20 consecutive values.
   *
   * @param arrayType such as {@code float[].class}; unsigned values come in the signed array of
   *     their size
   * @param corner the first index along each axis
   * @param size the extent along each axis
   * @throws IndexOutOfBoundsException if the box does not lie within the shape
   * @throws CrimpException if the file is damaged, or such an array does not hold its values
   */
  public <A> A read(Class<A> arrayType, long[] corner, int[] size) throws IOException {
    if (corner.length != shape.length || size.length != shape.length) {
      throw new IndexOutOfBoundsException("the array has " + shape.length + " axes");
    }
    for (int axis = 0; axis < shape.length; axis++) {
      Objects.checkFromIndexSize(corner[axis], size[axis], shape[axis]);
    }
    if (!arrayType.isInstance(Values.newArray(type(), 0))) {
      throw new CrimpException(
          "the values are " + type + ", which a " + arrayType.getSimpleName() + " does not hold");
    }
    try {
      return arrayType.cast(Scope.call(context, () -> new Box(file, shape, corner, size).read()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void close() throws IOException {
    opened.close();
  }
}
