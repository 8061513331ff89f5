package dev.crimp.table;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Inexact;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;

/** Compares the rows of a column with one value. */
interface Order {
  int LESS = 1;
  int EQUAL = 2;
  int GREATER = 4;
  int ANY = LESS | EQUAL | GREATER;

  /** The rows that are copied at once, few enough to stay in the first-level cache. */
  int BLOCK = 1024;

  /** Returns the outcome for each row, which has no meaning where the row is null. */
  byte[] compare(Column column);

  private static byte outcome(int sign) {
    return (byte) (sign < 0 ? LESS : sign == 0 ? EQUAL : GREATER);
  }

  /** Gives one outcome, or none at all, whatever the row. */
  static Order always(int outcome) {
    return column -> {
      byte[] found = new byte[column.rows()];
      Arrays.fill(found, (byte) outcome);
      return found;
    };
  }

  /** Takes a value in the unit that the type counts, of which it may be a fraction. */
  static Order ofCount(ColumnType type, BigDecimal units) {
    if (type.precision() > 18) {
      BigDecimal value = units.movePointLeft(type.scale());
      return column -> {
        byte[] found = new byte[column.rows()];
        for (int row = 0; row < found.length; row++) {
          BigDecimal cell = column.getDecimal(row);
          found[row] = cell == null ? 0 : outcome(cell.compareTo(value));
        }
        return found;
      };
    }
    long bias = type.valueType() == ValueType.U64 ? Long.MIN_VALUE : 0;
    BigDecimal whole = units.setScale(0, RoundingMode.FLOOR);
    BigInteger biased = whole.toBigInteger().add(BigInteger.valueOf(bias));
    if (biased.bitLength() >= Long.SIZE) {
      return always(biased.signum() > 0 ? LESS : GREATER);
    }
    long floor = biased.longValue();
    int atFloor = whole.compareTo(units) == 0 ? EQUAL : LESS;
    return column -> {
      byte[] found = new byte[column.rows()];
      long[] block = new long[BLOCK];
      for (int from = 0; from < found.length; from += BLOCK) {
        int count = Math.min(BLOCK, found.length - from);
        column.copyTo(from, count, block, 0);
        for (int i = 0; i < count; i++) {
          long cell = block[i] + bias;
          found[from + i] = (byte) (cell < floor ? LESS : cell > floor ? GREATER : atFloor);
        }
      }
      return found;
    };
  }

  static Order ofFloat(double value) {
    return column -> {
      byte[] found = new byte[column.rows()];
      double[] block = new double[BLOCK];
      double error =
          column instanceof Inexact inexact && Double.isFinite(value) ? inexact.error(value) : 0;
      for (int from = 0; from < found.length; from += BLOCK) {
        int count = Math.min(BLOCK, found.length - from);
        column.copyTo(from, count, block, 0);
        for (int i = 0; i < count; i++) {
          // Double.compare puts NaN last, and adding zero turns -0.0 into 0.0.
          found[from + i] = outcome(Double.compare(block[i] + 0.0, value + 0.0));
        }
        for (int i = 0; error > 0 && i < count; i++) {
          found[from + i] = Math.abs(block[i] - value) <= error ? EQUAL : found[from + i];
        }
      }
      return found;
    };
  }

  static Order ofBytes(byte[] value) {
    return column -> {
      byte[] found = new byte[column.rows()];
      byte[] known = new byte[column.dictionary().map(Column::rows).orElse(0)];
      for (int row = 0; row < found.length; row++) {
        if (column.isNull(row)) {
          continue;
        }
        int entry = known.length == 0 ? -1 : column.getEntry(row);
        found[row] =
            entry >= 0 && known[entry] != 0
                ? known[entry]
                : outcome(Arrays.compareUnsigned(column.getBytes(row), value));
        if (entry >= 0) {
          known[entry] = found[row];
        }
      }
      return found;
    };
  }
}
