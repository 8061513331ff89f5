package dev.crimp.bench.results;

import static dev.crimp.bench.results.Sheet.format;

import dev.crimp.bench.results.Figure.Source;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Size against speed for one kind of data, as SVG: a panel for encoding and one for decoding. It
 * paints its own background, so it stays legible where a page's theme is not the system's.
 */
public final class Chart {
  private static final int WIDTH = 920;
  private static final int HEIGHT = 440;
  private static final int LEFT = 62;
  private static final int TOP = 96;
  private static final int PANEL_WIDTH = 404;
  private static final int PANEL_HEIGHT = 290;
  private static final int GAP = 32;
  private static final double LETTER_WIDTH = 6.8;
  private static final int LINE_HEIGHT = 13;
  private static final String STYLE =
      """
      text{font:12px system-ui,Helvetica,Arial,sans-serif;fill:#1f2328}
      .page{fill:#fff}.grid{stroke:#d8dee4;fill:none}.axis{fill:#59636e}
      .head{font-size:15px;font-weight:600}.strong{font-weight:600}
      .mode{fill:#0969da}.format{fill:#1a7f64}.peer{fill:#d1570a}.general{fill:#6e7781}
      @media(prefers-color-scheme:dark){text{fill:#e6edf3}.page{fill:#0d1117}.grid{stroke:#30363d}
      .axis{fill:#9198a1}.mode{fill:#58a6ff}.format{fill:#3fcf9f}.peer{fill:#f0883e}
      .general{fill:#9198a1}}
      """;

  /** Each has a shape as well as a colour, for readers who cannot tell the colours apart. */
  private enum Mark {
    MODE("mode", ".crimp", "m-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0"),
    FORMAT("format", "Other formats, by Crimp", "m0-6l6 6-6 6-6-6z"),
    PEER("peer", "Native originals", "m-4.5-4.5h9v9h-9z"),
    GENERAL("general", "General compressors", "m0-6l6 10h-12z");

    final String style;
    final String legend;
    final String path;

    Mark(String style, String legend, String path) {
      this.style = style;
      this.legend = legend;
      this.path = path;
    }

    static Mark of(Figure figure) {
      return switch (figure.codec()) {
        case "fast", "small" -> MODE;
        case "zstd", "lz4" -> GENERAL;
        default -> figure.source() == Source.JVM ? FORMAT : PEER;
      };
    }
  }

  /** A logarithmic axis between two round numbers. */
  private record Axis(List<Double> ticks, double start, double length) {
    static Axis over(
        List<Figure> figures, ToDoubleFunction<Figure> value, double start, double length) {
      double least = figures.stream().mapToDouble(value).min().orElseThrow() / 1.1;
      double most = figures.stream().mapToDouble(value).max().orElseThrow() * 1.1;
      double[] steps =
          most / least < 8 ? new double[] {1, 1.5, 2, 3, 4, 5, 7} : new double[] {1, 2, 5};
      List<Double> ticks = new ArrayList<>();
      for (int i = 0; ticks.isEmpty() || ticks.get(ticks.size() - 1) < most; i++) {
        int decade = i / steps.length;
        double tick =
            steps[i % steps.length] * Math.pow(10, Math.floor(Math.log10(least)) + decade);
        if (tick <= least) {
          ticks.clear();
        }
        ticks.add(tick);
      }
      return new Axis(ticks, start, length);
    }

    double at(double value) {
      double first = ticks.get(0);
      return start
          + length * Math.log(value / first) / Math.log(ticks.get(ticks.size() - 1) / first);
    }
  }

  private final StringBuilder svg = new StringBuilder();
  private final List<Figure> figures;
  private final Axis sizes;

  private Chart(List<Figure> figures) {
    this.figures = figures;
    sizes = Axis.over(figures, Chart::percent, TOP + PANEL_HEIGHT, -PANEL_HEIGHT);
  }

  /** Writes a chart for each kind of data in the run, and returns their paths. */
  public static List<Path> write(Run run, Path folder) throws IOException {
    List<Path> written = new ArrayList<>();
    for (String data : List.of("columns", "clouds", "voxels")) {
      List<Figure> figures =
          run.figures().stream()
              .filter(f -> f.data().equals(data) && f.size() > 0 && !f.codec().endsWith("-1000"))
              .toList();
      if (!figures.isEmpty()) {
        Path path = Files.createDirectories(folder).resolve(data + ".svg");
        written.add(Files.writeString(path, new Chart(figures).draw(data, run.name())));
      }
    }
    return written;
  }

  private static double percent(Figure figure) {
    return 100 * figure.size();
  }

