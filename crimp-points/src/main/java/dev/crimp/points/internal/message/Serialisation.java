package dev.crimp.points.internal.message;

import java.util.List;

/** How the members of a message lie in its bytes. Files store the codes. */
public enum Serialisation {
  /** Not known: the message is one string of bytes. */
  OPAQUE,
  /** Little-endian, with no padding. */
  ROS1,
  /** A header of four bytes, then members that are aligned to their size, in either byte order. */
  CDR;

  static final List<Serialisation> BY_CODE = List.of(OPAQUE, ROS1, CDR);

  /** Returns the one that a channel's message encoding names. */
  public static Serialisation named(String encoding) {
    return switch (encoding) {
      case "ros1" -> ROS1;
      case "cdr" -> CDR;
      default -> OPAQUE;
    };
  }
}
