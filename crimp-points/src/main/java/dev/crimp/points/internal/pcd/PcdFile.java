package dev.crimp.points.internal.pcd;

import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.PointLayout;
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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads, restores and writes PCD files. */
public final class PcdFile {
  public static final String KIND = "pcd";
  static final Comments COMMENTS = new Comments(KIND, line -> line.startsWith("#"));

  /** The schema property with the sensor's pose, where it is not the identity. */
  private static final Fact<String> VIEWPOINT =
      Fact.single("viewpoint", PcdFile::pose, pose -> pose);

  private static final Pattern POSE = Pattern.compile("[-+.\\w]+( [-+.\\w]+){6}");
  private static final Pattern START =
      Pattern.compile("# \\.PCD|(#.*+\\R++){0,20}+(VERSION.*+\\R++)?FIELDS .*+\\R++SIZE ");

  private static final Pattern OWN_COMMENT = Pattern.compile("#(?! \\.PCD)");
  private static final List<Long> PAGE_SIZES = List.of(4096L, 16_384L, 65_536L);

  private PcdFile() {}

  /** Returns whether a file that starts with these bytes is PCD. */
  public static boolean matches(byte[] head) {
    return head.length > 0
        && (head[0] == '#' || head[0] == 'V' || head[0] == 'F')
        && START.matcher(new String(head, StandardCharsets.ISO_8859_1)).lookingAt();
  }

  public static CloudSource open(InputStream stream) throws IOException {
    CloudInput in = new CloudInput(stream);
    LineReader lines = new LineReader(in);
    PcdHeader header = PcdHeader.read(lines);
    byte[] text = lines.take();
    int headerSize = text.length;
    List<String> warnings = new ArrayList<>();
    PointRecords records = new PointRecords(header.layout());
    Part points;
    if (header.data() == PcdData.ASCII) {
      points = new TextPoints(lines, records.fields(), header.padding(), header.grid());
    } else if (header.data() == PcdData.BINARY) {
      points = new BinaryPoints(in, records, header.grid());
    } else {
      CompressedPoints compressed = new CompressedPoints(in, header);
      if (!compressed.header().equals(header)) {
        if (OWN_COMMENT.matcher(new String(text, StandardCharsets.ISO_8859_1)).find()) {
          warnings.add(
              "the comments of the header are left out, with padding that it declares in vain");
        }
        text = compressed.header().text().getBytes(StandardCharsets.UTF_8);
      }
      skipPagePadding(in, headerSize);
      points = compressed;
    }
    Facts facts = header.grid().facts();
    if (!header.viewpoint().replace(".0 ", " ").matches("0 0 0 1 0 0 0(\\.0)?")) {
      facts = facts.with(VIEWPOINT, header.viewpoint());
    }
    Grid grid = header.grid();
    return new CloudSource(
        records.schema(CloudSource.origin(KIND, text), facts),
        header.data() + (grid.isOrganised() ? ", " + grid.width() + " by " + grid.height() : ""),
        List.of(points, Part.rest(in)),
        warnings);
  }

  /**
   * PCL ends a file with zeros that fill a page, together with the header or with all else. They
   * mean nothing once the compression is redone. Any other bytes are kept.
   */
  private static void skipPagePadding(CloudInput in, long headerSize) throws IOException {
    byte[] rest = in.peek(0, Part.BLOCK_BYTES);
    boolean fillsPage =
        PAGE_SIZES.contains(headerSize + rest.length)
            || PAGE_SIZES.contains(in.offset() + rest.length);
    if (fillsPage && Arrays.equals(rest, new byte[rest.length])) {
      in.take(rest.length);
    }
  }

  private static PcdHeader storedHeader(Schema schema) throws IOException {
    PcdHeader header = PcdHeader.read(new LineReader(new CloudInput(CloudSource.header(schema))));
    CloudRestorer.checkFields(schema, new PointRecords(header.layout()));
    return header;
  }

  /** Returns the records of a table that came from a PCD file, with their padding. */
  public static PointLayout layout(Schema schema) throws IOException {
    return storedHeader(schema).layout();
  }

  /** Returns, by name, what is kept beside the points. */
  public static Map<String, String> metadata(Schema schema) {
    return Map.of("header", new String(CloudSource.header(schema), StandardCharsets.ISO_8859_1));
  }

  /** Returns whether {@link #restorer} gives the very bytes, and not just the same content. */
  public static boolean restoresBytes(Schema schema) throws IOException {
    return storedHeader(schema).data() != PcdData.BINARY_COMPRESSED;
  }

  public static TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    PcdHeader header = storedHeader(schema);
    byte[] text = CloudSource.header(schema);
    PointRecords records = new PointRecords(header.layout());
    long counted = header.grid().points();
    Function<Batch, byte[]> points = batch -> BinaryPoints.restore(records, batch);
    if (header.data() == PcdData.ASCII) {
      return CloudRestorer.ofLines(text, counted, SideData::verbatim, out);
    } else if (header.data() == PcdData.BINARY) {
      return new CloudRestorer(text, counted, points, SideData::verbatim, out);
    }
    return new CompressedWriter(
        header.entries(),
        found -> {
          CloudRestorer.checkCount(counted, found);
          return text;
        },
        batch -> batch.rows() > 0 ? points.apply(batch) : SideData.verbatim(batch.sideData()),
        out);
  }

  /** Returns a sink that writes any table of numbers, with its grid and viewpoint. */
  public static TableSink<?> writer(Schema schema, PcdData data, OutputStream out) {
    OutputFields fields = new OutputFields(schema, data == PcdData.ASCII, false, type -> type);
    List<PcdHeader.Entry> entries = PcdHeader.entriesOf(fields.layout());
    Grid stated = Grid.of(schema);
    String viewpoint = schema.facts().get(VIEWPOINT, PcdHeader.IDENTITY);
    LongFunction<String> header =
        points -> {
          Grid grid = stated != null && stated.points() == points ? stated : Grid.flat(points);
          return COMMENTS.insert(schema, new PcdHeader(entries, grid, viewpoint, data).text(), 1);
        };
    if (data != PcdData.BINARY_COMPRESSED) {
      return new CountingWriter(header, fields::encode, out);
    }
    return new CompressedWriter(
        entries,
        points -> header.apply(points).getBytes(StandardCharsets.UTF_8),
        fields::encode,
        out);
  }

  private static @Nullable String pose(String text) {
    String pose = text.replace(',', '.');
    return POSE.matcher(pose).matches() ? pose : null;
  }
}
