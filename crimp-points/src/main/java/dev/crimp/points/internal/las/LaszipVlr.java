package dev.crimp.points.internal.las;

import com.github.mreutegg.laszip4j.laszip.LASitem;
import dev.crimp.CrimpException;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Field;
import dev.crimp.points.internal.PointRecords;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The record that says how points are compressed, and the items that it splits a point into. */
final class LaszipVlr {
  static final String USER = "laszip encoded";
  static final int ID = 22204;

  // Where its items lie.
  private static final int ITEM_COUNT = 32;
  private static final int ITEMS = 34;
  private static final int ITEM_SIZE = 6;

  /** The decoder's models for one extra byte, and its share of a block in each of three copies. */
  private static final int HEAP_PER_EXTRA_BYTE = 24 << 10;

  private LaszipVlr() {}

  static Vlr of(LasHeader header) {
    for (Vlr vlr : header.vlrs()) {
      ByteBuffer content = LasHeader.view(vlr.content());
      if (vlr.is(USER, ID)
          && content.limit() >= ITEMS
          && content.limit() >= ITEMS + ITEM_SIZE * content.getChar(ITEM_COUNT)) {
        return vlr;
      }
    }
    throw new CrimpException("the points are marked as compressed, and no VLR says how");
  }

  /** Returns the items of the point format, in the versions that the VLR gives. */
  static LASitem[] items(ByteBuffer vlr, LasHeader header) {
    List<Field> fields = PointFormat.fields(header.format());
    List<String> names = fields.stream().map(Field::name).toList();
    boolean extended = header.format() >= PointFormat.FIRST_EXTENDED;
    List<LASitem> items = new ArrayList<>();
    items.add(extended ? LASitem.Point14(0) : LASitem.Point10(0));
    if (!extended && names.contains("gps_time")) {
      items.add(LASitem.GpsTime11(0));
    }
    if (names.contains("nir")) {
      items.add(LASitem.RgbNIR14(0));
    } else if (names.contains("red")) {
      items.add(extended ? LASitem.Rgb14(0) : LASitem.Rgb12(0));
    }
    if (names.contains("wave_at")) {
      items.add(extended ? LASitem.WavePacket14(0) : LASitem.WavePacket13(0));
    }
    int extra = header.recordSize() - PointRecords.packed(fields).pointStep();
    if (extra > 0) {
      items.add(new LASitem(extended ? LASitem.Type.BYTE14 : LASitem.Type.BYTE, extra, 0));
    }
    boolean fits = vlr.getChar(ITEM_COUNT) == items.size();
    Allocation.room(extra, HEAP_PER_EXTRA_BYTE, "the decoders of the extra bytes");
    for (int i = 0; fits && i < items.size(); i++) {
      int at = ITEMS + i * ITEM_SIZE;
      fits = vlr.getChar(at + Character.BYTES) == items.get(i).size;
      items.get(i).version = vlr.getChar(at + 2 * Character.BYTES);
      // Some writers give the one coding of these wave packets the version of the other items.
      if (items.get(i).type == LASitem.Type.WAVEPACKET13 && items.get(i).version == 2) {
        items.get(i).version = 1;
      }
    }
    if (!fits) {
      throw new CrimpException("the LAZ items do not fit point format " + header.format());
    }
    return items.toArray(new LASitem[0]);
  }

  /** Returns how many bytes of a record each layer holds, after those of the first item. */
  static List<Integer> laterLayers(LASitem[] items) {
    List<Integer> widths = new ArrayList<>();
    for (int i = 1; i < items.length; i++) {
      int size = items[i].size;
      switch (items[i].type) {
        case RGBNIR14 -> widths.addAll(List.of(size - Short.BYTES, Short.BYTES));
        case BYTE14 -> widths.addAll(Collections.nCopies(size, 1));
        default -> widths.add(size);
      }
    }
    return widths;
  }
}
