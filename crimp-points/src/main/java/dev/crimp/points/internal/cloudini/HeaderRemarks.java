package dev.crimp.points.internal.cloudini;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Finds what a text header says beyond the cloud's layout and coding, which no table keeps. */
public final class HeaderRemarks {
  private static final int MAGIC_AND_VERSION = 12;

  /** A binary header starts with two sizes, in which there is always a zero byte. */
  private static final int SHORTEST_TEXT = 8;

  private static final Pattern KNOWN =
      Pattern.compile(
          "(- +)?(version|width|height|point_step|encoding_opt|compression_opt|fields|name|offset|type|resolution) *:[^#]*");

  private HeaderRemarks() {}

  /** Returns a warning if the valid stream in a slice has comments or other keys. */
  public static List<String> of(byte[] stream, int offset, int length) {
    int start = offset + MAGIC_AND_VERSION;
    int end = start;
    while (end < offset + length && stream[end] != 0) {
      end++;
    }
    if (end - start < SHORTEST_TEXT || stream[start] != '\n') {
      return List.of();
    }
    long lines =
        new String(stream, start, end - start, StandardCharsets.UTF_8)
            .lines()
            .map(String::trim)
            .filter(line -> !line.isEmpty() && !KNOWN.matcher(line).matches())
            .count();
    return lines == 0
        ? List.of()
        : List.of(
            "left out: comments or other keys, such as encoding_config, in "
                + lines
                + (lines == 1 ? " line" : " lines")
                + " of the Cloudini header");
  }
}
