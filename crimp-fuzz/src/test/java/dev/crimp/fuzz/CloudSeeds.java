package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.cloudini.Cloudini;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.PointField;
import dev.crimp.points.PointLayout;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.pcd.PcdData;
import dev.crimp.points.internal.pcd.PcdFile;
import dev.crimp.points.internal.ply.PlyFile;
import dev.crimp.points.internal.ply.PlyFormat;
import dev.crimp.points.internal.xyz.XyzFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Small clouds in each layout. What the project does not write is an edit of what it does. */
final class CloudSeeds {
  static final String FIELDS = "x:f32 y:f32 z:f32 rgb:f32 n_0:i16 n_1:i16 label:u8 time:f64 id:u64";

  private static final String FACES =
      "element face 2\nproperty list uchar int vertex_indices\nproperty list ushort float uv\nproperty uchar flags\nend_header";

  private CloudSeeds() {}

  static PointLayout layout(String fields) {
    List<Field> columns = new ArrayList<>();
    for (String field : fields.split(" ", -1)) {
      int colon = field.indexOf(':');
      ValueType type = ValueType.valueOf(field.substring(colon + 1).toUpperCase(Locale.ROOT));
      columns.add(new Field(field.substring(0, colon), ColumnType.of(type)));
    }
    return PointRecords.packed(columns);
  }

  /** Returns records whose floats follow a curve, and whose integers count, repeat or alternate. */
  static byte[] records(PointLayout layout, int count) {
    ByteBuffer bytes =
        ByteBuffer.wrap(new byte[count * layout.pointStep()]).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      for (PointField field : layout.fields()) {
        int at = i * layout.pointStep() + field.offset();
        double value = Math.rint(800 * StrictMath.sin(i / 9.0 + field.offset())) / 64;
        switch (field.type()) {
          case F32 -> bytes.putFloat(at, (float) value);
          case F64 -> bytes.putDouble(at, value);
          case I16 -> bytes.put(at, (byte) (field.offset() % 4 == 0 ? i / 12 : i * i % 7 * 40));
          default -> bytes.put(at, (byte) i);
        }
      }
    }
    byte[] records = new byte[bytes.limit()];
    bytes.get(records);
    return records;
  }

  /** Returns a file of two rows of points. */
  static byte[] file(String fields, int count, Trips.Sinks sinks) throws IOException {
    PointRecords records = new PointRecords(layout(fields));
    Schema schema = records.schema(Origin.NONE, new Grid(count / 2, 2).facts());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    fill(sinks.open(schema, out), records.decode(records(records.layout(), count), 0, count));
    return out.toByteArray();
  }

  private static <P> void fill(TableSink<P> sink, Batch batch) throws IOException {
    sink.write(sink.prepare(batch));
    sink.finish();
  }

  static byte[] edit(byte[] file, String old, String fresh) {
    return new String(file, ISO_8859_1).replace(old, fresh).getBytes(ISO_8859_1);
  }

  private static byte[] append(byte[] file, String more) {
    return (new String(file, ISO_8859_1) + more).getBytes(ISO_8859_1);
  }

  static List<byte[]> pcd() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (PcdData data : PcdData.values()) {
      Trips.Sinks sinks = (schema, out) -> PcdFile.writer(schema, data, out);
      byte[] file = file(FIELDS, 4, sinks);
      seeds.addAll(
          List.of(
              file,
              append(edit(file, " label", " _"), "\0\0rest"),
              file("x:f32 y:f32 z:f32", 40, sinks)));
    }
    seeds.add(edit(edit(seeds.get(0), "\n", "\r\n"), "FIELDS", "COLUMNS"));
    return seeds;
  }

  static List<byte[]> ply() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (PlyFormat format : PlyFormat.values()) {
      Trips.Sinks sinks = (schema, out) -> PlyFile.writer(schema, format, out);
      seeds.add(file(FIELDS, 4, sinks));
      byte[] mesh = edit(file("x:f32 y:f32 z:f32", 4, sinks), "end_header", FACES);
      String binary = "\3\0\0\0\0\1\0\0\0\2\0\0\0\0\0\7" + "\1\0\0\0\177\0\0\1";
      seeds.add(append(mesh, format == PlyFormat.ASCII ? "3 0 1 2\n4 1 2 3 900\n" : binary));
    }
    seeds.add(edit(append(seeds.get(1), "# end\n"), "\n", "\r"));
    return seeds;
  }

  static List<byte[]> kitti() {
    byte[] rings = records(layout("x:f32 y:f32 z:f32 i:f32 ring:f32"), 20);
    for (int at = 16; at < rings.length; at += 20) {
      LittleEndian.putInt(rings, at, Float.floatToRawIntBits(at % 7));
    }
    return List.of(
        rings,
        records(layout("x:f32 y:f32 z:f32 i:f32"), 3),
        records(layout("x:f32 y:f32 z:f32 i:f32"), 150));
  }

  static List<byte[]> xyz() throws IOException {
    byte[] named = file(FIELDS, 4, (schema, out) -> XyzFile.writer(schema, XyzFile.XYZ, out));
    byte[] counted =
        file("x:f32 y:f32 z:f64", 6, (schema, out) -> XyzFile.writer(schema, XyzFile.PTS, out));
    return List.of(
        named,
        counted,
        append(counted, "\n1\n  1e-3   -inf  nan # last\n"),
        edit(edit(named, " ", ","), "x,", "\u00EF\u00BB\u00BFA title\n//\"x\","),
        edit(edit(edit(counted, " ", ";"), ".", ","), "\n", "\r\n"));
  }

  static List<byte[]> cloudini() {
    List<byte[]> seeds = new ArrayList<>();
    PointLayout layout = layout(FIELDS);
    CloudiniOptions rounded =
        CloudiniOptions.DEFAULT
            .withResolution(0.01f)
            .withCompression(CloudiniOptions.Compression.NONE);
    for (int version = 2; version <= 5; version++) {
      for (CloudiniOptions.Encoding encoding : CloudiniOptions.Encoding.values()) {
        seeds.add(
            Cloudini.compress(
                records(layout, 5), layout, rounded.withVersion(version).withEncoding(encoding)));
      }
    }
    seeds.add(edit(seeds.get(0), "CLOUDINI_V02", "CLOUDINI_V01"));
    for (CloudiniOptions.Compression method : CloudiniOptions.Compression.values()) {
      seeds.add(
          Cloudini.compress(
              records(layout, 60),
              layout,
              rounded.withResolution("time", 0.5f).withCompression(method)));
    }
    PointLayout padded = new PointLayout(layout("ring:u16").fields(), 3);
    seeds.add(Cloudini.compress(new byte[3 * 33_000], padded, rounded));
    return seeds;
  }
}
