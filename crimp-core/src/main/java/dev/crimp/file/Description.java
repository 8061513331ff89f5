package dev.crimp.file;

import dev.crimp.internal.convert.Inspection;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.spi.Recording;
import dev.crimp.table.Entry;
import dev.crimp.table.Schema;
import dev.crimp.table.Selection;
import dev.crimp.table.Topic;
import java.util.List;
import java.util.Objects;

/** What a file holds, and how that is stored. Immutable. */
public final class Description {
  private final Inspection.Facts facts;
  private final long bytes;
  private final Schema schema;

  Description(Inspection.Facts facts, long bytes) {
    this.facts = facts;
    this.bytes = bytes;
    this.schema = Scans.schema(facts.schema(), Selection.ALL.unscaled());
  }

  /** Returns its columns as they are stored, with the types that hold for every row. */
  public Schema schema() {
    return schema;
  }

  /** Returns the name of the kind of file that its table came from, or the empty string. */
  public String origin() {
    return facts.schema().origin().kind();
  }

  /** Returns the count of its rows, points or voxels. */
  public long rows() {
    return facts.rows();
  }

  /** Returns the size of the file. */
  public long bytes() {
    return bytes;
  }

  /** Returns the bytes that a column takes; in a plain file, those of its typed values. */
  public long bytes(int column) {
    return facts.columns().get(column).bytes();
  }

  /** Returns how a column is coded, in words; {@code none} in a plain file. */
  public String codec(int column) {
    return facts.columns().get(column).codec();
  }

  /** Returns how the file is written, such as its dialect, and any doubts about that. */
  public List<String> notes() {
    return List.copyOf(facts.notes());
  }

  /** Returns what a packed folder or an npz file holds, in order. Its rows are these entries. */
  public List<Entry> entries() {
    return List.copyOf(facts.entries());
  }

  /** Returns a recording's topics by name, with one for each type that a topic has. */
  public List<Topic> topics() {
    return listing().topics();
  }

  /** Returns the count of a recording's attachments. */
  public long attachments() {
    return listing().attachments();
  }

  /** Returns the count of a recording's metadata records. */
  public long metadataRecords() {
    return listing().metadata();
  }

  @Override
  public String toString() {
    return rows() + " rows in " + bytes + " bytes: " + schema;
  }

  private Recording.Listing listing() {
    return Objects.requireNonNullElse(facts.listing(), new Recording.Listing(List.of(), 0, 0, 0));
  }
}
