package dev.crimp.cli.internal.report;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture of boxes and capital letters. It brings its own font: many servers have none. */
final class Canvas {
  private static final int GLYPH_WIDTH = 5;
  private static final int GLYPH_HEIGHT = 7;
  private static final int DOT = 2;

  static final int LETTER_WIDTH = (GLYPH_WIDTH + 1) * DOT;
  static final int LETTER_HEIGHT = GLYPH_HEIGHT * DOT;

  private final BufferedImage image;

  /** The rows of each glyph, end to end, with {@code #} for a dot. */
  private final Map<Character, String> glyphs = new HashMap<>();

  Canvas(int width, int height, int background) throws IOException {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    fill(0, 0, width, height, background);
    readFont();
  }

  /** The font is drawn in bands: a line of characters, then their glyphs side by side. */
  private void readFont() throws IOException {
    List<String> lines;
    try (InputStream in = Objects.requireNonNull(Canvas.class.getResourceAsStream("font.txt"))) {
      lines = new String(in.readAllBytes(), StandardCharsets.US_ASCII).lines().toList();
    }
    for (int band = 0; band < lines.size(); band += GLYPH_HEIGHT + 1) {
      for (int x = 0; x < lines.get(band).length(); x += GLYPH_WIDTH + 1) {
        StringBuilder dots = new StringBuilder();
        for (int y = 1; y <= GLYPH_HEIGHT; y++) {
          dots.append(lines.get(band + y), x, x + GLYPH_WIDTH);
        }
        glyphs.put(lines.get(band).charAt(x), dots.toString());
      }
    }
  }

  void fill(int left, int top, int width, int height, int colour) {
    for (int y = top; y < Math.min(top + height, image.getHeight()); y++) {
      for (int x = left; x < Math.min(left + width, image.getWidth()); x++) {
        image.setRGB(x, y, colour);
      }
    }
  }

  /** Writes at most {@code room} letters, with accents dropped and ? for what the font lacks. */
  void text(int left, int top, String text, int room, int colour) {
    String letters =
        Normalizer.normalize(text, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .toUpperCase(Locale.ROOT);
    letters = letters.length() > room ? letters.substring(0, room - 2) + ".." : letters;
    for (int i = 0; i < letters.length(); i++) {
      char letter = glyphs.containsKey(letters.charAt(i)) ? letters.charAt(i) : '?';
      String dots = letters.charAt(i) == ' ' ? "" : glyphs.getOrDefault(letter, "");
      for (int dot = dots.indexOf('#'); dot >= 0; dot = dots.indexOf('#', dot + 1)) {
        int x = left + i * LETTER_WIDTH + dot % GLYPH_WIDTH * DOT;
        fill(x, top + dot / GLYPH_WIDTH * DOT, DOT, DOT, colour);
      }
    }
  }

  void writePng(OutputStream out) throws IOException {
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", png);
    }
  }
}
