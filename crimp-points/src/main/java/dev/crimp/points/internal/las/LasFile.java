package dev.crimp.points.internal.las;

import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.table.Grid;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.file.BinaryPoints;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.CloudRestorer;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.file.Part;
import dev.crimp.points.internal.file.SideData;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads and restores LAS files. A LAZ file is read as the LAS file that it stands for. */
public final class LasFile {
  public static final String KIND = "las";

  private LasFile() {}

  /** Returns whether a file that starts with these bytes is LAS and not LAZ. */
  public static boolean matches(byte[] head) {
    return LasHeader.matches(head) && !LasHeader.isCompressed(head);
  }

  public static boolean matchesLaz(byte[] head) {
    return LasHeader.isCompressed(head);
  }

  public static CloudSource open(InputStream stream) throws IOException {
    return open(stream, note -> {});
  }

  /** The same; {@code notes} takes the padding and the index that a LAZ file loses. */
  public static CloudSource open(InputStream stream, Consumer<String> notes) throws IOException {
    return open(stream, notes, false);
  }

  static CloudSource open(InputStream stream, Consumer<String> notes, boolean keepsHierarchy)
      throws IOException {
    CloudInput in = new CloudInput(stream);
    List<String> warnings = List.of();
    if (matchesLaz(in.peek(0, LasHeader.SIZE_1_2))) {
      LazInput laz = new LazInput(in, notes, keepsHierarchy);
      warnings = laz.warnings();
      in = new CloudInput(laz);
    }
    LasHeader header = LasHeader.read(in);
    Schema schema = header.schema(CloudSource.origin(KIND, header.bytes()));
    PointRecords records = new PointRecords(PointRecords.packed(schema));
    Part points = new BinaryPoints(in, records, Grid.flat(header.points()));
    return new CloudSource(schema, header.description(), List.of(points, Part.rest(in)), warnings);
  }

  /** Returns whether a file that starts with these bytes says that records follow its points. */
  public static boolean hasExtendedRecords(byte[] head) {
    return extendedRecords(head) > 0;
  }

  static long extendedRecords(byte[] head) {
    return head.length < LasHeader.SIZE_1_2
        ? 0
        : new LasHeader(Arrays.copyOf(head, LasHeader.SIZE_1_4)).extendedCount();
  }

  /** Opens what follows the points of a LAS file, or of the one that a LAZ file stands for. */
  static InputStream afterPoints(RandomInput file) throws IOException {
    LasHeader header = LasHeader.read(new CloudInput(file.stream(0)));
    long start = matchesLaz(header.bytes()) ? header.extendedStart() : header.pointsEnd();
    InputStream rest = file.stream(Math.max(0, Math.min(start, file.size())));
    return CopcTail.follows(header)
        ? new CopcTail(new CloudInput(rest), header, warning -> {})
        : rest;
  }

  static LasHeader storedHeader(Schema schema) throws IOException {
    return LasHeader.read(new CloudInput(CloudSource.header(schema)));
  }

  /** Returns the header's fields and VLRs by name. Extended VLRs are in the last side data. */
  public static Map<String, String> metadata(Schema schema) throws IOException {
    return storedHeader(schema).metadata();
  }

  /** Names what the header of a table that came from LAS holds, and its columns do not. */
  public static List<String> headerOnly(Schema schema) throws IOException {
    FormerHeader former = FormerHeader.of(schema);
    if (former == null && !schema.origin().kind().equals(KIND)) {
      return List.of();
    }
    List<String> users = new ArrayList<>();
    for (Vlr vlr : (former == null ? storedHeader(schema) : former.header()).vlrs()) {
      if (!vlr.is(ExtraBytes.USER, ExtraBytes.ID)) {
        users.add(vlr.user());
      }
    }
    if (former != null) {
      former.evlrs().forEach(evlr -> users.add(evlr.user()));
    }
    int projections = Collections.frequency(users, "LASF_Projection");
    int others = users.size() - projections;
    List<String> parts = new ArrayList<>();
    if (projections > 0) {
      parts.add("the coordinate system that the LAS header names");
    }
    if (others > 0) {
      parts.add(others + " of the LAS header's variable-length records");
    }
    return parts;
  }

  public static TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    LasHeader header = storedHeader(schema);
    PointRecords records = new PointRecords(PointRecords.packed(header.schema(Origin.NONE)));
    CloudRestorer.checkFields(schema, records);
    return new CloudRestorer(
        header.bytes(), header.points(), records::encode, SideData::verbatim, out);
  }
}
