package dev.crimp.array;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.container.Chunk;
import dev.crimp.internal.container.ChunkDecoder;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.kernel.PackKernels;
import dev.crimp.internal.shape.ArrayShape;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.text.Conversions;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Copies one box out of a file, line by line, and decodes a chunk when a line first needs it. */
final class Box {
  private final ContainerFile file;
  private final ColumnType type;
  private final int width;
  private final long[] shape;
  private final long[] corner;
  private final int[] size;

  /** The rows of the current chunk that lie between the box's first and last, and their columns. */
  private long fromRow;

  private long toRow;
  private IntFunction<long[]> columns = column -> new long[0];

  Box(ContainerFile file, long[] shape, long[] corner, int[] size) {
    this.file = file;
    this.shape = shape;
    this.corner = corner;
    this.size = size;
    type = file.schema().fields().get(0).type();
    width = file.schema().fields().size();
  }

  Object read() {
    long cells = ArrayShape.of(Arrays.stream(size).asLongStream().toArray()).cells();
    Object values = Values.claim(type.valueType(), cells);
    // Axes that the box spans in full make longer lines.
    int line = size[size.length - 1];
    for (int axis = size.length - 1; axis > 0 && size[axis] == shape[axis]; axis--) {
      line *= size[axis - 1];
    }
    long[] words = new long[PackKernels.BLOCK];
    for (int done = 0; done < cells; ) {
      long cell = cell(done);
      if (cell / width >= toRow) {
        enter(cell / width, cell(cells - 1) / width);
      }
      int count = (int) Math.min(line - done % line, toRow * width - cell);
      int row = (int) (cell / width - fromRow);
      if (width == 1) {
        Values.toArray(columns.apply(0), row, values, done, count);
      } else {
        count = Math.min(count, words.length);
        for (int i = 0, column = (int) (cell % width); i < count; i++) {
          words[i] = columns.apply(column)[row];
          if (++column == width) {
            column = 0;
            row++;
          }
        }
        Values.toArray(words, 0, values, done, count);
      }
      done += count;
    }
    return values;
  }

  /** Returns the place in the array of the box's value with this index. */
  private long cell(long index) {
    long cell = 0;
    long left = index;
    long stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      cell += (corner[axis] + left % size[axis]) * stride;
      left /= size[axis];
      stride *= shape[axis];
    }
    return cell;
  }

  private void enter(long row, long lastRow) {
    Chunk chunk =
        file.chunks(row, row + 1).stream()
            .filter(found -> found.rows() > 0)
            .findFirst()
            .orElseThrow();
    ChunkDecoder decoder = file.decoder(chunk);
    fromRow = row;
    toRow = Math.min(lastRow + 1, chunk.firstRow() + chunk.rows());
    int from = (int) (fromRow - chunk.firstRow());
    int to = (int) (toRow - chunk.firstRow());
    long[][] decoded = new long[width][];
    columns =
        column -> {
          if (decoded[column] == null) {
            decoded[column] = numbers(decoder.rows(column, from, to));
          }
          return decoded[column];
        };
  }

  private long[] numbers(Column stored) {
    Column column = Conversions.convert(stored, type);
    for (int row = 0; column.nulls() != null && row < column.rows(); row++) {
      if (column.isNull(row)) {
        throw new CrimpException("the array has nulls; read it with CrimpReader");
      }
    }
    return column.values();
  }
}
