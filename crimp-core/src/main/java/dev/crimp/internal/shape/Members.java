package dev.crimp.internal.shape;

import dev.crimp.ColumnType;
import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.column.ColumnEncoder;
import dev.crimp.internal.table.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive columns whose numbers are the cells of one block, row by row. Decimals of different
 * scales are brought to the finest.
 */
record Members(List<Column> columns) {
  private static final int MOST_PLACES = 18;

  static boolean isNumber(ColumnType type) {
    return type.valueType().bytes() > 0;
  }

  /** Returns whether two columns of numbers may be in one block. */
  static boolean match(Column a, Column b) {
    return a.declared().equals(b.declared())
        && (a.type().equals(b.type()) || (isScaled(a.type()) && isScaled(b.type())));
  }

  private static boolean isScaled(ColumnType type) {
    return type.valueType() == ValueType.DECIMAL && type.scale() <= MOST_PLACES;
  }

  /** Returns what the words of each column are multiplied by. */
  static long[] factors(List<ColumnType> types) {
    int finest =
        types.stream().filter(Members::isScaled).mapToInt(ColumnType::scale).max().orElse(0);
    long[] factors = new long[types.size()];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = 1;
      for (int scale = types.get(i).scale(); isScaled(types.get(i)) && scale < finest; scale++) {
        factors[i] *= 10;
      }
    }
    return factors;
  }

  int width() {
    return columns.size();
  }

  int rows() {
    return columns.get(0).rows();
  }

  /** Returns the block that starts at a row, or null if a scaled word does not fit. */
  @Nullable Block block(int firstRow, int[] shape) {
    int width = width();
    int rows = Block.product(shape, 0, shape.length) / width;
    long[] factors = factors(columns.stream().map(Column::type).toList());
    long[] words = new long[rows * width];
    boolean[] nulls = null;
    for (int member = 0; member < width; member++) {
      Column column = columns.get(member);
      long[] values = column.values();
      long factor = factors[member];
      long limit = Long.MAX_VALUE / factor;
      for (int row = 0; row < rows; row++) {
        long word = values[firstRow + row];
        if (column.isNull(firstRow + row)) {
          nulls = nulls == null ? new boolean[words.length] : nulls;
          nulls[row * width + member] = true;
        } else if (factor > 1 && (word > limit || word < -limit)) {
          return null;
        } else {
          words[row * width + member] = word * factor;
        }
      }
    }
    return new Block(Domain.of(columns.get(0).type().valueType()), words, nulls, shape);
  }

  /** Writes the types and spellings of all but the first, in runs of equal ones. */
  void write(Mode mode, ByteWriter out) {
    out.varint(width() - 1L);
    List<byte[]> frames = new ArrayList<>();
    for (Column column : columns.subList(1, width())) {
      frames.add(ColumnEncoder.held(column, mode));
    }
    for (int from = 0, to = 0; from < frames.size(); from = to) {
      while (to < frames.size() && Arrays.equals(frames.get(from), frames.get(to))) {
        to++;
      }
      out.varint(to - from - 1L);
      out.sized(frames.get(from));
    }
  }

  /** Reads what {@link #write} wrote of at most so many columns: a part for each. */
  static List<ByteReader> read(ByteReader in, int most) {
    int count = in.count("the count of columns in a block", most);
    List<ByteReader> frames = new ArrayList<>();
    while (frames.size() < count) {
      int run = 1 + in.count("a run of like columns", count - frames.size() - 1);
      frames.addAll(Collections.nCopies(run, in.slice(in.varint())));
    }
    return frames;
  }
}
