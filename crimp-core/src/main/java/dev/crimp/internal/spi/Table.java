package dev.crimp.internal.spi;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The content of an open file. A kind with an index overrides what it can do more cheaply. */
public class Table {
  private final TableSource source;
  private final String description;

  /** The bytes that a column takes in its file, and how it is coded. */
  public record Storage(long bytes, String codec) {}

  /** What a reader has to say of its input, beyond what its source warns of. */
  public enum Remark {
    /** How it was read. */
    NOTE,
    /** What was passed over as the file's format allows: worth a warning, but no loss. */
    IGNORED,
    /** What a recording holds beside the one message that was picked. Ask only once. */
    BESIDE,
    /** A column whose values only a restored file has exactly. */
    ROUNDED,
    /** What the plain bytes that it holds are, and how to get a table of them. It takes a read. */
    BYTES,
    /** What was stepped over in a damaged file. */
    DAMAGE
  }

  /** Takes a few words on how the file is written, such as its dialect; they may be empty. */
  public Table(TableSource source, String description) {
    this.source = source;
    this.description = description;
  }

  public Schema schema() {
    return source.schema();
  }

  public String description() {
    return description;
  }

  /** Returns all the rows, and all that restores the origin. */
  public TableSource source() {
    return source;
  }

  /** Returns some columns and rows, with no origin; {@code sideData} sees those near them. */
  public TableSource source(Selection selection, Consumer<byte[]> sideData) throws IOException {
    return Scans.select(observed(sideData), selection);
  }

  /** Returns all the rows, and shows each side data to an observer, on any thread. */
  public TableSource observed(Consumer<byte[]> sideData) {
    return Sources.map(
        source,
        schema(),
        batch -> {
          sideData.accept(batch.sideData());
          return batch;
        });
  }

  /** Returns a sentence for each remark of a sort; complete once the table is read. */
  public List<String> remarks(Remark sort) {
    return List.of();
  }

  /**
   * Returns why the file has to be stored as plain bytes to come back as it is, in words that can
   * follow "since"; or null. Asked before the table is read, and may read the file by itself.
   */
  public @Nullable String whyNotSameBytes() throws IOException {
    return null;
  }

  /** Returns whether that reason is a fault, which would also stop the reading of the table. */
  public boolean isUnreadable() {
    return false;
  }

  /**
   * Returns whether that has shown this file to come back as it is, as others of its kind may not.
   */
  public boolean keepsBytes() {
    return false;
  }

  /** Returns whether this file has no use for an option that its kind takes. */
  public boolean ignores(Option<?> option) {
    return false;
  }

  /** Returns the part of the table in this many batches, or NaN if the input has to be asked. */
  public double fraction(int batches) {
    return Double.NaN;
  }

  /** Returns the {@code .crimp} file that can be read in any order, if the table is one. */
  public @Nullable ContainerFile index() {
    return null;
  }

  /** Returns each of the chosen clouds, in place of any other use, if this is a topic of clouds. */
  public Recording.@Nullable Frames frames() {
    return null;
  }

  /** Returns the number of rows, or -1 if they have to be counted. */
  public long rows() {
    return -1;
  }

  /** Returns how a column is stored, or null if it is not compressed. */
  public @Nullable Storage storage(int column) throws IOException {
    return null;
  }
}
