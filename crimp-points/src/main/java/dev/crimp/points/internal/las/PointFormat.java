package dev.crimp.points.internal.las;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The eleven kinds of LAS point record. */
final class PointFormat {
  static final int LAST = 10;

  /** From this format on, a point has the wider fields of LAS 1.4. */
  static final int FIRST_EXTENDED = 6;

  static final List<String> AXES = List.of("X", "Y", "Z");

  private static final String START = "X:i32 Y:i32 Z:i32 intensity:u16 returns:u8";
  private static final String OLD =
      START + " classification:u8 scan_angle:i8 user_data:u8 source_id:u16";
  private static final String TIME = " gps_time:f64";
  private static final String NEW =
      START + " flags:u8 classification:u8 user_data:u8 scan_angle:i16 source_id:u16" + TIME;
  private static final String COLOUR = " red:u16 green:u16 blue:u16";
  private static final String INFRARED = COLOUR + " nir:u16";
  private static final String WAVE =
      " wave_index:u8 wave_offset:u64 wave_size:u32 wave_at:f32 wave_dx:f32 wave_dy:f32 wave_dz:f32";
  private static final List<String> FIELDS =
      List.of(
          OLD,
          OLD + TIME,
          OLD + COLOUR,
          OLD + TIME + COLOUR,
          OLD + TIME + WAVE,
          OLD + TIME + COLOUR + WAVE,
          NEW,
          NEW + COLOUR,
          NEW + INFRARED,
          NEW + WAVE,
          NEW + INFRARED + WAVE);

  private PointFormat() {}

  static boolean isExtended(int format) {
    return format >= FIRST_EXTENDED;
  }

  static List<Field> fields(int format) {
    List<Field> fields = new ArrayList<>();
    for (String field : FIELDS.get(format).split(" ", -1)) {
      int colon = field.indexOf(':');
      ValueType type = ValueType.valueOf(field.substring(colon + 1).toUpperCase(Locale.ROOT));
      fields.add(new Field(field.substring(0, colon), ColumnType.of(type)));
    }
    return fields;
  }
}
