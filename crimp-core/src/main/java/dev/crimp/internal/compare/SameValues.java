package dev.crimp.internal.compare;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.record.Slot;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.BatchSink;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.Texts;
import dev.crimp.internal.table.WideDecimals;
import dev.crimp.internal.text.Conversions;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/** A sink that fails unless it is given the values of another table, in any batches. */
public final class SameValues implements BatchSink {
  private final List<Field> fields;
  private final TableSource expected;
  private final String name;
  private final RoundingErrors errors;
  private Function<Batch, List<Batch>> orders = List::of;

  /** The expected batch, in each order that it may still turn out to have. */
  private List<Batch> current = List.of(new Batch(0, List.of()));

  private final CRC32C foundSideData = new CRC32C();
  private final CRC32C expectedSideData = new CRC32C();
  private boolean fromText;
  private int used;
  private long rows;

  /** Compares with {@code expected}, which messages call {@code name}. */
  public SameValues(Schema schema, TableSource expected, String name) {
    this(schema, expected, name, new RoundingErrors(schema));
  }

  /** Does the same, with {@code errors} to say which differences are allowed. */
  public SameValues(Schema schema, TableSource expected, String name, RoundingErrors errors) {
    this.fields = schema.fields();
    this.expected = expected;
    this.name = name;
    this.errors = errors;
    int others = expected.schema().fields().size();
    if (others != fields.size()) {
      throw new CrimpException(
          "its columns number "
              + fields.size()
              + " and those of "
              + name
              + " "
              + others
              + "; "
              + Scope.option("columns")
              + " picks the ones to compare with");
    }
  }

  /** Lets each expected batch come in any one of these orders. */
  public void accept(Function<Batch, List<Batch>> orders) {
    this.orders = orders;
  }

  /** Returns the differences that the schema's resolutions allowed. */
  public RoundingErrors errors() {
    return errors;
  }

  @Override
  public void write(Batch batch) throws IOException {
    foundSideData.update(batch.sideData());
    fromText |= batch.columns().stream().anyMatch(column -> column.spelling() != null);
    int done = 0;
    while (done < batch.rows()) {
      if (!hasMore()) {
        throw new CrimpException("it has more rows than the " + rows + " of " + name);
      }
      int count = Math.min(batch.rows() - done, current.get(0).rows() - used);
      narrow(batch, done, count);
      done += count;
      used += count;
      rows += count;
    }
  }

  @Override
  public void finish() throws IOException {
    if (hasMore()) {
      throw new CrimpException("it has " + rows + " rows, and " + name + " has more");
    }
  }

  /**
   * Fails, once finished, unless the side data were the same too. Those of a text file count from
   * the start of their batch, which rounding moves, so they are passed over.
   */
  public void requireSameSideData() {
    if (!fromText && foundSideData.getValue() != expectedSideData.getValue()) {
      throw new CrimpException("what it holds beside its columns differs from " + name);
    }
  }

  /** Keeps the orders that agree with some rows, and fails if none does. */
  private void narrow(Batch batch, int from, int count) {
    List<Batch> agreeing = new ArrayList<>();
    for (int order = 0; order < current.size(); order++) {
      try {
        for (int i = 0; i < fields.size(); i++) {
          compare(
              Slices.rows(batch.columns().get(i), from, from + count),
              Slices.rows(current.get(order).columns().get(i), used, used + count),
              i,
              row -> row);
        }
        agreeing.add(current.get(order));
      } catch (CrimpException difference) {
        if (agreeing.isEmpty() && order == current.size() - 1) {
          throw difference;
        }
      }
    }
    current = agreeing;
  }

  private boolean hasMore() throws IOException {
    while (used == current.get(0).rows()) {
      Supplier<Batch> task = expected.next();
      if (task == null) {
        return false;
      }
      current = orders.apply(task.get());
      expectedSideData.update(current.get(0).sideData());
      used = 0;
    }
    return true;
  }

