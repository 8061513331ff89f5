package dev.crimp.points.internal.message;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The members of the common ROS 2 message types, for bags that hold no definitions. */
public final class CommonTypes {
  private static final String SEPARATOR = "=".repeat(80);

  /** The members of each type, by a name such as {@code std_msgs/Header}. */
  private static final Map<String, List<String>> MEMBERS = load();

  private CommonTypes() {}

  /** Each line has a type's name, a colon, and its members with commas between them. */
  private static Map<String, List<String>> load() {
    Map<String, List<String>> types = new HashMap<>();
    try (InputStream in = CommonTypes.class.getResourceAsStream("common-types.txt")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
      for (String line : text.lines().toList()) {
        int colon = line.indexOf(':');
        String members = line.substring(colon + 1).strip();
        types.put(
            line.substring(0, colon), members.isEmpty() ? List.of() : List.of(members.split(", ")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return types;
  }

  /** Returns a type's {@code ros2msg} text with that of the types it uses, or null if unknown. */
  public static @Nullable String definition(String name) {
    if (!MEMBERS.containsKey(Definitions.key(name))) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    List<String> types = new ArrayList<>(List.of(Definitions.key(name)));
    for (int i = 0; i < types.size(); i++) {
      if (i > 0) {
        text.append(SEPARATOR).append("\nMSG: ").append(types.get(i)).append('\n');
      }
      for (String member : Objects.requireNonNull(MEMBERS.get(types.get(i)))) {
        text.append(member).append('\n');
        String used = member.replaceFirst("[ \\[].*", "");
        if (used.contains("/") && !types.contains(used)) {
          types.add(used);
        }
      }
    }
    return text.toString();
  }

  static Set<String> names() {
    return MEMBERS.keySet();
  }
}
