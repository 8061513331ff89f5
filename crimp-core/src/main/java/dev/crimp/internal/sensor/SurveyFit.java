package dev.crimp.internal.sensor;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.entropy.Divisors;
import dev.crimp.internal.entropy.Log2;
import dev.crimp.internal.entropy.ResidualCoder;
import dev.crimp.internal.entropy.Scatter;
import dev.crimp.internal.relation.GridQuantiser;
import dev.crimp.internal.relation.Quantiser;
import dev.crimp.internal.relation.RankQuantiser;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.role.Role;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a {@link BeamTrack} to a chunk, and writes what {@link Survey} reads. */
final class SurveyFit implements Fit {
  private static final int[] FIRST_DRIFTS = {20, 26, 26};

  /** The sample that drifts are tried on. The filter settles in the first rows of each stretch. */
  private static final int STRETCHES = 4;

  private static final int STRETCH = 320;
  private static final int SETTLING = 16;

  /** Two pulses tell of the scanner's height if they are this near in time. */
  private static final int NEAR_PULSES = 100;

  /** In steps. Pulses that lie further apart are taken for faults, as are beams that lie flat. */
  private static final double FARTHEST = 1 << 20;

  /** Ranks of z must save this many bits a point. */
  private static final double RANK_GAIN = 0.3;

  private final Cloud cloud;
  private final int rows;
  private final int time;
  private final double rate;
  private final Pulses pulses;
  private final SurveyCoder model;
  private final long[][] steps = new long[3][];

  private SurveyFit(Cloud cloud, int time, double rate) {
    this.cloud = cloud;
    this.time = time;
    this.rate = rate;
    rows = cloud.rows();
    pulses = time == Role.ABSENT ? Pulses.UNTIMED : new Pulses(cloud.words(time), rows, rate);
    model = new SurveyCoder(pulses);
  }

  static @Nullable SurveyFit find(Cloud cloud) {
    if (!IntStream.range(0, 3)
        .allMatch(axis -> cloud.type(cloud.axes().column(axis)).isInteger())) {
      return null;
    }
    int time = Role.TIME.in(cloud.schema().fields());
    boolean timed =
        time != Role.ABSENT
            && cloud.type(time) == ValueType.F64
            && cloud.batch().columns().get(time).nulls() == null;
    double rate = timed ? Pulses.rate(cloud.words(time), cloud.rows()) : 0;
    return new SurveyFit(cloud, rate == 0 ? Role.ABSENT : time, rate);
  }

  @Override
  public boolean needs(int column) {
    return column == time;
  }

  @Override
  public Offer coordinates() {
    Quantiser[] grids = new Quantiser[steps.length];
    for (int axis = 0; axis < steps.length; axis++) {
      long[] words = cloud.words(cloud.axes().column(axis));
      grids[axis] = new GridQuantiser(Survey.WORDS, 1, Divisors.common(words, rows));
      steps[axis] = grids[axis].of(words, rows);
    }
    int lead = lead();
    float tilt = tilt();
    int[] drifts = drifts(tilt);
    ByteWriter out = new ByteWriter();
    out.varint(time + 1);
    if (time != Role.ABSENT) {
      out.i64(Double.doubleToRawLongBits(rate));
    }
    out.u8(lead);
    Arrays.stream(drifts).forEach(out::varint);
    out.i32(Float.floatToIntBits(tilt));
    Quantiser levels = levels(steps[2]);
    long[] heights = levels.of(steps[2], rows);
    ResidualCoder coder = ResidualCoder.encoder(SurveyCoder.CONTEXTS);
    model.heights(coder, heights, rows);
    model.places(coder::code, new BeamTrack(drifts, tilt), steps, 0, rows);
    coder.finish(out);
    levels.write(out);
    levels.writeCorrections(steps[2], heights, rows, out);
    for (int i = 0; i < steps.length; i++) {
      int axis = (lead + 1 + i) % steps.length;
      grids[axis].write(out);
      grids[axis].writeCorrections(cloud.words(cloud.axes().column(axis)), steps[i], rows, out);
    }
    return new Offer(out, false);
  }

  /**
   * Finds the axis that the beam runs most nearly along, and turns the steps so that it is last.
   */
  private int lead() {
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int axis = 0; axis < steps.length; axis++) {
      Collections.rotate(Arrays.asList(steps), -1);
      double cost = cost(FIRST_DRIFTS, 0);
      for (int i = 0; i < STRETCHES; i++) {
        for (int row = from(i) + SETTLING; row < from(i) + stretch(); row++) {
          cost += bits(steps[2][row] - steps[2][row - 1]);
        }
      }
      if (cost < least) {
        best = axis;
        least = cost;
      }
    }

