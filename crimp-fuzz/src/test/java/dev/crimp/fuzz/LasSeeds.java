package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.points.internal.las.LasWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** LAS files of several point formats, and LAZ files made from their headers. */
final class LasSeeds {
  private static final String XYZ = "x:f64 y:f64 z:f32";
  private static final String COLOUR = " gps_time:f64 red:u16 green:u16 blue:u16";

  /** The fields of a file, and the type and size of each LAZ item that they make. */
  private record Format(String fields, boolean layered, List<Integer> items) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format(XYZ, false, List.of(6, 20)),
          new Format(XYZ + COLOUR + " width:i16", false, List.of(6, 20, 7, 8, 8, 6, 0, 2)),
          new Format(XYZ + " wave_at:f32", false, List.of(6, 20, 7, 8, 9, 29)),
          new Format(XYZ + COLOUR + " flags:u8", true, List.of(10, 30, 11, 6)),
          new Format(
              XYZ + " nir:u16 wave_at:f32 width:i16", true, List.of(10, 30, 12, 8, 13, 29, 14, 2)));

  private static final int POINTS = 4;
  private static final int POINTS_START = 96;
  private static final int VLR_COUNT = 100;
  private static final int FORMAT = 104;
  private static final int RECORD_SIZE = 105;

  private LasSeeds() {}

  static List<byte[]> plain() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Format format : FORMATS) {
      seeds.add(CloudSeeds.file(format.fields(), POINTS, LasWriter::new));
    }
    return seeds;
  }

  /**
   * Nothing here writes LAZ. An arithmetic decoder takes any bytes, though, and these are zeros.
   */
  static List<byte[]> compressed() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Format format : FORMATS) {
      byte[] las = CloudSeeds.file(format.fields(), POINTS, LasWriter::new);
      seeds.add(laz(las, format, format.layered() ? 3 : 2));
      seeds.add(laz(las, format, format.layered() ? 4 : 1));
    }
    for (String name : List.of("format1.laz", "format6.laz")) {
      seeds.add(Commands.resource("laz/" + name));
    }
    seeds.add(withChunkTable(true));
    seeds.add(withChunkTable(false));
    return seeds;
  }

  /** Two chunks of one point, their table and a tail. The table's place leads or follows them. */
  private static byte[] withChunkTable(boolean placeLeads) throws IOException {
    byte[] las = CloudSeeds.file(XYZ, 2, LasWriter::new);
    int start = LittleEndian.getInt(las, POINTS_START);
    int size = LittleEndian.getShort(las, RECORD_SIZE);
    ByteWriter out = header(las, vlr(FORMATS.get(0), 2, 1));
    long place = out.size() + Long.BYTES + 2L * (size + Integer.BYTES);
    out.i64(placeLeads ? place : -1);
    for (int point = 0; point < 2; point++) {
      out.bytes(las, start + point * size, size);
      out.i32(1); // What a coder that was given nothing leaves.
    }
    out.bytes(HexFormat.of().parseHex("00000000020000002c5b01000000"));
    if (!placeLeads) {
      out.i64(place);
    }
    out.bytes("tail".getBytes(US_ASCII));
    return out.toArray();
  }

  private static ByteWriter header(byte[] las, byte[] vlr) {
    ByteWriter out = new ByteWriter();
    out.bytes(las, 0, LittleEndian.getInt(las, POINTS_START));
    out.bytes(vlr);
    LittleEndian.putInt(out.array(), POINTS_START, out.size());
    out.array()[VLR_COUNT]++;
    out.array()[FORMAT] |= (byte) 0x80;
    return out;
  }

  private static byte[] laz(byte[] las, Format format, int version) {
    int start = LittleEndian.getInt(las, POINTS_START);
    ByteWriter out = header(las, vlr(format, version, 50_000));
    if (version > 1) {
      out.i64(-1); // The place of the chunk table is not known.
    }
    out.bytes(las, start, LittleEndian.getShort(las, RECORD_SIZE));
    int layers = format.layered() ? 9 + (format.items().size() == 4 ? 1 : 5) : 0;
    if (format.layered()) {
      out.i32(POINTS);
    }
    for (int layer = 0; layer < layers; layer++) {
      out.i32(32);
    }
    out.bytes(new byte[format.layered() ? 32 * layers : 200]);
    return out.toArray();
  }

  private static byte[] vlr(Format format, int version, int chunkPoints) {
    int count = format.items().size() / 2;
    byte[] vlr = new byte[54 + 34 + 6 * count];
    ByteBuffer out = ByteBuffer.wrap(vlr).order(ByteOrder.LITTLE_ENDIAN);
    out.put(2, "laszip encoded".getBytes(US_ASCII))
        .putChar(18, (char) 22204)
        .putChar(20, (char) (vlr.length - 54));
    out.putChar(54, (char) Math.min(3, version))
        .putInt(54 + 12, chunkPoints)
        .position(54 + 32)
        .putChar((char) count);
    for (int i = 0; i < count; i++) {
      int type = format.items().get(2 * i);
      int size = format.items().get(2 * i + 1);
      // The wave packets of the older formats have only one version.
      out.putChar((char) type).putChar((char) size).putChar((char) (type == 9 ? 1 : version));
    }
    return vlr;
  }
}
