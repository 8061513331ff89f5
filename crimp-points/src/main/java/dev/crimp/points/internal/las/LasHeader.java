package dev.crimp.points.internal.las;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Scaling;
import dev.crimp.internal.table.Schema;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.CloudInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that comes before the points of a LAS file: the public header, then the VLRs. */
final class LasHeader {
  static final int SIZE_1_2 = 227;
  static final int SIZE_1_4 = 375;

  // Where the fields of the public header lie.
  static final int SOURCE_ID = 4;
  static final int GLOBAL_ENCODING = 6;
  static final int PROJECT_ID = 8;
  static final int VERSION = 24;
  static final int SYSTEM = 26;
  static final int SOFTWARE = 58;
  static final int CREATED = 90;
  static final int HEADER_SIZE = 94;
  static final int POINTS_START = 96;
  static final int VLR_COUNT = 100;
  static final int FORMAT = 104;
  static final int RECORD_SIZE = 105;
  static final int SHORT_COUNT = 107;
  static final int SCALES = 131;
  static final int OFFSETS = 155;
  static final int BOUNDS = 179;
  static final int WAVEFORMS_START = 227;
  static final int EVLRS_START = 235;
  static final int EVLR_COUNT = 243;
  static final int COUNT = 247;

  static final String MAGIC = "LASF";

  /** The bits of the format byte that mark LAZ. */
  private static final int COMPRESSED = 0xC0;

  /** A header is read, taken, split into its VLRs and stored. */
  private static final int COPIES = 4;

  private final byte[] content;
  private final ByteBuffer bytes;
  private final List<Vlr> vlrs = new ArrayList<>();
  private int vlrsEnd;

  /** Takes a public header and its VLRs, which are not checked. */
  LasHeader(byte[] content) {
    this.content = content;
    this.bytes = view(content);
    vlrsEnd = size();
    // A count that runs past the points is wrong, and costs nothing: the bytes are kept anyway.
    for (long left = Integer.toUnsignedLong(bytes.getInt(VLR_COUNT)); left > 0; left--) {
      int start = vlrsEnd + Vlr.HEADER_SIZE;
      int end = start > content.length ? start : start + bytes.getChar(vlrsEnd + Vlr.LENGTH);
      if (end > content.length) {
        break;
      }
      vlrs.add(new Vlr(Arrays.copyOfRange(content, vlrsEnd, end)));
      vlrsEnd = end;
    }
  }

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static boolean matches(byte[] head) {
    return head.length > VERSION
        && Vlr.text(head, 0, MAGIC.length()).equals(MAGIC)
        && head[VERSION] == 1;
  }

  static boolean isCompressed(byte[] head) {
    return matches(head) && head.length > FORMAT && (head[FORMAT] & COMPRESSED) != 0;
  }

  static LasHeader read(CloudInput in) throws IOException {
    byte[] start = in.peek(0, SIZE_1_2);
    if (!matches(start)) {
      throw new CrimpException(0, "this does not start as a LAS file of version 1 does");
    } else if (start.length < SIZE_1_2) {
      throw new CrimpException(start.length, "the file is cut short inside its header");
    }
    long end = Integer.toUnsignedLong(view(start).getInt(POINTS_START));
    int size = view(start).getChar(HEADER_SIZE);
    if (size < SIZE_1_2 || end < size) {
      throw new CrimpException(
          HEADER_SIZE, "a header of " + size + " bytes cannot have its points at byte " + end);
    }
    Limits.check(Limit.HEADER, end, "the size of the header and its VLRs");
    Allocation.room(end, COPIES, "the header and its VLRs");
    LasHeader header = new LasHeader(in.require((int) end, "its header"));
    if (header.format() > PointFormat.LAST) {
      throw new CrimpException(FORMAT, "LAS has no point format " + header.format());
    } else if (header.extraBytes() < 0) {
      throw new CrimpException(
          RECORD_SIZE,
          "a point of format "
              + header.format()
              + " cannot take "
              + header.recordSize()
              + " bytes");
    } else if (header.points() < 0) {
      throw new CrimpException(COUNT, "the count of points is above 2^63");
    }
    return header;
  }

  byte[] bytes() {
    return content;
  }

  List<Vlr> vlrs() {
    return vlrs;
  }

  private int size() {
    return bytes.getChar(HEADER_SIZE);
  }

  boolean hasLongCounts() {
    return bytes.get(VERSION + 1) >= 4 && size() >= SIZE_1_4;
  }

  int format() {
    return bytes.get(FORMAT) & 0xFF & ~COMPRESSED;
  }

  int recordSize() {
    return bytes.getChar(RECORD_SIZE);
  }

  private int extraBytes() {
    return recordSize() - PointRecords.packed(PointFormat.fields(format())).pointStep();
  }

  long points() {
    long count = hasLongCounts() ? bytes.getLong(COUNT) : 0;
    return count != 0 ? count : Integer.toUnsignedLong(bytes.getInt(SHORT_COUNT));
  }

  /** Returns where the extended VLRs start, or 0 if there is none. */
  long evlrsStart() {
    return hasLongCounts() && bytes.getInt(EVLR_COUNT) != 0 ? bytes.getLong(EVLRS_START) : 0;
  }