    Collections.rotate(Arrays.asList(steps), -1 - best);
    return best;
  }

  private int stretch() {
    return Math.min(STRETCH, rows / STRETCHES);
  }

  private int from(int stretch) {
    return Scatter.place(stretch, rows - stretch(), STRETCHES);
  }

  /** Heights that were converted from another unit use only some of the steps. */
  private Quantiser levels(long[] z) {
    Quantiser plain = new GridQuantiser(Survey.WORDS, 1, 1);
    Quantiser ranks = RankQuantiser.find(Survey.WORDS, z, rows, rows / 4);
    if (ranks == null) {
      return plain;
    }
    long[] pairs = new long[1024];
    Arrays.setAll(pairs, i -> z[Scatter.place(i / 2, rows - 1, pairs.length / 2) + i % 2]);
    long[] ranked = ranks.of(pairs, pairs.length);
    double saved = 0;
    for (int i = 0; i < pairs.length; i += 2) {
      saved += bits(pairs[i + 1] - pairs[i]) - bits(ranked[i + 1] - ranked[i]);
    }
    ByteWriter list = new ByteWriter();
    ranks.write(list);
    return 2 * saved / pairs.length > RANK_GAIN + 8.0 * list.size() / rows ? ranks : plain;
  }

  private static float bits(long residual) {
    return Log2.of(1 + Math.abs((float) residual));
  }

  /**
   * Two returns of one pulse give the beam's slope. This regresses the change of slope between such
   * pulses on the way over the ground between them.
   */
  private float tilt() {
    double products = 0;
    double squares = 0;
    double waited = 0;
    for (int row = 1, last = 0; row < rows; row++) {
      waited += Math.abs(pulses.since(row));
      double drop = rise(2, row - 1, row);
      if (pulses.kind(row) == Pulses.LATER_RETURN && drop != 0) {
        for (int axis = 0; axis < 2 && last > 0 && waited < NEAR_PULSES; axis++) {
          double lastDrop = rise(2, last - 1, last);
          double slope = rise(axis, row - 1, row) / drop;
          double way = rise(axis, last, row) - slope * rise(2, last, row);
          double weight = Math.min(Math.abs(drop), Math.abs(lastDrop)) / (1 + Math.abs(way));
          double turn = slope - rise(axis, last - 1, last) / lastDrop;
          if (Math.abs(turn) < 1 && Math.abs(slope) < 2 && Math.abs(way) < FARTHEST) {
            products += weight * way * turn;
            squares += weight * way * way;
          }
        }
        last = row;
        waited = 0;
      }
    }
    return products < 0 ? (float) (products / squares) : 0;
  }

  private double rise(int axis, int from, int to) {
    return (double) (steps[axis][to] - steps[axis][from]);
  }

  /** Moves one drift at a time, for as long as that shrinks the residuals of a sample. */
  private int[] drifts(float tilt) {
    int[] drifts = FIRST_DRIFTS.clone();
    double least = cost(drifts, tilt);
    for (int stride = 4; stride >= 2; stride -= 2) {
      for (int i = 0; i < drifts.length; i++) {
        for (int step = stride, tries = 0; ; tries++) {
          drifts[i] += step;
          double cost =
              drifts[i] < 0 || drifts[i] > BeamTrack.MAX_DRIFT ? least : cost(drifts, tilt);
          if (cost < least * 0.999) {
            least = cost;
          } else {
            drifts[i] -= step;
            step = -step;
            if (tries > 0) {
              break;
            }
          }
        }
      }
    }
    return drifts;
  }

  private double cost(int[] drifts, float tilt) {

    double[] total = new double[1];
    for (int i = 0; i < STRETCHES; i++) {

      int[] coded = new int[1];
      SurveyCoder.Sink gauge =
          (residual, context) -> {
            total[0] += coded[0]++ < 2 * SETTLING ? 0 : bits(residual);
            return residual;
          };
      model.places(gauge, new BeamTrack(drifts, tilt), steps, from(i), from(i) + stretch());
    }
    return total[0];
  }

  @Override
  public @Nullable Offer field(int column) {
    Role role = Role.named(cloud.schema().fields().get(column).name());
    boolean byPulse =
        role == Role.CLASS
            || role == Role.RETURN_NUMBER
            || role == Role.NUMBER_OF_RETURNS
            || cloud.schema().fields().get(column).name().equals(Packing.RETURNS);
    long[] words = cloud.words(column);
    Quantiser palette =
        byPulse ? RankQuantiser.find(Survey.WORDS, words, rows, SurveyCoder.MAX_SYMBOLS) : null;
    if (palette == null) {
      return null;
    }
    ResidualCoder coder = ResidualCoder.encoder(SurveyCoder.CONTEXTS);
    model.symbols(coder, palette.of(words, rows), rows);
    ByteWriter out = new ByteWriter();
    coder.finish(out);
    palette.write(out);
    return new Offer(out, false);
  }
}
