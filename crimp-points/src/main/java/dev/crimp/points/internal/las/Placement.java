package dev.crimp.points.internal.las;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.record.ExactCast;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Which column takes each standard field of a point format: that of its name, if it fits. */
final class Placement {
  static final int ABSENT = -1;
  static final int RETURNS = 4;

  private static final int OLD_RETURN_BITS = 3;
  private static final int NEW_RETURN_BITS = 4;

  private final int format;
  private final List<Field> fields;
  private final int[] sources;
  private final long[] byReturn = new long[1 << NEW_RETURN_BITS];
  private long points;
  private long highestClass;

  private Placement(int format, List<Field> columns) {
    this.format = format;
    this.fields = PointFormat.fields(format);
    List<String> names =
        columns.stream().map(next -> next.name().toLowerCase(Locale.ROOT)).toList();
    this.sources =
        fields.stream()
            .mapToInt(field -> names.indexOf(field.name().toLowerCase(Locale.ROOT)))
            .toArray();
  }

  /** Takes the first of the allowed formats that have the most of these names. */
  static Placement best(List<Field> columns, IntPredicate allowed) {
    return IntStream.rangeClosed(0, PointFormat.LAST)
        .filter(allowed)
        .mapToObj(format -> new Placement(format, columns))
        .reduce((best, next) -> next.placed() > best.placed() ? next : best)
        .orElseThrow();
  }

  private long placed() {
    return IntStream.of(sources).filter(source -> source != ABSENT).count();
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
    int classes = indexOf("classification");
    for (int i = PointFormat.AXES.size(); i < sources.length; i++) {
      if (sources[i] == ABSENT) {
        continue;
      }
      ValueType type = fields.get(i).type().valueType();
      try {
        long[] values = ExactCast.values(batch.columns().get(sources[i]), "", type);
        for (int row = 0; i == RETURNS && row < batch.rows(); row++) {
          byReturn[(int) values[row] & ((1 << returnBits()) - 1)]++;
        }
        for (int row = 0; i == classes && row < batch.rows(); row++) {
          highestClass = Math.max(highestClass, values[row]);
        }
      } catch (CrimpException misfit) {
        sources[i] = ABSENT;
      }
    }
  }

  /** Returns whether a class reaches into the bits that this format has for flags. */
  boolean classesSetFlags() {
    return !isExtended() && source("classification") != ABSENT && highestClass > 31;
  }

  private int returnBits() {
    return isExtended() ? NEW_RETURN_BITS : OLD_RETURN_BITS;
  }

  /** Returns the value of a field with no column. Such a point is the first of one return. */
  long usual(int field) {
    return field == RETURNS ? (1 << returnBits()) + 1 : 0;
  }

  /** Returns how many points have this return number. */
  long returns(int number) {
    return sources[RETURNS] != ABSENT ? byReturn[number] : number == 1 ? points : 0;
  }
}
