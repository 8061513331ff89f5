package dev.crimp.points.internal.las;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.record.ExactCast;
import dev.crimp.internal.role.Colour;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.points.internal.FloatCast;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which column takes each standard field of a point format, and each field within its packed bytes:
 * that of its name or its role, if all its values fit.
 */
final class Placement {
  static final int ABSENT = Role.ABSENT;
  static final int RETURNS = 4;

  private static final int MOST_RETURNS = 15;
  private static final String ANGLE = "scan_angle";

  /** The degrees in a step of the extended formats' angle, and the noise of three decimals. */
  private static final double ANGLE_STEP = 0.006;

  private static final double ANGLE_NOISE = 0.0006;

  private final int format;
  private final List<Field> fields;
  private final int[] sources;
  private final Packing.Bits returnNumber;

  /** The columns of fields within the packed bytes. */
  private final Map<Packing.Bits, Integer> parts = new LinkedHashMap<>();

  /** Columns of flags that this format lacks, while they are all 0. */
  private final Set<Integer> unset = new HashSet<>();

  /** The column whose degrees become the steps of an extended format's angle. */
  private int degrees = ABSENT;

  private final long[] byPackedReturn = new long[MOST_RETURNS + 1];
  private final long[] byReturnNumber = new long[MOST_RETURNS + 1];
  private long points;
  private long highestClass;

  private Placement(int format, List<Field> columns) {
    this.format = format;
    this.fields = PointFormat.fields(format);
    this.sources = fields.stream().mapToInt(field -> find(field.name(), columns)).toArray();
    List<Packing.Bits> packed = (isExtended() ? Packing.WIDE : Packing.NARROW).fields();
    this.returnNumber = packed.get(0);
    for (Packing.Bits bits : packed) {
      int column = bits.role().in(columns);
      if (column != ABSENT && bits.role() != Role.CLASS) {
        parts.put(bits, column);
      }
    }
    int angle = source(ANGLE) == ABSENT ? Role.SCAN_DEGREES.in(columns) : ABSENT;
    if (isExtended()) {
      degrees = angle;
    } else {
      sources[indexOf(ANGLE)] = Math.max(source(ANGLE), angle);
      unset.addAll(List.of(Role.OVERLAP.in(columns), Role.SCANNER_CHANNEL.in(columns)));
      unset.remove(ABSENT);
    }
  }

