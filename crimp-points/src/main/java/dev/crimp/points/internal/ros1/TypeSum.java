package dev.crimp.points.internal.ros1;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The MD5 sum by which ROS 1 tells message types apart, which an MCAP file need not state. It is
 * that of the constants and then the fields, without comments, and with each message type's own sum
 * in place of its name.
 */
final class TypeSum {
  /** What ROS takes for any type. */
  private static final String UNKNOWN = "*";

  private static final int MAX_DEPTH = 64;
  private static final Pattern BUILT_IN =
      Pattern.compile("bool|byte|char|u?int(8|16|32|64)|float(32|64)|string|time|duration");

  private final Map<String, List<String>> lines = new HashMap<>();
  private final Map<String, String> sums = new HashMap<>();

  private TypeSum() {}

  /** Takes a definition that is followed by those of the types it uses. */
  static String of(String type, String definition) {
    TypeSum all = new TypeSum();
    List<String> section = new ArrayList<>();
    all.lines.put(type, section);
    for (String line : definition.lines().map(String::strip).toList()) {
      if (line.startsWith("MSG: ")) {
        section = new ArrayList<>();
        all.lines.putIfAbsent(line.substring("MSG: ".length()).strip(), section);
      } else if (!line.startsWith("=")) {
        section.add(line);
      }
    }
    String sum = all.sum(type, 0);
    return sum == null ? UNKNOWN : sum;
  }

  private @Nullable String sum(String type, int depth) {
    List<String> section = lines.get(type);
    if (section == null || depth > MAX_DEPTH || sums.containsKey(type)) {
      return sums.get(type);
    }
    List<String> constants = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    for (String line : section) {
      String[] words = line.split("#", 2)[0].strip().split("\\s+", 2);
      if (words.length < 2) {
        continue;
      } else if (words[1].contains("=")) {
        // A text constant takes the whole line, with any # in it.
        String rest = words[0].equals("string") ? line.substring(words[0].length()) : words[1];
        String[] sides = rest.split("=", 2);
        constants.add(words[0] + " " + sides[0].strip() + "=" + sides[1].strip());
        continue;
      }
      String element = words[0].split("\\[", 2)[0];
      String own =
          BUILT_IN.matcher(element).matches() ? words[0] : sum(resolve(element, type), depth + 1);
      if (own == null) {
        return null;
      }
      fields.add(own + " " + words[1]);
    }
    constants.addAll(fields);
    sums.put(type, md5(String.join("\n", constants)));
    return sums.get(type);
  }

  private static String resolve(String name, String user) {
    if (name.equals("Header")) {
      return "std_msgs/Header";
    }
    return name.contains("/") ? name : user.substring(0, user.indexOf('/') + 1) + name;
  }

  private static String md5(String text) {
    try {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      return HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      return UNKNOWN;
    }
  }
}
