package dev.crimp.internal.lidar;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.codec.Decimal;
import dev.crimp.internal.kernel.Scratch;
import dev.crimp.internal.sensor.Cloud;
import dev.crimp.internal.sensor.Fit;
import dev.crimp.internal.sensor.Points;
import dev.crimp.internal.sensor.Sensor;
import dev.crimp.internal.sensor.StoredCloud;
import dev.crimp.internal.table.BatchMemory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The kind of sensor whose beams turn about an axis. */
public final class SpinningLidar implements Sensor {
  static final int MAX_SWEEPS = 1024;

  private static final int GRID = 1;
  private static final int CONTINUES = 2;

  /** Corrections of this many bits a point are too few for the ordinary predictors to win. */
  private static final double FEW_FLOAT_BITS = 12;

  private static final double FEW_GRID_BITS = 1;

  /** Returns a column that names rings which take turns, whatever it is called; or -1. */
  public static int ringColumn(Cloud cloud) {
    Frame frame = Frame.of(cloud);
    return frame == null ? -1 : new RingSearch(frame).interleavedField();
  }

  @Override
  public int code() {
    return 0;
  }

  @Override
  public @Nullable Fit fit(Cloud cloud) {
    Frame whole = Frame.of(cloud);
    History live = History.inUse();
    History history = live != null ? live : new History();
    Scratch scratch = Scratch.ofThread(0);
    int mark = scratch.mark();
    try {
      Fit fit = whole == null ? null : write(whole, history, live != null, scratch);
      if (fit == null) {
        history.clear();
      }
      return fit;
    } finally {
      scratch.release(mark);
    }
  }

  private static @Nullable Fit write(Frame whole, History history, boolean live, Scratch scratch) {
    Cloud cloud = whole.cloud;
    boolean continues = history.coder != null;
    ByteWriter body = new ByteWriter();
    List<Sweep> sweeps = new ArrayList<>();
    Times times = Times.NONE;
    boolean close = true;
    for (Frame frame : whole.split(cloud.batch().frames())) {
      int mark = scratch.mark();
      Fitting.Result result =
          Fitting.fit(frame, history.calibration, times, !sweeps.isEmpty(), scratch);
      if (result == null) {
        return null;
      }
      times = result.times();
      history.calibration = result.calibration();
      history.coder = history.coder != null ? history.coder : new SweepCoder();
      long before = history.coder.correctionBits();
      history.coder.write(
          result.measured(),
          whole.stored,
          times,
          live || frame.first + frame.rows < cloud.rows(),
          body);
      sweeps.add(result.measured().sweep());
      scratch.release(mark);

      double few = whole.stored.grid() > 0 ? FEW_GRID_BITS : FEW_FLOAT_BITS;
      close &=
          result.calibration().isSure()
              && history.coder.correctionBits() - before < few * frame.rows;
    }
    double grid = whole.stored.grid();
    ByteWriter out = new ByteWriter(body.size() + 256);
    out.u8((grid > 0 ? GRID : 0) | (continues ? CONTINUES : 0));
    if (continues) {
      out.i32(history.mark);
    }
    if (grid > 0) {
      out.i64(Double.doubleToLongBits(grid));
    }
    times.write(out, cloud.rows());
    out.bytes(body.array(), 0, body.size());
    for (int axis = 0; axis < 3; axis++) {
      Sweep.writeBlanks(sweeps, whole.stored.words()[axis], cloud.type(cloud.axes().x()), out);
    }
    history.mark = live ? History.markOf(out.array(), 0, out.size()) : 0;
    Fields fields = new Fields(sweeps, Objects.requireNonNull(history.coder), times, live);
    return new Written(new Fit.Offer(out, live || close), fields, cloud);
  }

  private record Written(Offer coordinates, Fields fields, Cloud cloud) implements Fit {
    @Override
    public @Nullable Offer field(int column) {
      return fields.offer(column, cloud);
    }
  }

  @Override
  public Points read(ByteReader in, StoredCloud cloud) {
    ValueType type = cloud.types().apply(cloud.axes().x());
    if ((type != ValueType.F32 && type != ValueType.F64)
        || cloud.types().apply(cloud.axes().y()) != type
        || cloud.types().apply(cloud.axes().z()) != type) {
      throw in.damaged("a lidar's coordinates are not floats of one type");
    }
    History live = History.inUse();
    int mark = live == null ? 0 : History.markOf(in.array(), in.position(), in.remaining());
    int flags = in.count("the flags of a lidar's model", GRID | CONTINUES);
    SweepCoder coder = (flags & CONTINUES) == 0 ? new SweepCoder() : continued(in, live);
    double grid =
        (flags & GRID) == 0 ? 0 : Decimal.checkScale(Double.longBitsToDouble(in.i64()), in);
    Times times = Times.read(in, cloud);
    long[][] words = new long[3][];
    Arrays.setAll(words, axis -> BatchMemory.longsToFill(cloud.rows()));
    Coordinates coordinates = new Coordinates(words, type == ValueType.F64, grid);
    List<Sweep> sweeps = new ArrayList<>();
    for (int first = 0;
        first < cloud.rows() || sweeps.isEmpty();
        first += sweeps.get(sweeps.size() - 1).layout.rows) {
      if (sweeps.size() == MAX_SWEEPS) {
        throw in.damaged("a chunk has more than " + MAX_SWEEPS + " sweeps");
      }
      sweeps.add(coder.read(in, first, coordinates, times, live != null));
    }
    for (long[] axis : words) {
      Sweep.readBlanks(sweeps, axis, in);
    }
    if (live != null) {
      live.coder = coder;
      live.mark = mark;
    }
    return new Read(coordinates, sweeps, new Fields(sweeps, coder, times, live != null), cloud);
  }

  private static SweepCoder continued(ByteReader in, @Nullable History live) {
    int mark = in.i32();
    if (live == null || live.coder == null || live.mark != mark) {
      throw new CrimpException(
          "this frame of a live stream needs those before it, decoded in order from a key frame");
    }
    return live.coder;
  }

  private record Read(Coordinates stored, List<Sweep> sweeps, Fields fields, StoredCloud cloud)
      implements Points {
    @Override
    public long[] coordinates(int axis) {
      return stored.words()[axis];
    }

    @Override
    public long[] field(int column, ByteReader in) {
      return fields.read(column, cloud, in);
    }

    @Override
    public String describe(int column) {
      if (column != cloud.axes().x()) {
        return "lidar > " + fields.describe(column);
      }
      Sweep key = sweeps.get(0);
      return "spinning lidar("
          + key.rig.size()
          + " beams, range step "
          + new BigDecimal(key.rig.step(), MathContext.DECIMAL32)
              .stripTrailingZeros()
              .toPlainString()
          + ", "
          + key.rig.turn()
          + " azimuths"
          + key.motion.describe()
          + (sweeps.size() > 1 ? ", " + sweeps.size() + " frames" : "")
          + "), with y and z";
    }
  }
}