  /** A colour has its usual names by now, and one channel alone is none. */
  private static int find(String name, List<Field> columns) {
    Role role = Role.named(name);
    return IntStream.range(0, columns.size())
        .filter(column -> columns.get(column).name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(role == null || Colour.CHANNELS.contains(role) ? ABSENT : role.in(columns));
  }

  /**
   * Takes the first of the allowed formats that have the most standard fields of these columns.
   *
   * @param extras the columns that stay extra bytes, whatever their names
   */
  static Placement best(List<Field> columns, List<Field> extras, IntPredicate allowed) {
    List<Field> offered =
        columns.stream()
            .map(column -> extras.contains(column) ? new Field("", column.type()) : column)
            .toList();
    return IntStream.rangeClosed(0, PointFormat.LAST)
        .filter(allowed)
        .mapToObj(format -> new Placement(format, offered))
        .reduce((best, next) -> next.wholeFields() > best.wholeFields() ? next : best)
        .orElseThrow();
  }

  private long wholeFields() {
    return IntStream.concat(IntStream.of(sources), IntStream.of(degrees))
        .filter(source -> source != ABSENT)
        .count();
  }

  /** Returns the columns that need no extra bytes. */
  Set<Integer> placed() {
    Set<Integer> placed = new HashSet<>(unset);
    IntStream.of(sources).forEach(placed::add);
    placed.addAll(parts.values());
    placed.add(degrees);
    placed.remove(ABSENT);
    return placed;
  }

  int format() {
    return format;
  }

  boolean isExtended() {
    return PointFormat.isExtended(format);
  }

  List<Field> fields() {
    return fields;
  }

  /** Returns the column behind a standard field, or {@link #ABSENT}. */
  int source(int field) {
    return sources[field];
  }

  int source(String name) {
    return sources[indexOf(name)];
  }

  /** Sends the column of this name to the extra bytes. */
  void leaveEmpty(String name) {
    sources[indexOf(name)] = ABSENT;
  }

  private int indexOf(String name) {
    return fields.stream().map(Field::name).toList().indexOf(name);
  }

  /** Counts returns and classes, and gives up the columns whose values do not fit. */
  void survey(Batch batch) {
    points += batch.rows();
    int classes = indexOf(Role.CLASS.usualName());
    for (int i = PointFormat.AXES.size(); i < sources.length; i++) {
      long[] values = exact(batch, sources[i], fields.get(i).type().valueType());
      if (values == null) {
        sources[i] = ABSENT;
      } else if (i == RETURNS) {
        count(values, batch.rows(), byPackedReturn);
      } else if (i == classes) {
        highestClass = Math.max(highestClass, highest(values, batch.rows()));
      }
    }
    parts.entrySet().removeIf(part -> !fits(batch, part.getValue(), part.getKey().most()));
    unset.removeIf(column -> !fits(batch, column, 0));
    long[] numbers = exact(batch, parts.getOrDefault(returnNumber, ABSENT), ValueType.U8);
    if (numbers != null) {
      count(numbers, batch.rows(), byReturnNumber);
    }
    if (degrees != ABSENT && steps(batch) == null) {
      degrees = ABSENT;
    }
  }

  private void count(long[] returns, int rows, long[] counts) {
    for (int row = 0; row < rows; row++) {
      counts[(int) returnNumber.get(returns[row])]++;
    }
  }

  private static long highest(long[] values, int rows) {
    return Arrays.stream(values, 0, rows).max().orElse(0);
  }

  private static boolean fits(Batch batch, int column, long most) {
    long[] values = exact(batch, column, ValueType.U8);
    return values != null && highest(values, batch.rows()) <= most;
  }

  /** Returns null if there is no such column, or the type does not hold its values. */
  private static long @Nullable [] exact(Batch batch, int column, ValueType type) {
    try {
      return column == ABSENT ? null : ExactCast.values(batch.columns().get(column), "", type);
    } catch (CrimpException misfit) {
      return null;
    }
  }

  /** Returns null if an angle lies between two steps. */
  private long @Nullable [] steps(Batch batch) {
    double[] angles = FloatCast.doubles(batch.columns().get(degrees));
    long[] steps = new long[angles.length];
    for (int row = 0; row < steps.length; row++) {
      steps[row] = (short) Math.round(angles[row] / ANGLE_STEP);
      if (!(Math.abs((double) steps[row] * ANGLE_STEP - angles[row]) <= ANGLE_NOISE)) {
        return null;
      }
    }
    return steps;
  }

  /** Returns whether a class reaches into the bits that this format has for flags. */
  boolean classesSetFlags() {
    return !isExtended() && source(Role.CLASS.usualName()) != ABSENT && highestClass > 31;
  }

  /**
   * Returns a standard field other than a coordinate, once all is surveyed. What no column gives is
   * 0, but a point is the first of one return.
   */
  Column values(int index, Batch batch) {
    Field field = fields.get(index);
    int rows = batch.rows();
    long[] given =
        field.name().equals(ANGLE) && degrees != ABSENT
            ? steps(batch)
            : exact(batch, sources[index], field.type().valueType());
    long[] values = given == null ? new long[rows] : Arrays.copyOf(given, rows);
    if (given == null && index == RETURNS) {
      Arrays.fill(values, (1 << returnNumber.width()) + 1);
    }
    parts.forEach(
        (bits, column) -> {
          long[] part =
              bits.holder().equals(field.name()) ? exact(batch, column, ValueType.U8) : null;
          for (int row = 0; part != null && row < rows; row++) {
            values[row] = bits.put(values[row], part[row]);
          }
        });
    return Column.of(field.type(), rows, values, null);
  }

  /** Returns how many points have this return number. */
  long returns(int number) {
    if (parts.containsKey(returnNumber)) {
      return byReturnNumber[number];
    }
    return sources[RETURNS] != ABSENT ? byPackedReturn[number] : number == 1 ? points : 0;
  }
}
