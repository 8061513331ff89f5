package dev.crimp.points.internal.message;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.points.internal.message.Definitions.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text of a {@code .msg} file, followed by those of the types that it uses. */
final class MsgText {
  /** A type with any bound and array, a name, and the sign that makes it a constant. */
  private static final Pattern LINE =
      Pattern.compile("([\\w/]++)(?:<=\\d++)?+\\s*+(?:\\[([^]]*+)])?+\\s*+(\\w++)\\s*+(=)?+");

  private static final String NEXT_TYPE = "MSG:";

  /** DDS has no empty struct, so ROS 2 sends a byte in its place. */
  private static final Member FILLER =
      new Member("structure_needs_at_least_one_member", "uint8", List.of());

  private MsgText() {}

  static Definitions parse(String name, String text, boolean ros1) {
    Map<String, ValueType> primitives = Definitions.sizedTypes();
    primitives.put("bool", ValueType.BOOL);
    primitives.put("byte", ros1 ? ValueType.I8 : ValueType.U8);
    primitives.put("char", ValueType.U8);
    primitives.put("float32", ValueType.F32);
    primitives.put("float64", ValueType.F64);
    Definitions all = new Definitions(primitives);

    String current = name;
    List<Member> members = new ArrayList<>();
    for (String line : (Iterable<String>) text.lines().map(String::strip)::iterator) {
      if (line.startsWith(NEXT_TYPE)) {
        all.define(current, members.isEmpty() && !ros1 ? List.of(FILLER) : members);
        current = line.substring(NEXT_TYPE.length()).strip();
        members = new ArrayList<>();
      } else if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith("=")) {
        Matcher parts = LINE.matcher(line);
        if (!parts.lookingAt()
            || Math.max(parts.group(3).length(), current.length()) > Definitions.MAX_NAME) {
          throw new CrimpException("a line of the definition of '" + current + "' is no member");
        } else if (parts.group(4) == null) {
          String type = parts.group(1);
          members.add(
              new Member(
                  parts.group(3),
                  primitives.containsKey(type) ? type : qualified(type, current),
                  sizes(parts.group(2))));
        }
      }
    }
    all.define(current, members.isEmpty() && !ros1 ? List.of(FILLER) : members);
    all.define("builtin_interfaces/Time", time(ros1 ? "uint32" : "int32", "uint32"));
    all.define("builtin_interfaces/Duration", time("int32", ros1 ? "int32" : "uint32"));
    return all;
  }

  private static List<Member> time(String seconds, String nanoseconds) {
    return List.of(
        new Member("sec", seconds, List.of()), new Member("nanosec", nanoseconds, List.of()));
  }

  /** A type that names no package is in that of its user. */
  private static String qualified(String type, String user) {
    return switch (type) {
      case "time" -> "builtin_interfaces/Time";
      case "duration" -> "builtin_interfaces/Duration";
      case "Header" -> "std_msgs/Header";
      default -> type.contains("/") ? type : user.substring(0, user.indexOf('/') + 1) + type;
    };
  }

  private static List<Integer> sizes(@Nullable String brackets) {
    if (brackets == null) {
      return List.of();
    }
    String size = brackets.strip();
    return List.of(
        size.isEmpty() || size.startsWith("<=") ? Definitions.SEQUENCE : Definitions.size(size));
  }
}
