package dev.crimp.cli.internal.kind;

import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.Damage;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The content of an open file. A format with an index overrides what it can do more cheaply. */
public class Table {
  private final TableSource source;
  private final String description;

  /** The bytes that a column takes in its file, and how it is coded. */
  public record Storage(long bytes, String codec) {}

  /** Takes a few words on how the file is written, such as its dialect; they may be empty. */
  Table(TableSource source, String description) {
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
  TableSource source() {
    return source;
  }

  /** Returns some columns and rows, with no origin; {@code residues} sees those near them. */
  TableSource source(Selection selection, Consumer<byte[]> residues) throws IOException {
    return selection.of(SourceView.observed(source(), residues));
  }

  /** Returns what the reader has found that the user should know. */
  List<String> findings() {
    return List.of();
  }

  /** Returns a sentence for each column whose values only a restored file has exactly. */
  List<String> roundings() {
    return List.of();
  }

  /** Returns what was passed over as the file's format allows: worth a warning, but no loss. */
  List<String> ignored() {
    return List.of();
  }

  /** Returns what was left out of a salvaged file. */
  public List<Damage> damage() {
    return List.of();
  }

  /** Returns the part of the table in this many batches, or NaN if the input has to be asked. */
  double fraction(int batches) {
    return Double.NaN;
  }

  /** Returns the {@code .crimp} file that can be read in any order, if the table is one. */
  @Nullable ContainerFile index() {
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
