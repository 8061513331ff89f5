package dev.crimp.points.internal.message;

import dev.crimp.ColumnType;
import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The message types that one schema defines, and their resolution into a column type. */
public final class Definitions {
  /** The most characters of a schema's text. */
  static final int MAX_TEXT = 1 << 20;

  /** The most members of a type, with those of its members. */
  static final int MAX_NODES = 1 << 12;

  static final int MAX_DEPTH = 64;

  /** The most characters of a name. Every member may repeat that of its package. */
  static final int MAX_NAME = 256;

  /** The size of an array whose length each message states. */
  static final int SEQUENCE = -1;

  /**
   * A member of a type.
   *
   * @param type a key of the primitive types, or a name such as {@code std_msgs/Header}
   * @param sizes one for each level of arrays around the type, the outermost first
   */
  record Member(String name, String type, List<Integer> sizes) {}

  private final Map<String, ValueType> primitives;
  private final Map<String, List<Member>> types = new HashMap<>();
  private int nodes;

  Definitions(Map<String, ValueType> primitives) {
    this.primitives = primitives;
  }

  /**
   * Returns the struct that a message type's definition describes.
   *
   * @param encoding {@code ros1msg}, {@code ros2msg} or {@code ros2idl}
   * @throws CrimpException if the definition is wrong, incomplete or too large
   */
  public static ColumnType parse(String name, String encoding, String text) {
    if (text.length() > MAX_TEXT) {
      throw new CrimpException("a definition is longer than " + MAX_TEXT + " characters");
    }
    Definitions all =
        switch (encoding) {
          case "ros1msg" -> MsgText.parse(key(name), text, true);
          case "ros2msg" -> MsgText.parse(key(name), text, false);
          case "ros2idl" -> IdlText.parse(text);
          default -> throw new CrimpException("a definition in '" + encoding + "' is not known");
        };
    return all.struct(key(name), 0);
  }

  /** Returns a type's name without the {@code msg} that ROS 2 puts after the package. */
  static String key(String name) {
    return name.replace("/msg/", "/");
  }

  static int size(String digits) {
    if (!digits.matches("[0-9]{1,9}")) {
      throw new CrimpException("'" + digits + "' is no size of an array");
    }
    return Integer.parseInt(digits);
  }

  /** The first definition of a name holds. */
  void define(String name, List<Member> members) {
    types.putIfAbsent(key(name), members);
  }

  private ColumnType struct(String name, int depth) {
    List<Member> members = types.get(key(name));
    if (members == null) {
      throw new CrimpException("the type '" + name + "' is not defined");
    }
    List<ColumnType> children = new ArrayList<>();
    for (Member member : members) {
      int levels = 1 + member.sizes.size();
      nodes += levels;
      if (nodes > MAX_NODES || depth + levels > MAX_DEPTH) {
        throw new CrimpException(
            "a type has over %d members, or nests over %d deep".formatted(MAX_NODES, MAX_DEPTH));
      }
      ValueType primitive = primitives.get(member.type);
      ColumnType type =
          primitive != null ? ColumnType.of(primitive) : struct(member.type, depth + levels);
      for (int level = member.sizes.size() - 1; level >= 0; level--) {
        int size = member.sizes.get(level);
        type = size == SEQUENCE ? ColumnType.list(type) : ColumnType.list(type, size);
      }
      children.add(type);
    }
    return ColumnType.struct(members.stream().map(Member::name).toList(), children);
  }

  /** Returns the types that every kind of definition spells alike, for the caller to add to. */
  static Map<String, ValueType> sizedTypes() {
    Map<String, ValueType> sized = new HashMap<>();
    for (ValueType type : ValueType.values()) {
      if (type.isInteger()) {
        sized.put((type.isUnsigned() ? "uint" : "int") + Byte.SIZE * type.bytes(), type);
      }
    }
    sized.put("string", ValueType.TEXT);
    return sized;
  }
}
