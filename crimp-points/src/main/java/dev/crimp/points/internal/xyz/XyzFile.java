package dev.crimp.points.internal.xyz;

import dev.crimp.ColumnType;
import dev.crimp.ValueType;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.PointField;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.CloudRestorer;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.file.Comments;
import dev.crimp.points.internal.file.GuessedTypes;
import dev.crimp.points.internal.file.LineReader;
import dev.crimp.points.internal.file.OutputFields;
import dev.crimp.points.internal.file.Part;
import dev.crimp.points.internal.file.SideData;
import dev.crimp.points.internal.file.TextPoints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads, restores and writes XYZ and PTS files. Their columns have {@link GuessedTypes}. */
public final class XyzFile {
  public static final String XYZ = "xyz";
  public static final String PTS = "pts";

  private XyzFile() {}

  static Comments comments(String kind) {
    return new Comments(kind, XyzHeader::isComment);
  }

  /** Returns whether text starts with the names x, y and z, and goes on with only numbers. */
  public static boolean isHeadedCloud(byte[] head) {
    String text = new String(head, StandardCharsets.UTF_8).replace("\uFEFF", "");
    List<String> lines = text.lines().toList();
    // The last line may be cut short.
    if (lines.size() < 3 || !XyzHeader.startsWithAxes(lines.get(0).replaceFirst("^//", ""))) {
      return false;
    }
    int columns = XyzHeader.words(lines.get(0)).size();
    return lines.subList(1, lines.size() - 1).stream()
        .allMatch(line -> XyzHeader.isAllNumbers(line) && XyzHeader.words(line).size() == columns);
  }

  /** Reads either kind, since a count is known by its look; {@code kind} names the origin. */
  public static CloudSource open(InputStream stream, String kind) throws IOException {
    return open(stream, kind, Settings.NONE);
  }

  /** The same, with the names that {@link Option#FIELDS} gives, if it does. */
  static CloudSource open(InputStream stream, String kind, Settings settings) throws IOException {
    CloudInput in = new CloudInput(stream);
    LineReader lines = new LineReader(in);
    XyzHeader header = XyzHeader.read(lines);
    List<String> names = kind.equals(PTS) ? PtsColumns.names(header) : header.names();
    if (header.names().equals(XyzHeader.usualNames(names.size()))) {
      names = settings.names(names);
    }
    GuessedTypes types = GuessedTypes.sniff(in, names);
    List<Field> fields = new ArrayList<>();
    for (ValueType type : types.types()) {
      fields.add(new Field(names.get(fields.size()), ColumnType.of(type)));
    }
    Part points =
        header.count() < 0
            ? new TextPoints(lines, types, TextPoints.ALL)
            : new Scans(lines, types, header.count());
    Schema schema = new Schema(DataKind.POINTS, fields, CloudSource.origin(kind, header.bytes()));
    return new CloudSource(schema, "", List.of(points, Part.rest(in)));
  }

  public static TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return CloudRestorer.ofLines(
        CloudSource.header(schema), CloudRestorer.UNCOUNTED, SideData::verbatim, out);
  }

  /**
   * Returns a sink that writes any table of numbers. PTS starts with the count; XYZ starts with the
   * names, unless they are those that a reader gives columns that have none.
   */
  public static TableSink<?> writer(Schema schema, String kind, OutputStream out)
      throws IOException {
    if (kind.equals(PTS)) {
      return PtsColumns.writer(schema, out);
    }
    OutputFields fields = new OutputFields(schema, true, false, type -> type);
    List<String> names = fields.layout().fields().stream().map(PointField::name).toList();
    boolean usual = names.size() >= 3 && names.equals(XyzHeader.usualNames(names.size()));
    String heading = usual ? "" : String.join(" ", names) + "\n";
    byte[] header = comments(kind).insert(schema, heading, 0).getBytes(StandardCharsets.UTF_8);
    return CloudRestorer.pointsOnly(header, fields::encode, out);
  }
}
