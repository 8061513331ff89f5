package dev.crimp.internal.role;

import dev.crimp.internal.table.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The meaning of a field, known by the names that formats and programs give it. */
public enum Role {
  X(Match.WHOLE, "x"),
  Y(Match.WHOLE, "y"),
  Z(Match.WHOLE, "z"),
  RED(Match.WHOLE, "red", "r", "diffuse_red"),
  GREEN(Match.WHOLE, "green", "g", "diffuse_green"),
  BLUE(Match.WHOLE, "blue", "b", "diffuse_blue"),
  ALPHA(Match.WHOLE, "alpha", "a"),
  /** Four bytes, 0xAARRGGBB, whatever type they claim. The alpha counts only in {@code rgba}. */
  PACKED_COLOUR(Match.WHOLE, "rgb", "rgba"),
  RING(Match.WHOLE, "ring", "channel", "laser_id", "ring_id", "line"),
  INTENSITY(Match.WORDS, "intensity"),
  /** GPS time in seconds. A sensor's own clock is none. */
  TIME(Match.WORDS, "gps_time"),
  CLASS(Match.WORDS, "classification"),
  RETURN_NUMBER(Match.WORDS, "return_number"),
  NUMBER_OF_RETURNS(Match.WORDS, "number_of_returns"),
  SCAN_DIRECTION(Match.WORDS, "scan_direction_flag"),
  EDGE_OF_FLIGHT_LINE(Match.WORDS, "edge_of_flight_line"),
  SYNTHETIC(Match.WORDS, "synthetic"),
  KEY_POINT(Match.WORDS, "key_point"),
  WITHHELD(Match.WORDS, "withheld"),
  OVERLAP(Match.WORDS, "overlap"),
  SCANNER_CHANNEL(Match.WORDS, "scanner_channel", "scan_channel"),
  /** The scan angle in degrees. */
  SCAN_DEGREES(Match.WORDS, "scan_angle_rank"),
  USER_DATA(Match.WORDS, "user_data"),
  SOURCE_ID(Match.WORDS, "source_id", "point_source_id"),
  INFRARED(Match.WORDS, "nir", "infrared");

  /** What stands for the column of a role that no field has. */
  public static final int ABSENT = -1;

  /** How a name may be spelled, beyond its letter case. */
  private enum Match {
    WHOLE,
    /** Its words may be joined in any way, and follow CloudCompare's {@code scalar_}. */
    WORDS
  }

  private static final String SCALAR = "scalar";

  private final Match match;

  @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
  private final List<String> names;

  Role(Match match, String... names) {
    this.match = match;
    this.names = List.of(names);
  }

  /** Returns the name that a field of this role is given. */
  public String usualName() {
    return names.get(0);
  }

  /** Returns the role that goes by a name, or null. */
  public static @Nullable Role named(String name) {
    for (Role role : values()) {
      if (role.isCalled(name)) {
        return role;
      }
    }
    return null;
  }

  public boolean isCalled(String name) {
    for (String own : names) {
      if (spells(name, own)) {
        return true;
      }
    }
    return false;
  }

  public boolean isOf(Field field) {
    return isCalled(field.name()) && fits(field);
  }

  /** Returns the column with this role, or {@link #ABSENT}. Of several, the usual name wins. */
  public int in(List<Field> fields) {
    for (String own : names) {
      int found = ABSENT;
      for (int column = 0; column < fields.size(); column++) {
        Field field = fields.get(column);
        if (fits(field) && field.name().equalsIgnoreCase(own)) {
          return column;
        } else if (found == ABSENT && fits(field) && spells(field.name(), own)) {
          found = column;
        }
      }
      if (found != ABSENT) {
        return found;
      }
    }
    return ABSENT;
  }

  private boolean fits(Field field) {
    return this != PACKED_COLOUR || field.type().valueType().bytes() == Integer.BYTES;
  }

  private boolean spells(String name, String own) {
    if (match == Match.WHOLE) {
      return name.equalsIgnoreCase(own);
    }
    String joined = name.replace("_", "").replace(" ", "");
    String words = own.replace("_", "");
    return joined.equalsIgnoreCase(words) || joined.equalsIgnoreCase(SCALAR + words);
  }
}
