package dev.crimp.internal.lidar;

import dev.crimp.Mode;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Domain;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column that repeats what a sweep's model knows: a ring, a range or an azimuth. Its value is a
 * count, with an offset for each beam, times a unit. Corrections make it exact.
 *
 * @param unit negative for a count that runs the other way
 */
record Derived(Source source, Recipe.Scaling scaling, double unit) {
  private static final int PROBES = 8;
  private static final int MOST_CORRECTION = 2;

  /** A source's place here is its code in files. */
  enum Source {
    /** The offset is the word itself. */
    BEAM,
    RANGE,
    /** The count wraps at a whole turn. */
    AZIMUTH
  }

  /** Returns the form that gives nearly all of a sample of a column, or null. */
  static @Nullable Derived find(Sweep sweep, long[] words, ValueType type) {
    double step = sweep.rig.step();
    double degrees = 360.0 / sweep.rig.turn();
    List<Derived> forms = new ArrayList<>();
    forms.add(new Derived(Source.BEAM, Recipe.Scaling.EXACT, 1));
    for (double unit : new double[] {step, step * 100, step * 1000}) {
      forms.add(new Derived(Source.RANGE, Recipe.Scaling.EXACT, unit));
    }
    for (double unit :
        new double[] {Trigonometry.TURN / sweep.rig.turn(), degrees, degrees * 100}) {
      forms.add(new Derived(Source.AZIMUTH, Recipe.Scaling.EXACT, unit));
      forms.add(new Derived(Source.AZIMUTH, Recipe.Scaling.EXACT, -unit));
    }
    for (Derived form : forms) {
      double best = form.score(sweep, words, type);
      if (best > 0) {
        Derived found = form;
        for (Recipe.Scaling scaling : Recipe.Scaling.values()) {
          Derived other = new Derived(form.source, scaling, form.unit);
          double score = best < 1 ? other.score(sweep, words, type) : 0;
          found = score > best ? other : found;
          best = Math.max(best, score);
        }
        return found;
      }
    }
    return null;
  }

  /** Returns 0 unless nearly all of a sample is close, and 1 if all is exact. */
  private double score(Sweep sweep, long[] words, ValueType type) {
    Cells cells = sweep.image.cells;
    int most = Domain.of(type) == Domain.INTEGER || source == Source.BEAM ? 0 : MOST_CORRECTION;
    int tried = 0;
    int far = 0;
    int exact = 0;
    for (int beam = 0; beam < cells.beams() && far <= PROBES + tried / 16; beam++) {
      long offset = offset(sweep, beam, words, type);
      for (int i = 0; i < PROBES && cells.size(beam) > PROBES; i++, tried++) {
        int cell = cells.cell(beam, i, PROBES);
        long correction = words[sweep.first + cells.rows[cell]] - word(sweep, cell, offset, type);
        far += correction < -most || correction > most ? 1 : 0;
        exact += correction == 0 ? 1 : 0;
      }
    }
    return tried == 0 || far > tried / 16 ? 0 : (exact + 1.0) / (tried + 1);
  }

  /** Takes the middle of three cells' offsets. */
  private long offset(Sweep sweep, int beam, long[] words, ValueType type) {
    Cells cells = sweep.image.cells;
    long[] offsets = new long[3];
    for (int i = 0; i < offsets.length && cells.size(beam) > 0; i++) {
      int cell = cells.cell(beam, i, offsets.length);
      long word = words[sweep.first + cells.rows[cell]];
      double value =
          Domain.of(type) == Domain.INTEGER
              ? (double) word
              : Values.toDouble(word, type == ValueType.F32);
      int count = (int) Trigonometry.round(value / Math.abs(unit)) - count(sweep, cell);
      offsets[i] =
          source == Source.BEAM
              ? word
              : source == Source.RANGE ? count : Math.floorMod(count, sweep.rig.turn());
    }
    Arrays.sort(offsets);
    return offsets[1];
  }

  private int count(Sweep sweep, int cell) {
    int count = source == Source.RANGE ? sweep.ranges[cell] : sweep.image.azimuths[cell];
    return unit < 0 ? -count : count;
  }

  private long word(Sweep sweep, int cell, long offset, ValueType type) {
    if (source == Source.BEAM) {
      return offset;
    }
    int count = count(sweep, cell) + (int) offset;
    double value =
        scaling.of(
            source == Source.RANGE ? count : Math.floorMod(count, sweep.rig.turn()),
            Math.abs(unit));
    if (type == ValueType.F32) {
      return Float.floatToIntBits((float) value);
    }
    return type == ValueType.F64 ? Double.doubleToLongBits(value) : (long) (value + 0.5);
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  void write(List<Sweep> sweeps, long[] words, ValueType type, ByteWriter out) {
    out.u8(source.ordinal());
    if (source != Source.BEAM) {
      out.u8(scaling.ordinal());
      out.i64(Double.doubleToLongBits(unit));
    }
    for (Sweep sweep : sweeps) {
      Cells cells = sweep.image.cells;
      long[] offsets = new long[cells.beams()];
      long[] corrections = BatchMemory.roomForLongs(cells.count + 1);
      corrections[0] = 0;
      long any = 0;
      for (int beam = 0; beam < offsets.length; beam++) {
        offsets[beam] = offset(sweep, beam, words, type);
        for (int cell = cells.starts[beam]; cell < cells.starts[beam + 1]; cell++) {
          corrections[cell] =
              words[sweep.first + cells.rows[cell]] - word(sweep, cell, offsets[beam], type);
          any |= corrections[cell];
        }
      }
      Sequence.write(
          offsets,
          offsets.length,
          source == Source.BEAM ? Domain.of(type) : Domain.INTEGER,
          Mode.SMALL,
          out);
      // One zero is written as any count of them is.
      Sequence.write(corrections, any == 0 ? 1 : cells.count, Domain.INTEGER, Mode.SMALL, out);
    }
  }

  /** Stores the words of all but the blank rows, and returns the form. */
  static Derived read(ByteReader in, List<Sweep> sweeps, long[] words, ValueType type) {
    Source source = Recipe.oneOf(Source.values(), in);
    Derived form =
        source == Source.BEAM
            ? new Derived(source, Recipe.Scaling.EXACT, 1)
            : new Derived(
                source, Recipe.oneOf(Recipe.Scaling.values(), in), Rig.finite(in.i64(), in));
    for (Sweep sweep : sweeps) {
      Cells cells = sweep.image.cells;
      long[] offsets = Sequence.parse(in, cells.beams()).toArray();
      Sequence stored = Sequence.parse(in, Math.max(1, cells.count));
      for (int beam = 0; beam < offsets.length; beam++) {
        form.fill(sweep, beam, offsets[beam], words, type);
      }
      long[] corrections = stored.isZero() ? new long[0] : stored.toArray();
      for (int cell = 0; cell < Math.min(cells.count, corrections.length); cell++) {
        words[sweep.first + cells.rows[cell]] += corrections[cell];
      }
    }
    return form;
  }

  private void fill(Sweep sweep, int beam, long offset, long[] words, ValueType type) {
    Cells cells = sweep.image.cells;
    for (int cell = cells.starts[beam]; cell < cells.starts[beam + 1]; cell++) {
      words[sweep.first + cells.rows[cell]] = word(sweep, cell, offset, type);
    }
  }
}
