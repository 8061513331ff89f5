package dev.crimp.points.internal.ply;

import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.BinaryPoints;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.CloudRestorer;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.file.Comments;
import dev.crimp.points.internal.file.CountingWriter;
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
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Reads, restores and writes PLY files. */
public final class PlyFile {
  public static final String KIND = "ply";
  static final Comments COMMENTS =
      new Comments(KIND, Pattern.compile("(?i)(comment|obj_info)\\s.*").asMatchPredicate());

  private static final Pattern START = Pattern.compile("(?i)ply[ \t]*\\R\\s*(format|comment)\\s");

  private PlyFile() {}

  /** Returns whether a file that starts with these bytes is PLY. */
  public static boolean matches(byte[] head) {
    return head.length > 0
        && (head[0] == 'p' || head[0] == 'P')
        && START.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  public static CloudSource open(InputStream stream) throws IOException {
    CloudInput in = new CloudInput(stream);
    LineReader lines = new LineReader(in);
    PlyHeader header = PlyHeader.read(lines);
    PointRecords records = header.records();
    Schema schema = records.schema(CloudSource.origin(KIND, lines.take()), Facts.NONE);
    boolean text = header.format() == PlyFormat.ASCII;
    StringJoiner description = new StringJoiner(", ").add(header.format().toString());
    List<Part> parts = new ArrayList<>();
    int vertices = header.vertexIndex();
    for (PlyHeader.Element element : header.elements()) {
      Grid grid = Grid.flat(element.count());
      if (parts.size() != vertices) {
        description.add(element.name() + ": " + element.count());
        parts.add(text ? new TextItems(lines, element) : new BinaryItems(in, header, parts.size()));
      } else if (text) {
        parts.add(new TextPoints(lines, schema.fields(), new BitSet(), grid));
      } else {
        parts.add(new BinaryPoints(in, records, grid));
      }
    }
    parts.add(Part.rest(in));
    return new CloudSource(schema, description.toString(), parts);
  }

  public static TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    byte[] text = CloudSource.header(schema);
    PlyHeader header = PlyHeader.read(new LineReader(new CloudInput(text)));
    PointRecords records = header.records();
    CloudRestorer.checkFields(schema, records);
    long counted = header.elements().get(header.vertexIndex()).count();
    UnaryOperator<byte[]> items = sideData -> restoreItems(header, sideData);
    return header.format() == PlyFormat.ASCII
        ? CloudRestorer.ofLines(text, counted, items, out)
        : new CloudRestorer(text, counted, records::encode, items, out);
  }

  private static byte[] restoreItems(PlyHeader header, byte[] sideData) {
    if (!SideData.ELEMENTS.starts(sideData)) {
      return SideData.verbatim(sideData);
    }
    ByteReader in = new ByteReader(SideData.ELEMENTS.content(sideData));
    return header.format() == PlyFormat.ASCII
        ? TextItems.unpack(in)
        : BinaryItems.unpack(header, in);
  }

  /** Returns a sink that writes any table of numbers as vertices. */
  public static TableSink<?> writer(Schema schema, PlyFormat format, OutputStream out) {
    // Few readers know 64-bit integers, so those become doubles where that is exact. Points that
    // came from PLY had them already.
    boolean keepsLongs =
        KIND.equals(schema.facts().get(Origin.FORMER_KIND, schema.origin().kind()));
    OutputFields fields =
        new OutputFields(
            schema,
            format == PlyFormat.ASCII,
            format == PlyFormat.BINARY_BIG_ENDIAN,
            type -> type.bytes() == Long.BYTES && !keepsLongs ? ValueType.F64 : type);
    return new CountingWriter(
        points -> COMMENTS.insert(schema, PlyHeader.text(format, fields.layout(), points), 2),
        fields::encode,
        out);
  }
}
