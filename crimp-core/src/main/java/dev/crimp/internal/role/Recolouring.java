package dev.crimp.internal.role;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.role.Convention.Colouring;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Brings a table's colour into the form of another kind of file. A type does not tell the depth,
 * since many files hold 8 bits in 16 or in a float. So batches are first surveyed, from any thread,
 * until {@link #isSettled} or the end.
 */
public final class Recolouring {
  private static final int ALPHA = Colour.ALPHA;

  private final Schema schema;
  private final Colour colour;
  private final Colouring target;

  /** The range of each channel so far; NaN once it has had a NaN or a null. */
  private final double[] least = new double[Colour.CHANNELS.size()];

  private final double[] most = new double[least.length];
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  private Recolouring(Schema schema, Colour colour, Colouring target) {
    this.schema = schema;
    this.colour = colour;
    this.target = target;
    Arrays.fill(least, Double.POSITIVE_INFINITY);
  }

  /** Returns null if the table has no colour, or there is nothing to do to it. */
  public static @Nullable Recolouring of(Schema schema, Colouring target) {
    Colour colour = Colour.of(schema.fields());
    boolean stays =
        colour == null
            || target == Colouring.NONE
            || (target == Colouring.PACKED && Role.PACKED_COLOUR.in(schema.fields()) != Role.ABSENT)
            || colour.columns().stream()
                .anyMatch(column -> Scaling.of(schema, schema.fields().get(column)) != null);
    return stays || colour == null ? null : new Recolouring(schema, colour, target);
  }

  /** Returns whether the types allow that some bits are lost. */
  public boolean mayRound() {
    return !onlyRenames()
        && !colour.isBytes(schema.fields())
        && !(target == Colouring.WORDS && type(0) == ValueType.U16);
  }

  private boolean onlyRenames() {
    return target == Colouring.CHANNELS && !colour.packed();
  }

  private ValueType type(int channel) {
    return colour.packed()
        ? ValueType.U8
        : schema.fields().get(colour.columns().get(channel)).type().valueType();
  }

  /** Returns whether no further batch can change what is done. */
  public synchronized boolean isSettled() {
    boolean deep = colour.isBytes(schema.fields()) || depth(0) == Depth.WORD;
    return onlyRenames() || (deep && (!colour.hasAlpha() || keepsAlpha()));
  }

  public void survey(Batch batch) {
    for (int channel = 0; channel < colour.columns().size(); channel++) {
      DoubleSummaryStatistics range =
          Arrays.stream(colour.values(batch, channel)).summaryStatistics();
      synchronized (this) {
        least[channel] = Math.min(least[channel], range.getMin());
        most[channel] = Math.max(most[channel], range.getMax());
      }
    }
  }

  private Depth depth(int channel) {
    double brightest = Math.max(most[0], Math.max(most[1], most[2]));
    ValueType type = type(channel);
    if (channel == ALPHA && (type != ValueType.U16 || brightest <= Depth.BYTE.full)) {
      brightest = most[ALPHA];
    }
    if (brightest > Depth.BYTE.full) {
      return Depth.WORD;
    }
    return !type.isInteger() && brightest <= Depth.FRACTION.full ? Depth.FRACTION : Depth.BYTE;
  }

  private boolean keepsAlpha() {
    return colour.hasAlpha()
        && (target == Colouring.CHANNELS
            || target == Colouring.BYTES
            || least[ALPHA] < depth(ALPHA).full);
  }

  /** Returns the table with its colour where the first of its columns was. */
  public synchronized TableSource apply(TableSource source, Consumer<String> notes) {
    for (int channel = 0; channel < colour.columns().size(); channel++) {
      if (!(least[channel] >= 0 && most[channel] <= Depth.WORD.full)) {
        warnings.add(
            "column '"
                + schema.fields().get(colour.columns().get(channel)).name()
                + "' has values that no colour has, so the colour's columns stay as they are");
        return source;
      }
    }
    int channels = keepsAlpha() ? ALPHA + 1 : ALPHA;
    List<Depth> depths = IntStream.range(0, channels).mapToObj(this::depth).toList();
    if (type(0) == ValueType.U16 && depth(0) == Depth.BYTE && most[0] + most[1] + most[2] > 0) {
      notes.accept("no colour is above 255, so they are taken to have 8 bits and not 16");
    }
    List<Field> fields = fields(channels);
    return Sources.map(
        source,
        new Schema(schema.kind(), replaced(schema.fields(), fields), Origin.NONE, schema.facts()),
        batch ->
            new Batch(batch.rows(), replaced(batch.columns(), columns(batch, fields, depths))));
  }

  private List<Field> fields(int channels) {
    if (target == Colouring.PACKED) {
      return List.of(
          channels > ALPHA
              ? new Field("rgba", ColumnType.of(ValueType.U32))
              : new Field("rgb", ColumnType.of(ValueType.F32)));
    }
    List<Field> fields = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      ColumnType type =
          onlyRenames()
              ? schema.fields().get(colour.columns().get(channel)).type()
              : ColumnType.of(target == Colouring.WORDS ? ValueType.U16 : ValueType.U8);
      fields.add(new Field(Colour.CHANNELS.get(channel).usualName(), type));
    }
    return fields;
  }

  private <T> List<T> replaced(List<T> all, List<T> channels) {
    List<T> result = new ArrayList<>();
    int first = Collections.min(colour.columns());
    for (int column = 0; column < all.size(); column++) {
      if (column == first) {
        result.addAll(channels);
      } else if (!colour.columns().contains(column)) {
        result.add(all.get(column));
      }
    }
    return result;
  }

  private List<Column> columns(Batch batch, List<Field> fields, List<Depth> depths) {
    if (onlyRenames()) {
      return colour.columns().stream().map(batch.columns()::get).toList();
    }
    List<Column> columns = new ArrayList<>();
    long[] packed = new long[batch.rows()];
    for (int channel = 0; channel < depths.size(); channel++) {
      long[] values = scaled(colour.values(batch, channel), depths.get(channel));
      if (target != Colouring.PACKED) {
        columns.add(Column.of(fields.get(channel).type(), values.length, values, null));
        continue;
      }
      for (int row = 0; row < packed.length; row++) {
        packed[row] |= values[row] << Colour.shift(channel);
      }
    }
    if (colour.packed() && !colour.hasAlpha() && usesFourthByte(batch)) {
      warnings.add("the fourth byte of the packed colour is left out");
    }
    return target == Colouring.PACKED
        ? List.of(Column.of(fields.get(0).type(), packed.length, packed, null))
        : columns;
  }

  /** Writers fill it with 0 or 255. */
  private boolean usesFourthByte(Batch batch) {
    Colour withAlpha = new Colour(Collections.nCopies(ALPHA + 1, colour.columns().get(0)), true);
    return Arrays.stream(withAlpha.values(batch, ALPHA))
        .anyMatch(value -> value > 0 && value < Depth.BYTE.full);
  }

  private long[] scaled(double[] values, Depth from) {
    Depth to = target == Colouring.WORDS ? Depth.WORD : Depth.BYTE;
    long[] scaled = new long[values.length];
    boolean kept = true;
    for (int row = 0; row < scaled.length; row++) {
      scaled[row] = from.scale(values[row], to);
      kept &= from.keeps(values[row], to, scaled[row]);
    }
    if (!kept) {
      warnings.add("colours are rounded to " + (to == Depth.WORD ? 16 : 8) + " bits a channel");
    }
    return scaled;
  }

  /** Returns, once the table is read, a sentence for each way in which its colours suffered. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
