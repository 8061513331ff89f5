package dev.crimp.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A condition on rows. A scan skips the chunks whose statistics rule it out, and tests the rows of
 * the others. Immutable.
 *
 * <p>Null follows SQL: a comparison with it is neither true nor false, and a row is kept only if
 * the whole condition is true. NaN equals itself and is greater than every other number, and -0.0
 * equals 0.0. Texts compare as their UTF-8 bytes. Integers, decimals, dates, times and timestamps
 * compare exactly, whatever digits the value has. For a column of floats, a value that is no {@link
 * Double} stands for the nearest float of the column's size. A scanned value of a {@linkplain
 * Field#withScaling scaled} column equals the number that it stands for, such as 428.15, though
 * computing it gives 428.15000000000003.
 *
 * <p>A value is null, a {@link Number}, {@link Boolean}, {@link String}, {@code byte[]}, {@link
 * java.time.LocalDate}, {@link java.time.LocalTime}, {@link java.time.LocalDateTime}, {@link
 * java.time.Instant}, {@link java.time.OffsetDateTime} or {@link java.time.ZonedDateTime}. A string
 * is read as the column's type, as in {@code '2024-05-01 12:00'}. For a column of instants, a value
 * with no offset is in UTC.
 *
 * <p>A name picks a column as in {@link Selection#columns(String...)}, and must pick only one.
 */
public final class Filter {
  private final Condition condition;

  private Filter(Condition condition) {
    this.condition = condition;
  }

  /**
   * Reads a condition in SQL, such as {@code value > 90 and sensor in ('a', 'b')}.
   *
   * <p>It compares a column with a literal by {@code = <> != < <= > >=}, {@code [not] between},
   * {@code [not] in} and {@code is [not] null}, and joins those by {@code and}, {@code or}, {@code
   * not} and brackets. A column of booleans may stand alone. A literal is a number, {@code nan},
   * {@code inf}, {@code true}, {@code false}, {@code null}, or text in single quotes, which may
   * follow {@code date}, {@code time} or {@code timestamp}. A name that is no plain word, or path
   * such as {@code pose.x}, goes in double quotes. A quote inside quotes is doubled.
   *
   * @throws IllegalArgumentException with the place of the fault
   */
  public static Filter parse(String text) {
    return new Filter(FilterParser.parse(text));
  }

  /** The column equals a value. */
  public static Filter equal(String column, @Nullable Object value) {
    return compare(column, Order.EQUAL, value);
  }

  /** The column differs from a value. */
  public static Filter notEqual(String column, @Nullable Object value) {
    return compare(column, Order.LESS | Order.GREATER, value);
  }

  /** The column is less than a value. */
  public static Filter less(String column, @Nullable Object value) {
    return compare(column, Order.LESS, value);
  }

  /** The column is at most a value. */
  public static Filter lessOrEqual(String column, @Nullable Object value) {
    return compare(column, Order.LESS | Order.EQUAL, value);
  }

  /** The column is greater than a value. */
  public static Filter greater(String column, @Nullable Object value) {
    return compare(column, Order.GREATER, value);
  }

  /** The column is at least a value. */
  public static Filter greaterOrEqual(String column, @Nullable Object value) {
    return compare(column, Order.GREATER | Order.EQUAL, value);
  }

  private static Filter compare(String column, int outcomes, @Nullable Object value) {
    return new Filter(
        new Condition.Comparison(new Condition.Name(column, -1), outcomes, Literal.of(value, -1)));
  }

  /** The column lies between two values, or equals one of them. */
  public static Filter between(String column, @Nullable Object least, @Nullable Object greatest) {
    return greaterOrEqual(column, least).and(lessOrEqual(column, greatest));
  }

  /** The column equals one of some values. */
  public static Filter in(String column, Collection<?> values) {
    List<Condition> parts = new ArrayList<>();
    for (Object value : values) {
      parts.add(equal(column, value).condition);
    }
    return new Filter(Condition.Junction.of(false, parts));
  }

  /** The column is null. */
  public static Filter isNull(String column) {
    return new Filter(new Condition.NullTest(new Condition.Name(column, -1), true));
  }

  /** The opposite of a condition. What is neither true nor false stays so. */
  public static Filter not(Filter filter) {
    return new Filter(filter.condition.negated());
  }

  /** This condition and another. */
  public Filter and(Filter other) {
    return new Filter(Condition.Junction.of(true, List.of(condition, other.condition)));
  }

  /** This condition or another. */
  public Filter or(Filter other) {
    return new Filter(Condition.Junction.of(false, List.of(condition, other.condition)));
  }

  /**
   * Fits it to a table. A scan does this itself.
   *
   * @throws IllegalArgumentException if a column is missing, with the nearest name; or if a value
   *     cannot be compared with its column
   */
  public Bound bind(Schema schema) {
    Set<Integer> columns = new TreeSet<>();
    return new Bound(condition.bind(schema, columns), List.copyOf(columns));
  }

  /** Returns the condition in SQL. */
  @Override
  public String toString() {
    return condition.toString();
  }

  /** A filter that knows its table. Immutable. */
  public static final class Bound {
    private final Condition.Test test;
    private final List<Integer> columns;

    private Bound(Condition.Test test, List<Integer> columns) {
      this.test = test;
      this.columns = columns;
    }

    /** Returns the places of the columns that it looks at, in rising order. */
    public List<Integer> columns() {
      return columns;
    }

    /** Returns the rows of one of the table's batches for which it is true. */
    public BitSet matches(Batch batch) {
      return test.matches(batch);
    }

    /** Returns false if it is true for no row of one of the table's chunks. */
    public boolean mayMatch(Chunk chunk) {
      return test.mayMatch(chunk);
    }
  }
}
