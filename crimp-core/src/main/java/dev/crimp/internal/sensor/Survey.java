package dev.crimp.internal.sensor;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.entropy.ResidualCoder;
import dev.crimp.internal.relation.Quantiser;
import dev.crimp.internal.table.BatchMemory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A surveyor's scanner, on an aircraft or a tripod, whose points have whole coordinates as in LAS.
 */
public final class Survey implements Sensor {
  /** The type that steps and ranks are counted in. */
  static final ColumnType WORDS = ColumnType.of(ValueType.I64);

  @Override
  public int code() {
    return 2;
  }

  @Override
  public @Nullable Fit fit(Cloud cloud) {
    return SurveyFit.find(cloud);
  }

  @Override
  public Points read(ByteReader in, StoredCloud cloud) {
    return new Stored(in, cloud);
  }

  private static final class Stored implements Points {
    private final StoredCloud cloud;
    private final SurveyCoder model;
    private final int lead;
    private final long[][] steps = new long[3][];

    Stored(ByteReader in, StoredCloud cloud) {
      this.cloud = cloud;
      int rows = cloud.rows();
      int time = in.count("the time column", cloud.columns()) - 1;
      model =
          new SurveyCoder(
              time < 0
                  ? Pulses.UNTIMED
                  : new Pulses(cloud.words().apply(time), rows, Double.longBitsToDouble(in.i64())));
      lead = in.count("the leading axis", 2);
      int[] drifts = new int[BeamTrack.DRIFTS];
      Arrays.setAll(drifts, i -> in.count("the drift of a beam", BeamTrack.MAX_DRIFT));
      BeamTrack beam = new BeamTrack(drifts, Float.intBitsToFloat(in.i32()));
      Arrays.setAll(steps, axis -> BatchMemory.longs(rows));
      ResidualCoder coder = ResidualCoder.decoder(in, SurveyCoder.CONTEXTS);
      model.heights(coder, steps[2], rows);
      Quantiser.read(in, WORDS, rows).restore(steps[2], rows, in);
      model.places(coder::code, beam, steps, 0, rows);
      for (long[] axis : steps) {
        Quantiser.read(in, WORDS, rows).restore(axis, rows, in);
      }
    }

    @Override
    public long[] coordinates(int axis) {
      return steps[(axis + 2 - lead) % 3];
    }

    @Override
    public long[] field(int column, ByteReader in) {
      long[] words = BatchMemory.longs(cloud.rows());
      model.symbols(ResidualCoder.decoder(in, SurveyCoder.CONTEXTS), words, cloud.rows());
      Quantiser.read(in, WORDS, cloud.rows()).restore(words, cloud.rows(), in);
      return words;
    }

    @Override
    public String describe(int column) {
      return cloud.axes().contains(column) ? "survey scanner, with y and z" : "by pulse";
    }
  }
}