  /** Returns where the records after the points start. Version 1.3 can have one, of waveforms. */
  long extendedStart() {
    return evlrsStart() != 0 ? evlrsStart() : waveformsStart();
  }

  long extendedCount() {
    return evlrsStart() != 0
        ? Integer.toUnsignedLong(bytes.getInt(EVLR_COUNT))
        : waveformsStart() != 0 ? 1 : 0;
  }

  long pointsEnd() {
    return content.length + points() * recordSize();
  }

  boolean hasWaveformsStart() {
    return bytes.get(VERSION + 1) >= 3 && size() >= EVLRS_START;
  }

  /** Returns where the record of waveforms starts, or 0 if the header names none. */
  long waveformsStart() {
    return hasWaveformsStart() ? bytes.getLong(WAVEFORMS_START) : 0;
  }

  /** Returns the fields of the header and its VLRs by name, each as text or in hexadecimal. */
  Map<String, String> metadata() {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("file source id", Integer.toString(bytes.getChar(SOURCE_ID)));
    parts.put("global encoding", Integer.toString(bytes.getChar(GLOBAL_ENCODING)));
    parts.put("project id", hex(PROJECT_ID, VERSION));
    parts.put("version and point format", description());
    parts.put("system identifier", hex(SYSTEM, SOFTWARE));
    parts.put("generating software", hex(SOFTWARE, CREATED));
    parts.put("creation date", hex(CREATED, HEADER_SIZE));
    parts.put("sizes and counts", hex(HEADER_SIZE, SCALES));
    parts.put("scales", hex(SCALES, OFFSETS));
    parts.put("offsets", hex(OFFSETS, BOUNDS));
    parts.put("bounds", hex(BOUNDS, SIZE_1_2));
    parts.put("extended records and 64-bit counts", hex(SIZE_1_2, size()));
    for (int i = 0; i < vlrs.size(); i++) {
      Vlr vlr = vlrs.get(i);
      parts.put("VLR " + (i + 1) + ", " + vlr.name(), HexFormat.of().formatHex(vlr.bytes()));
    }
    parts.put("bytes before the points", hex(vlrsEnd, content.length));
    return parts;
  }

  private String hex(int from, int to) {
    return HexFormat.of().formatHex(content, from, to);
  }

  String description() {
    return "version 1." + bytes.get(VERSION + 1) + ", point format " + format();
  }

  /** Returns the content of the VLR that describes the extra bytes, which is empty if none does. */
  byte[] described() {
    byte[] described = new byte[0];
    for (Vlr vlr : vlrs) {
      described = vlr.is(ExtraBytes.USER, ExtraBytes.ID) ? vlr.content() : described;
    }
    return described;
  }

  private List<ExtraBytes.Entry> extras() {
    return ExtraBytes.read(described(), extraBytes());
  }

  /** Returns the schema, whose fields fill a record. */
  Schema schema(Origin origin) {
    List<Field> fields = PointFormat.fields(format());
    Facts facts = Facts.NONE;
    for (int axis = 0; axis < PointFormat.AXES.size(); axis++) {
      int at = axis * Double.BYTES;
      Scaling scaling = new Scaling(bytes.getDouble(SCALES + at), bytes.getDouble(OFFSETS + at));
      facts = facts.with(Scaling.FACT.of(PointFormat.AXES.get(axis)), scaling);
    }
    Set<String> names = new HashSet<>(fields.stream().map(Field::name).toList());
    for (ExtraBytes.Entry entry : extras()) {
      String name = ExtraBytes.unusedName(entry.name(), names);
      fields.add(new Field(name, ColumnType.of(entry.type())));
      Scaling scaling = entry.scaling();
      facts = scaling == null ? facts : facts.with(Scaling.FACT.of(name), scaling);
    }
    return new Schema(DataKind.POINTS, fields, origin, facts);
  }

  /** Returns this header with other VLRs. */
  byte[] with(List<Vlr> kept) {
    ByteWriter out = new ByteWriter();
    out.bytes(bytes(), 0, size());
    for (Vlr vlr : kept) {
      out.bytes(vlr.bytes());
    }
    out.bytes(bytes(), vlrsEnd, bytes().length - vlrsEnd);
    byte[] header = out.toArray();
    view(header).putInt(POINTS_START, out.size()).putInt(VLR_COUNT, kept.size());
    return header;
  }

  /**
   * Returns the header that this one of a LAZ file becomes, with only the {@code kept} VLRs.
   *
   * @param tailStart where the records after the compressed points start, or 0
   * @param dropped how many of those records are left out
   */
  byte[] uncompressed(List<Vlr> kept, long tailStart, int dropped) {
    byte[] header = with(kept);
    ByteBuffer plain = view(header).put(FORMAT, (byte) format());
    long end = header.length + points() * recordSize();
    if (evlrsStart() != 0) {
      long left = extendedCount() - dropped;
      plain.putLong(EVLRS_START, left == 0 ? 0 : end).putInt(EVLR_COUNT, (int) left);
    }
    if (tailStart != 0 && waveformsStart() >= tailStart) {
      plain.putLong(WAVEFORMS_START, end + waveformsStart() - tailStart);
    }
    return header;
  }
}
