package dev.crimp.points.internal.file;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Slices;
import dev.crimp.internal.table.Values;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.text.RowPrinter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The types of text points whose file declares none. A column is f64, unless its first rows are
 * integers of which f64 would round one. Threads may share it.
 */
public final class GuessedTypes {
  private static final int SAMPLE_BYTES = 1 << 20;

  /** Every integer of fewer digits is a double. */
  private static final int LONG_DIGITS = 16;

  /** From here on, not every integer is a double. */
  private static final double FIRST_GAP = 0x1p53;

  /** Anything longer is no count or identifier, but a float that is written out. */
  private static final int MOST_DIGITS = 40;

  private static final Pattern COMMENT = Pattern.compile("(#|//).*");

  private final List<String> names;
  private final List<ValueType> types;
  private final CopyOnWriteArrayList<String> roundings = new CopyOnWriteArrayList<>();

  private GuessedTypes(List<String> names, List<ValueType> types) {
    this.names = names;
    this.types = types;
  }

  /** Goes by the rows that lie ahead. */
  public static GuessedTypes sniff(CloudInput in, List<String> names) throws IOException {
    byte[] sample = in.peek(0, SAMPLE_BYTES);
    List<String[]> rows =
        hasLongInteger(sample) ? rows(sample, Comma.sniff(in), names.size()) : List.of();
    List<ValueType> types = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      types.add(typeOf(rows, column));
    }
    return new GuessedTypes(names, List.copyOf(types));
  }

  private static boolean hasLongInteger(byte[] text) {
    for (int at = 0, start = 0; at < text.length; at++) {
      if (text[at] < '0' || text[at] > '9') {
        start = at + 1;
      } else if (at + 1 - start == LONG_DIGITS && (start == 0 || text[start - 1] != '.')) {
        return true;
      }
    }
    return false;
  }

  private static List<String[]> rows(byte[] sample, Comma comma, int columns) {
    String text = new String(sample, StandardCharsets.ISO_8859_1);
    if (sample.length == SAMPLE_BYTES) {
      text = text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1);
    }
    Pattern gaps = Pattern.compile(comma.separates(',') ? "[ \t;|,]+" : "[ \t;|]+");
    return text.lines()
        .map(
            line ->
                gaps.splitAsStream(COMMENT.matcher(line).replaceFirst(""))
                    .filter(word -> !word.isEmpty())
                    .toArray(String[]::new))
        .filter(row -> row.length == columns)
        .toList();
  }

  private static ValueType typeOf(List<String[]> rows, int column) {
    boolean rounds = false;
    boolean signed = true;
    boolean unsigned = true;
    for (String[] row : rows) {
      byte[] cell = row[column].getBytes(StandardCharsets.ISO_8859_1);
      BigInteger value = integer(cell, 0, cell.length);
      if (value == null) {
        return ValueType.F64;
      }
      rounds = rounds || !isDouble(value);
      signed &= fits(value, ValueType.I64);
      unsigned &= fits(value, ValueType.U64);
    }
    if (!rounds || !(signed || unsigned)) {
      return ValueType.F64;
    }
    return signed ? ValueType.I64 : ValueType.U64;
  }

  /** Returns the value of digits after any blanks and sign, and null for any other cell. */
  private static @Nullable BigInteger integer(byte[] text, int from, int to) {
    int start = from;
    while (start < to && text[start] == ' ') {
      start++;
    }
    int first = start < to && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
    for (int at = first; at < to; at++) {
      if (text[at] < '0' || text[at] > '9') {
        return null;
      }
    }
    return first == to || to - first > MOST_DIGITS
        ? null
        : new BigInteger(new String(text, start, to - start, StandardCharsets.ISO_8859_1));
  }

  private static boolean isDouble(BigInteger value) {
    return new BigDecimal(value.doubleValue()).toBigInteger().equals(value);
  }

  private static boolean fits(BigInteger value, ValueType type) {
    return type == ValueType.I64
        ? value.bitLength() < Long.SIZE
        : value.signum() >= 0 && value.bitLength() <= Long.SIZE;
  }

  public List<ValueType> types() {
    return types;
  }

  /** Returns whether every batch has {@link #types}. */
  boolean areSettled() {
    return types.stream().allMatch(ValueType::isFloat);
  }

  /**
   * Returns the types of one batch, where a column of integers that has any other number is f64.
   *
   * @param bounds for each row, where each cell starts and then where the row ends; each cell is
   *     followed by one byte
   */
  List<ValueType> ofBatch(byte[] cells, int[] bounds) {
    ValueType[] own = types.toArray(ValueType[]::new);
    int step = own.length + 1;
    for (int column = 0; column < own.length; column++) {
      for (int i = column; i < bounds.length && own[column].isInteger(); i += step) {
        BigInteger value = integer(cells, bounds[i], bounds[i + 1] - 1);
        own[column] = value != null && fits(value, own[column]) ? own[column] : ValueType.F64;
      }
      for (int i = column; i < bounds.length && own[column].isFloat(); i += step) {
        int end = bounds[i + 1] - 1;
        BigInteger value =
            end - bounds[i] < LONG_DIGITS || cells[end - LONG_DIGITS] == ' '
                ? null
                : integer(cells, bounds[i], end);
        if (value != null && !isDouble(value)) {
          roundings.addIfAbsent(rounding(names.get(column)));
          break;
        }
      }
    }
    return Arrays.asList(own);
  }

  /** Returns the list that grows by a sentence for each column with an integer that is rounded. */
  List<String> roundings() {
    return roundings;
  }

  private static String rounding(String name) {
    return "column '"
        + name
        + "' is read as f64, which rounds its longest integers; they are exact only in the restored file";
  }

  /** Finds the {@link #roundings} again in a batch that was stored with its spelling. */
  public static List<String> roundingsOf(List<Field> fields, Batch batch) {
    List<String> found = new ArrayList<>();
    for (int i = 0; i < batch.columns().size(); i++) {
      if (roundsIntegers(batch.columns().get(i))) {
        found.add(rounding(fields.get(i).name()));
      }
    }
    return found;
  }

  private static boolean roundsIntegers(Column column) {
    if (column.declared().valueType() != ValueType.F64 || column.spelling() == null) {
      return false;
    }
    long[] words = Conversions.convert(column, column.declared()).values();
    for (int row = 0; row < column.rows(); row++) {
      if (Math.abs(Values.toDouble(words[row], false)) >= FIRST_GAP && isRounded(column, row)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRounded(Column column, int row) {
    ByteWriter cell = new ByteWriter();
    new RowPrinter(List.of(Slices.rows(column, row, row + 1)), 1, (byte) ' ')
        .print(1, 1, new byte[0], cell);
    BigInteger value = integer(cell.array(), 0, cell.size());
    return value != null && !isDouble(value);
  }
}
