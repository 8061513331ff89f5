package dev.crimp.columnar;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.table.Column;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.Decimal256Vector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VariableWidthFieldVector;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.complex.StructVector;

/** Copies a column into an empty vector of its type. */
final class Filling {
  /** Stands for a slot below a null, which Arrow has and a column has not. */
  private static final int GAP = -1;

  private Filling() {}

  /**
   * Takes the column's row for each slot; they are all its rows in order, with any gaps between.
   */
  static void fill(FieldVector vector, Column column, int[] rows) {
    if (vector instanceof StructVector structs) {
      fillStructs(structs, column, rows);
    } else if (vector instanceof FixedSizeListVector lists) {
      for (int slot = 0; slot < rows.length; slot++) {
        if (has(column, rows[slot])) {
          lists.setNotNull(slot);
        }
      }
      fill(lists.getDataVector(), column.child(0), below(column, rows, lists.getListSize()));
    } else if (vector instanceof ListVector lists) {
      fillLists(lists, column, rows);
    } else {
      fillFlat(vector, column, rows);
    }
  }

  private static boolean has(Column column, int row) {
    return row != GAP && !column.isNull(row);
  }

  private static int[] below(Column column, int[] rows, int size) {
    int[] below = new int[Math.multiplyExact(rows.length, size)];
    Arrays.setAll(
        below,
        at -> has(column, rows[at / size]) ? column.start(rows[at / size]) + at % size : GAP);
    return below;
  }

  private static void fillStructs(StructVector structs, Column column, int[] rows) {
    for (int slot = 0; slot < rows.length; slot++) {
      if (has(column, rows[slot])) {
        structs.setIndexDefined(slot);
      }
    }
    fillFields(structs, column, below(column, rows, 1));
  }

  private static void fillFields(StructVector structs, Column column, int[] rows) {
    List<FieldVector> fields = structs.getChildrenFromFields();
    for (int i = 0; i < fields.size(); i++) {
      fill(fields.get(i), column.child(i), rows);
    }
  }

  private static void fillLists(ListVector lists, Column column, int[] rows) {
    for (int slot = 0; slot < rows.length; slot++) {
      if (has(column, rows[slot])) {
        lists.startNewValue(slot);
        lists.endValue(slot, column.end(rows[slot]) - column.start(rows[slot]));
      }
    }
    int[] all = IntStream.range(0, column.child(0).rows()).toArray();
    if (!(lists instanceof MapVector)) {
      fill(lists.getDataVector(), column.child(0), all);
      return;
    } else if (column.child(0).nulls() > 0) {
      throw new CrimpException("Arrow cannot hold a map with a null key");
    }
    StructVector entries = (StructVector) lists.getDataVector();
    IntStream.of(all).forEach(entries::setIndexDefined);
    fillFields(entries, column, all);
  }

  private static void fillFlat(FieldVector vector, Column column, int[] rows) {
    if (vector instanceof BaseFixedWidthVector fixed) {
      fixed.setValueCount(rows.length);
    }
    if (column.type().valueType() == ValueType.F16) {
      copyHalves(column, rows, vector.getDataBuffer());
    }
    long units = VectorTypes.units(column.type());
    for (int slot = 0; slot < rows.length; slot++) {
      if (has(column, rows[slot])) {
        set(vector, slot, column, rows[slot], units);
      }
    }
  }

  private static void copyHalves(Column column, int[] rows, ArrowBuf data) {
    short[] bits = new short[column.rows()];
    column.copyTo(0, bits.length, bits, 0);
    for (int slot = 0; slot < rows.length; slot++) {
      data.setShort((long) Short.BYTES * slot, rows[slot] == GAP ? 0 : bits[rows[slot]]);
    }
  }

  private static void set(FieldVector vector, int slot, Column column, int row, long units) {
    if (vector instanceof VariableWidthFieldVector strings) {
      strings.setSafe(slot, column.getBytes(row));
    } else if (vector instanceof DecimalVector decimals) {
      decimals.set(slot, column.getDecimal(row));
    } else if (vector instanceof Decimal256Vector decimals) {
      decimals.set(slot, column.getDecimal(row));
    } else if (vector instanceof BitVector bits) {
      bits.set(slot, (int) column.getLong(row));
    } else {
      BaseFixedWidthVector fixed = (BaseFixedWidthVector) vector;
      fixed.setIndexDefined(slot);
      ArrowBuf data = fixed.getDataBuffer();
      long at = (long) fixed.getTypeWidth() * slot;
      switch (column.type().valueType()) {
        case F16 -> {}
        case F32 -> data.setFloat(at, column.getFloat(row));
        case F64 -> data.setDouble(at, column.getDouble(row));
        default -> setCount(data, at, fixed.getTypeWidth(), count(column, row, units));
      }
    }
  }

  private static long count(Column column, int row, long units) {
    try {
      return Math.multiplyExact(column.getLong(row), units);
    } catch (ArithmeticException e) {
      throw new CrimpException(
          "Arrow cannot hold the " + column.type() + " " + column.getLong(row));
    }
  }

  private static void setCount(ArrowBuf data, long at, int bytes, long count) {
    switch (bytes) {
      case Byte.BYTES -> data.setByte(at, (byte) count);
      case Short.BYTES -> data.setShort(at, (short) count);
      case Integer.BYTES -> data.setInt(at, (int) count);
      default -> data.setLong(at, count);
    }
  }
}
