package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Several byte strings in one input. A mark parts them, so that each can grow and shrink. */
final class Pieces {
  private static final String MARK = "<|#>";

  private Pieces() {}

  static byte[] join(List<byte[]> pieces) {
    return pieces.stream()
        .map(piece -> new String(piece, ISO_8859_1))
        .collect(Collectors.joining(MARK))
        .getBytes(ISO_8859_1);
  }

  /** Returns the pieces, and empty ones after them if there are fewer than {@code least}. */
  static List<byte[]> split(byte[] input, int least) {
    String text = new String(input, ISO_8859_1) + MARK;
    List<byte[]> pieces = new ArrayList<>();
    for (int at = 0, end; (end = text.indexOf(MARK, at)) >= 0; at = end + MARK.length()) {
      pieces.add(Arrays.copyOfRange(input, at, end));
    }
    while (pieces.size() < least) {
      pieces.add(new byte[0]);
    }
    return pieces;
  }
}
