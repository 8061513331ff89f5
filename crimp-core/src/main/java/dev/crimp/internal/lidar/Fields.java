package dev.crimp.internal.lidar;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Sequence;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.entropy.TokenCoder;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.sensor.Cloud;
import dev.crimp.internal.sensor.Fit;
import dev.crimp.internal.sensor.StoredCloud;
import dev.crimp.internal.table.BatchMemory;
import dev.crimp.internal.table.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Codes the other columns of a chunk of sweeps. */
final class Fields {
  private static final int PROBES = 256;
  private static final int[] SCALES = {1, 10, 100, 255, 256, 1000, 65_535};

  /** How a column is stored. A form's place here is its code in files. */
  private enum Form {
    /** With the model, whose motion it times. */
    CLOCK,
    DERIVED,
    /** The points along their beams, and the blank rows apart. */
    NOISY,
    /** All rows along their beams. */
    WHOLE_NOISY
  }

  private final List<Sweep> sweeps;
  private final SweepCoder coder;
  private final Times times;
  private final boolean live;
  private final Map<Integer, String> names = new HashMap<>();
  private boolean hasNoisy;

  Fields(List<Sweep> sweeps, SweepCoder coder, Times times, boolean live) {
    this.sweeps = sweeps;
    this.coder = coder;
    this.times = times;
    this.live = live;
  }

  @SuppressWarnings("EnumOrdinal") // The golden files pin the order.
  Fit.@Nullable Offer offer(int column, Cloud cloud) {
    long[] words = cloud.words(column);
    ValueType type = cloud.type(column);
    ByteWriter out = new ByteWriter();
    if (column == times.column()) {
      out.u8(Form.CLOCK.ordinal());
      return new Fit.Offer(out, true);
    }
    Sweep key = sweeps.get(0);
    Derived derived = Derived.find(key, words, type);
    if (derived != null) {
      out.u8(Form.DERIVED.ordinal());
      derived.write(sweeps, words, type, out);
      Sweep.writeBlanks(sweeps, words, type, out);
      return new Fit.Offer(out, out.size() < cloud.rows() / 256 + 64);
    }
    int scale = isNoisy(key, words) ? scale(words, cloud.rows(), type) : 0;
    if (scale == 0 || Role.PACKED_COLOUR.isOf(cloud.schema().fields().get(column))) {
      return null;
    }
    boolean whole = varies(key, words);
    out.u8((whole ? Form.WHOLE_NOISY : Form.NOISY).ordinal());
    out.varint(scale);
    writeNoisy(column, whole, words, type, scale, out);
    if (!whole) {
      Sweep.writeBlanks(sweeps, words, type, out);
    }
    // A later column may follow an earlier one, which the ordinary predictors can use.
    boolean sure = live || !hasNoisy;
    hasNoisy = true;
    return new Fit.Offer(out, sure);
  }

  /** Returns whether a column often rises and often falls along a beam, unlike a time or a flag. */
  private static boolean isNoisy(Sweep sweep, long[] words) {
    Cells cells = sweep.image.cells;
    int[] moves = new int[3];
    for (int i = 0; i < PROBES && cells.count > PROBES; i++) {
      int cell = Scatter.place(i, cells.count - 1, PROBES);
      moves[
          1
              + Long.signum(
                  words[sweep.first + cells.rows[cell + 1]]
                      - words[sweep.first + cells.rows[cell]])]++;
    }
    return Math.min(moves[0], moves[2]) > PROBES / 8
        && moves[0] < 2 * moves[2]
        && moves[2] < 2 * moves[0];
  }

  /** Returns whether a column has values of its own in the blank rows. */
  private static boolean varies(Sweep sweep, long[] words) {
    if (sweep.layout.rows - sweep.image.cells.count <= PROBES) {
      return false;
    }
    int[] rows = sweep.blanks().rows;
    int changes = 0;
    for (int i = 0; i < PROBES; i++) {
      int cell = Scatter.place(i, rows.length - 1, PROBES);
      changes += words[sweep.first + rows[cell]] == words[sweep.first + rows[cell + 1]] ? 0 : 1;
    }
    return changes > PROBES / 8;
  }

  /** Returns a scale by which every word is a small whole number, or 0. */
  private static int scale(long[] words, int rows, ValueType type) {
    for (int scale : SCALES) {
      int row = 0;
      while (row < rows && word(whole(words[row], type, scale), type, scale) == words[row]) {
        row++;
      }
      if (row == rows) {
        return scale;
      }
    }
    return 0;
  }

