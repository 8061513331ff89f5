package dev.crimp.cli.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A bar for each column's size, largest first, as a PNG picture. */
public final class SizeChart {
  private static final int MAX_BARS = 40;
  private static final int MARGIN = 24;
  private static final int ROW_HEIGHT = 26;
  private static final int NAME_LETTERS = 26;
  private static final int SIZE_LETTERS = 16;
  private static final int LONGEST_BAR = 480;
  private static final int PAPER = 0xFFFFFF;
  private static final int INK = 0x1F2933;
  private static final int FAINT_INK = 0x616E7C;
  private static final int BAR = 0x2F6FB3;

  /** One column. */
  public record Bar(String name, long bytes) {}

  private SizeChart() {}

  public static void write(String title, List<Bar> columns, OutputStream out) throws IOException {
    List<Bar> bars = largest(columns);
    long total = Math.max(1, bars.stream().mapToLong(Bar::bytes).sum());
    long most = Math.max(1, bars.stream().mapToLong(Bar::bytes).max().orElse(0));
    int longestName = bars.stream().mapToInt(bar -> bar.name().length()).max().orElse(0);
    int barLeft = MARGIN + (Math.min(NAME_LETTERS, longestName) + 1) * Canvas.LETTER_WIDTH;
    int width = barLeft + LONGEST_BAR + SIZE_LETTERS * Canvas.LETTER_WIDTH + MARGIN;
    Canvas canvas = new Canvas(width, 2 * MARGIN + (bars.size() + 2) * ROW_HEIGHT, PAPER);
    canvas.text(MARGIN, MARGIN, title, (width - 2 * MARGIN) / Canvas.LETTER_WIDTH, INK);
    int top = MARGIN + 2 * ROW_HEIGHT;
    for (Bar bar : bars) {
      int length = (int) Math.ceil((double) bar.bytes() / most * LONGEST_BAR);
      String size = Units.size(bar.bytes()) + " " + Units.fixed(100.0 * bar.bytes() / total, 0);
      canvas.text(MARGIN, top, bar.name(), NAME_LETTERS, INK);
      canvas.fill(barLeft, top - 2, length, Canvas.LETTER_HEIGHT + 4, BAR);
      canvas.text(barLeft + length + Canvas.LETTER_WIDTH, top, size + "%", SIZE_LETTERS, FAINT_INK);
      top += ROW_HEIGHT;
    }
    canvas.writePng(out);
  }

  /** Sorts the columns, and merges the smallest into one bar if there are too many. */
  private static List<Bar> largest(List<Bar> columns) {
    List<Bar> bars = new ArrayList<>(columns);
    bars.sort(Comparator.comparingLong(Bar::bytes).reversed());
    if (bars.size() > MAX_BARS) {
      List<Bar> rest = bars.subList(MAX_BARS - 1, bars.size());
      Bar others = new Bar(rest.size() + " others", rest.stream().mapToLong(Bar::bytes).sum());
      rest.clear();
      bars.add(others);
    }
    return bars;
  }
}