  /** Takes the way from a row of these columns to the row of the table that holds it. */
  private void compare(Column found, Column wanted, int index, IntUnaryOperator tableRow) {
    String column = fields.get(index).name();
    if (found.isNested()
        && found.type().valueType() == wanted.type().valueType()
        && found.type().names().equals(wanted.type().names())) {
      compareNested(found, wanted, index, tableRow);
      return;
    } else if (wanted.isNested() && found.declared().valueType() == ValueType.TEXT) {
      compare(found, Conversions.convert(wanted, found.declared()), index, tableRow);
      return;
    }
    if (isWidened(wanted, found.declared())) {
      compare(found, Conversions.convert(wanted, found.declared()), index, tableRow);
      return;
    }
    ValueType type = found.declared().valueType();
    long[] values = wanted.values();
    if (!found.declared().equals(wanted.declared())) {
      if (isNumber(found)
          && isNumber(wanted)
          && (errors.isRounded(index) || type == ValueType.DECIMAL)) {
        // Text states no type, and rounding it can change the one that is detected.
        ColumnType real = type == ValueType.F32 ? found.declared() : ColumnType.of(ValueType.F64);
        if (Conversions.fitsDouble(found) && Conversions.fitsDouble(wanted)) {
          compare(
              Conversions.convert(found, real), Conversions.convert(wanted, real), index, tableRow);
          return;
        }
      }
      if (wanted.isNested() || (!type.isInteger() && !type.isFloat())) {
        throw new CrimpException(
            "column '"
                + column
                + "' is "
                + found.declared()
                + ", and "
                + wanted.declared()
                + " in "
                + name);
      }
      values = Slot.plain(column, type).toValues(wanted);
    }
    boolean wide = WideDecimals.isWide(found) || WideDecimals.isWide(wanted);
    boolean plain =
        !wide && !Texts.holds(found.type()) && found.nulls() == null && wanted.nulls() == null;
    if (plain && Arrays.equals(found.values(), 0, found.rows(), values, 0, found.rows())) {
      return;
    }
    for (int row = 0; row < found.rows(); row++) {
      long value = found.values()[row];
      boolean same =
          (found.isNull(row) || wanted.isNull(row))
              ? found.isNull(row) == wanted.isNull(row)
              : wide
                  ? sameDecimal(found, wanted, row, index)
                  : Texts.holds(found.type())
                      ? sameText(found.texts(), (int) value, wanted.texts(), (int) values[row])
                      : value == values[row]
                          || errors.allows(index, found.type(), value, values[row]);
      if (!same) {
        throw new CrimpException(
            "it differs from "
                + name
                + " at row "
                + (rows + tableRow.applyAsInt(row))
                + " of column '"
                + column
                + "'");
      }
    }
  }

  private void compareNested(Column found, Column wanted, int index, IntUnaryOperator tableRow) {
    ColumnType count = ColumnType.of(ValueType.I32);
    compare(
        Column.of(count, found.rows(), found.values(), found.nulls()),
        Column.of(count, wanted.rows(), wanted.values(), wanted.nulls()),
        index,
        tableRow);
    for (int i = 0; i < found.children().size(); i++) {
      compare(
          found.children().get(i),
          wanted.children().get(i),
          index,
          child -> tableRow.applyAsInt(parentRow(found, child)));
    }
  }

  private static int parentRow(Column nested, int childRow) {
    int row = 0;
    for (long end = nested.values()[0]; end <= childRow; end += nested.values()[row]) {
      row++;
    }
    return row;
  }

  /** Returns whether text may have been given a type that it shares with other files. */
  private static boolean isWidened(Column text, ColumnType type) {
    if (text.spelling() != null && !type.equals(text.type()) && Conversions.isAllNull(text)) {
      return true;
    }
    return !type.equals(text.declared())
        && (Conversions.isAllNull(text)
            || (text.spelling() != null
                && type.equals(
                    Conversions.join(type, text.declared(), Conversions.fitsDouble(text)))));
  }

  private static boolean isNumber(Column column) {
    return Conversions.isNumber(column.declared());
  }

  private boolean sameDecimal(Column found, Column wanted, int row, int index) {
    BigInteger a = WideDecimals.unscaled(found, row);
    BigInteger b = WideDecimals.unscaled(wanted, row);
    // Only values that fit in words are ever rounded.
    return a.equals(b)
        || (Math.max(a.bitLength(), b.bitLength()) < Long.SIZE - 1
            && errors.allows(index, found.declared(), a.longValue(), b.longValue()));
  }

  private static boolean sameText(Texts a, int inA, Texts b, int inB) {
    return Arrays.equals(
        a.bytes(), a.start(inA), a.start(inA + 1), b.bytes(), b.start(inB), b.start(inB + 1));
  }
}