  private static int whole(long word, ValueType type, int scale) {
    boolean floats = type == ValueType.F32 || type == ValueType.F64;
    int whole =
        floats
            ? (int) Trigonometry.round(Values.toDouble(word, type == ValueType.F32) * scale)
            : (int) word;
    return Math.max(-Blend.LIMIT, Math.min(Blend.LIMIT, whole));
  }

  private static long word(int whole, ValueType type, int scale) {
    if (type == ValueType.F32) {
      return Float.floatToRawIntBits((float) whole / scale);
    }
    return type == ValueType.F64 ? Double.doubleToRawLongBits((double) whole / scale) : whole;
  }

  /** Beams differ too much in their gain for a blend to help, unless the scene is still. */
  private void writeNoisy(
      int column, boolean whole, long[] words, ValueType type, int scale, ByteWriter out) {
    TokenCoder tokens = TokenCoder.encoder(0);
    ByteWriter changes = new ByteWriter();
    for (int i = 0; i < sweeps.size(); i++) {
      Sweep sweep = sweeps.get(i);
      Image image = whole ? sweep.whole() : sweep.image;
      int[] rows = image.cells.rows;
      int[] values = new int[rows.length + 1];
      for (int cell = 0; cell < rows.length; cell++) {
        values[cell] = whole(words[sweep.first + rows[cell]], type, scale);
      }
      coder
          .field(column)
          .code(tokens, image, values, hasMore(i), () -> writeChanges(values, changes));
    }
    tokens.finish(out);
    out.bytes(changes.array(), 0, changes.size());
  }

  private boolean hasMore(int sweep) {
    return live || sweep + 1 < sweeps.size();
  }

  private static void writeChanges(int[] values, ByteWriter out) {
    int count = values.length - 1;
    if (count > 0) {
      long[] changes = BatchMemory.roomForLongs(count);
      changes[0] = values[0];
      for (int cell = 1; cell < count; cell++) {
        changes[cell] = (long) values[cell] - values[cell - 1];
      }
      Sequence.writeResiduals(changes, count, Sequence.NO_SIDE_CONTEXT, out);
    }
  }

  private void readNoisy(
      int column, boolean whole, long[] words, ValueType type, int scale, ByteReader in) {
    TokenCoder tokens = TokenCoder.decoder(in);
    for (int i = 0; i < sweeps.size(); i++) {
      Sweep sweep = sweeps.get(i);
      Image image = whole ? sweep.whole() : sweep.image;
      int[] rows = image.cells.rows;
      int[] values = new int[rows.length + 1];
      coder.field(column).code(tokens, image, values, hasMore(i), () -> readChanges(values, in));
      for (int cell = 0; cell < rows.length; cell++) {
        words[sweep.first + rows[cell]] = word(values[cell], type, scale);
      }
    }
    tokens.expectEnd();
  }

  private static void readChanges(int[] values, ByteReader in) {
    int count = values.length - 1;
    if (count > 0) {
      Sequence.parse(in, count).readAll(values, 0);
      for (int cell = 1; cell < count; cell++) {
        values[cell] += values[cell - 1];
      }
    }
  }

  long[] read(int column, StoredCloud cloud, ByteReader in) {
    ValueType type = cloud.types().apply(column);
    Form form = Recipe.oneOf(Form.values(), in);
    if (form == Form.CLOCK) {
      if (column != times.column()) {
        throw in.damaged("the x column does not hold this one");
      }
      names.put(column, "clock, stored with x");
      return times.words();
    }
    long[] words = BatchMemory.longsToFill(cloud.rows());
    if (form == Form.DERIVED) {
      names.put(
          column,
          "by " + Derived.read(in, sweeps, words, type).source().name().toLowerCase(Locale.ROOT));
    } else {
      int scale = in.count("the scale of a field", Blend.LIMIT);
      if (scale == 0) {
        throw in.damaged("a field with a scale of 0");
      }
      readNoisy(column, form == Form.WHOLE_NOISY, words, type, scale, in);
      names.put(column, "along beams");
    }
    if (form != Form.WHOLE_NOISY) {
      Sweep.readBlanks(sweeps, words, in);
    }
    return words;
  }

  /** Names the form of a column that has been read. */
  String describe(int column) {
    return names.getOrDefault(column, "");
  }
}
