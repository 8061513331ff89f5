package dev.crimp.points.internal.las;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Fact;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.CloudSource;
import dev.crimp.points.internal.file.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What still holds of a LAS file once its points are selected, thinned or sorted: its header, and
 * the records that do not index the points. It travels in a property of the schema.
 */
public final class FormerHeader {
  private static final Fact<Origin> HEADER =
      Fact.single(
          "las-header",
          FormerHeader::parse,
          header -> Base64.getEncoder().encodeToString(header.layout()));

  /** The most bytes of extended records that a schema carries. */
  private static final int MOST_EXTENDED = 16 << 20;

  private final LasHeader header;
  private final List<Evlr> evlrs = new ArrayList<>();
  private final ByteWriter tail = new ByteWriter();

  private FormerHeader(CloudInput in) throws IOException {
    header = LasHeader.read(in);
    for (Evlr next = Evlr.peek(in); next != null; next = Evlr.peek(in)) {
      if (next.size() > MOST_EXTENDED - tail.size()) {
        throw new CrimpException("the stored LAS header has a record that is too long");
      }
      evlrs.add(next);
      tail.bytes(in.require((int) next.size(), "the stored LAS header"));
    }
  }

  /** Returns what a schema carries, or null if it carries nothing. */
  static @Nullable FormerHeader of(Schema schema) throws IOException {
    Origin header = schema.facts().get(HEADER);
    return header == null ? null : new FormerHeader(new CloudInput(CloudSource.header(header)));
  }

  private static Origin parse(String text) {
    try {
      return new Origin(LasFile.KIND, Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException e) {
      throw new CrimpException("the stored LAS header is damaged: " + e.getMessage());
    }
  }

  /**
   * Returns the schema of a part of a LAS file, with what still holds of the file.
   *
   * @param whole the schema that has the file as its origin
   * @param afterPoints what follows the file's points, or null if that cannot be read first
   * @param warnings takes a sentence for each thing that is left out
   */
  public static Schema carry(
      Schema whole, @Nullable InputStream afterPoints, Schema part, Consumer<String> warnings)
      throws IOException {
    LasHeader header = LasFile.storedHeader(whole);
    List<Vlr> kept = new ArrayList<>();
    for (Vlr vlr : header.vlrs()) {
      if (holds(vlr.user(), vlr.id(), warnings)) {
        kept.add(vlr);
      }
    }
    ByteWriter file = new ByteWriter();
    file.bytes(header.with(kept));
    if (afterPoints != null) {
      copyExtended(header, new CloudInput(afterPoints), file, warnings);
    } else if (header.extendedCount() > 0) {
      warnings.accept(
          "the output leaves out the extended VLRs, which may name the coordinate system;"
              + " they are kept if the input is a file and not a pipe");
    }
    return part.with(HEADER, CloudSource.origin(LasFile.KIND, file.toArray()));
  }

  /** Returns whether a record is true of any of the points in any order, and warns if not. */
  private static boolean holds(String user, int id, Consumer<String> warnings) {
    boolean index =
        user.equals("copc")
            || user.equals(LaszipVlr.USER)
            || (user.equals("LAStools") && id == 30)
            || (user.equals("entwine") && (id == 1 || id == 1000));
    if (index) {
      warnings.accept(
          "the output leaves out the record "
              + Vlr.name(user, id)
              + ", which says where the points were in the file");
    }
    return !index;
  }

  private static void copyExtended(
      LasHeader header, CloudInput in, ByteWriter file, Consumer<String> warnings)
      throws IOException {
    long gap = header.extendedStart() - header.pointsEnd();
    long others = pass(in, gap);
    long room = MOST_EXTENDED;
    for (long left = gap < 0 ? 0 : header.extendedCount(); left > 0; left--) {
      Evlr next = Evlr.peek(in);
      if (next == null) {
        break;
      } else if (!holds(next.user(), next.id(), warnings)) {
        pass(in, next.size());
      } else if (next.size() > room) {
        warnings.accept(
            "the output leaves out the record "
                + Vlr.name(next.user(), next.id())
                + ", since at most 16 MB of extended VLRs go with changed points");
        pass(in, next.size());
      } else if (in.fill((int) next.size()) == next.size()) {
        room -= next.size();
        file.bytes(in.take((int) next.size()));
      } else {
        break;
      }
    }
    others += pass(in, Long.MAX_VALUE);
    if (others > 0) {
      warnings.accept(
          "the output leaves out " + others + " bytes after the points that are in no record");
    }
  }

  /** Moves past up to {@code most} bytes, and returns how many there were. */
  private static long pass(CloudInput in, long most) throws IOException {
    long start = in.offset();
    while (in.offset() - start < most && in.peek(0) >= 0) {
      in.take((int) Math.min(Part.BLOCK_BYTES, most - (in.offset() - start)));
    }
    return in.offset() - start;
  }

  LasHeader header() {
    return header;
  }

  List<Evlr> evlrs() {
    return evlrs;
  }

  /** Returns the extended records, end to end. */
  byte[] tail() {
    return tail.toArray();
  }
}
