package dev.crimp.points.internal.kitti;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.CloudRestorer;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.file.SideData;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads and restores scans that are nothing but records of little-endian floats. */
public final class KittiFile {
  public static final String KIND = "kitti";

  static final List<String> KITTI = List.of("x", "y", "z", "intensity");
  static final List<String> NUSCENES = List.of("x", "y", "z", "intensity", "ring");

  private static final int SAMPLE_BYTES = 1 << 14;
  private static final int LEAST_SAMPLE_POINTS = 16;
  private static final int MAX_RING = 255;
  private static final float LEAST_MEASURE = 1e-20f;
  private static final float GREATEST_MEASURE = 1e10f;

  private KittiFile() {}

  /** Returns whether the first bytes of a file are floats of a size that a sensor measures. */
  public static boolean isPlausible(byte[] head) {
    int odd = 0;
    int count = head.length / Float.BYTES;
    for (int i = 0; i < count; i++) {
      float size = Math.abs(value(head, i));
      odd += (size > 0 && size < LEAST_MEASURE) || size > GREATEST_MEASURE ? 1 : 0;
    }
    return (head.length == 0 || count >= KITTI.size()) && odd <= count / 16;
  }

  private static float value(byte[] bytes, int index) {
    return Float.intBitsToFloat(LittleEndian.getInt(bytes, index * Float.BYTES));
  }

  /** Returns whether a file has the double extension that nuScenes gives its scans. */
  static boolean hasNuScenesName(String name) {
    return name.toLowerCase(Locale.ROOT).matches("(?s).*\\.pcd\\.bin(\\.gz)?");
  }

  /** Returns whether every fifth value is the number of a ring, while others have fractions. */
  private static boolean hasRings(byte[] sample) {
    int count = sample.length / Float.BYTES;
    boolean fractions = false;
    for (int i = 0; i < count; i++) {
      float value = value(sample, i);
      boolean whole = value == (float) (int) value;
      if ((i + 1) % NUSCENES.size() == 0 && !(whole && value >= 0 && value <= MAX_RING)) {
        return false;
      }
      fractions |= !whole;
    }
    return fractions && count >= LEAST_SAMPLE_POINTS * NUSCENES.size();
  }

  /** Takes the names of a point's floats; with none, it has KITTI's four or nuScenes' five. */
  public static CloudSource open(InputStream stream, String fileName, List<String> names)
      throws IOException {
    CloudInput in = new CloudInput(stream);
    List<String> fields = names;
    if (names.isEmpty()) {
      fields = hasNuScenesName(fileName) || hasRings(in.peek(0, SAMPLE_BYTES)) ? NUSCENES : KITTI;
    }
    PointRecords records = records(fields);
    return new CloudSource(
        records.schema(new Origin(KIND, new byte[0]), Facts.NONE),
        fields.size() + " floats a point",
        List.of(() -> next(in, records)));
  }

  static PointRecords records(List<String> names) {
    ColumnType type = ColumnType.of(ValueType.F32);
    return new PointRecords(
        PointRecords.packed(names.stream().map(name -> new Field(name, type)).toList()));
  }

  /** The length is never asked for. Looking one batch ahead lets the last two be equal. */
  private static @Nullable Supplier<Batch> next(CloudInput in, PointRecords records)
      throws IOException {
    int step = records.layout().pointStep();
    int columns = records.layout().fields().size();
    int ahead = in.fill(2 * Grid.mostPoints(columns, step) * step);
    if (ahead % step != 0) {
      throw new CrimpException(
          in.offset() + ahead - ahead % step,
          "the last point has only "
              + ahead % step
              + " of its "
              + step
              + " bytes; name the floats of a point with "
              + Scope.option("fields")
              + ", or use "
              + Scope.option("from bytes"));
    } else if (ahead == 0) {
      return null;
    }
    int count = Grid.flat(ahead / step).batchPoints(columns, step);
    byte[] bytes = in.take(count * step);
    return () -> records.decode(bytes, 0, count);
  }

  public static CloudRestorer restorer(Schema schema, OutputStream out) throws IOException {
    PointRecords records = records(schema.fields().stream().map(Field::name).toList());
    return new CloudRestorer(
        new byte[0], CloudRestorer.UNCOUNTED, records::encode, SideData::verbatim, out);
  }
}