  private String draw(String data, String setup) {
    String title = "Size against speed on " + figures.get(0).files() + " files of " + data;
    line("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' role='img'>", WIDTH, HEIGHT);
    line("<title>%s</title><style>\n%s</style>", title, STYLE);
    line("<rect class='page' width='%d' height='%d' rx='6'/>", WIDTH, HEIGHT);
    text(LEFT, 26, "head", "start", title);
    text(WIDTH - 18, 26, "axis", "end", "Lower and to the right is better. One thread, " + setup);
    double x = LEFT + 6;
    for (Mark mark : Mark.values()) {
      if (figures.stream().anyMatch(figure -> Mark.of(figure) == mark)) {
        mark(mark, x, 50);
        text(x + 12, 54, "", "start", mark.legend);
        x += 36 + mark.legend.length() * LETTER_WIDTH;
      }
    }
    line("<g transform='rotate(-90)'>");
    text(-TOP - PANEL_HEIGHT / 2.0, 18, "axis", "middle", "Share of the raw size");
    line("</g>");
    for (double tick : sizes.ticks) {
      text(LEFT - 6, sizes.at(tick) + 4, "axis", "end", number(tick) + "%");
    }
    panel("Encode", Figure::encode, LEFT);
    panel("Decode", Figure::decode, LEFT + PANEL_WIDTH + GAP);
    line("</svg>");
    return svg.toString();
  }

  private void panel(String title, ToDoubleFunction<Figure> speed, int left) {
    Axis speeds = Axis.over(figures, speed, left, PANEL_WIDTH);
    text(left, TOP - 10, "strong", "start", title);
    text(left + PANEL_WIDTH / 2.0, HEIGHT - 14, "axis", "middle", "MB/s");
    for (double tick : sizes.ticks) {
      line("<path class='grid' d='M%d %.1fh%d'/>", left, sizes.at(tick), PANEL_WIDTH);
    }
    for (double tick : speeds.ticks) {
      line("<path class='grid' d='M%.1f %dv%d'/>", speeds.at(tick), TOP, PANEL_HEIGHT);
      text(
          speeds.at(tick),
          TOP + PANEL_HEIGHT + 18,
          "axis",
          "middle",
          number(tick).replaceAll(",000$", "k"));
    }
    List<Rectangle2D> taken = new ArrayList<>();
    for (Figure figure : figures) {
      double x = speeds.at(speed.applyAsDouble(figure));
      double y = sizes.at(percent(figure));
      mark(Mark.of(figure), x, y);
      taken.add(new Rectangle2D.Double(x - 6, y - 6, 12, 12));
    }
    Rectangle2D area = new Rectangle2D.Double(left, TOP - 6, PANEL_WIDTH + 12, PANEL_HEIGHT + 8);
    for (int i = 0; i < figures.size(); i++) {
      label(figures.get(i), taken.get(i), taken, area);
    }
  }

  /** Puts a name on the first side of its mark where it covers the least. */
  private void label(Figure figure, Rectangle2D mark, List<Rectangle2D> taken, Rectangle2D area) {
    String name = figure.title().replace("`", "");
    double width = name.length() * LETTER_WIDTH;
    List<Rectangle2D> places = new ArrayList<>();
    for (int down : new int[] {0, -LINE_HEIGHT, LINE_HEIGHT}) {
      double y = mark.getCenterY() - LINE_HEIGHT / 2.0 + down;
      double space = down == 0 ? 9 : 4;
      for (double right : new double[] {-width / 2, space, -space - width}) {
        places.add(new Rectangle2D.Double(mark.getCenterX() + right, y, width, LINE_HEIGHT));
      }
    }
    Rectangle2D place =
        places.stream()
            .filter(area::contains)
            .min(
                Comparator.comparingDouble(
                    p -> taken.stream().mapToDouble(t -> overlap(p, t)).sum()))
            .orElse(places.get(1));
    taken.add(place);
    boolean centred = Math.abs(place.getCenterX() - mark.getCenterX()) < 1;
    boolean right = place.getCenterX() > mark.getCenterX();
    text(
        centred ? place.getCenterX() : right ? place.getMinX() : place.getMaxX(),
        place.getCenterY() + 4,
        Mark.of(figure).style + (Mark.of(figure) == Mark.MODE ? " strong" : ""),
        centred ? "middle" : right ? "start" : "end",
        name);
  }

  private static double overlap(Rectangle2D a, Rectangle2D b) {
    Rectangle2D both = a.createIntersection(b);
    return both.isEmpty() ? 0 : both.getWidth() * both.getHeight();
  }

  private static String number(double tick) {
    return format("%,.4f", tick).replaceAll("\\.?0{1,4}$", "");
  }

  private void mark(Mark mark, double x, double y) {
    line("<path class='%s' d='M%.1f %.1f%s'/>", mark.style, x, y, mark.path);
  }

  private void text(double x, double y, String style, String anchor, String text) {
    String safe = text.replace("`", "").replace("&", "&amp;").replace("<", "&lt;");
    line(
        "<text x='%.1f' y='%.1f' class='%s' text-anchor='%s'>%s</text>", x, y, style, anchor, safe);
  }

  private void line(String pattern, Object... values) {
    svg.append(format(pattern, values)).append('\n');
  }
}
