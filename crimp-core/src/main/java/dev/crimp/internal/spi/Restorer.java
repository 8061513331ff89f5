package dev.crimp.internal.spi;

import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** A plain kind that a table can have as its origin, and so can be restored to. */
public interface Restorer {
  /** What a file of any kind may have beside its columns. */
  String TRAILING_BYTES = "trailing bytes";

  /** Returns a sink that gives back the very file that a table of this origin was read from. */
  TableSink<?> restorer(Schema schema, OutputStream out) throws IOException;

  /**
   * Returns whether even the whole of such a table goes through the kind's {@link Writer}.
   *
   * @param stored whether the table is all that a {@code .crimp} file holds
   */
  default boolean isWrittenAnew(Schema schema, boolean stored) {
    return false;
  }

  /** Returns whether that gives the very bytes, and not a file whose compression is redone. */
  default boolean restoresBytes(Schema schema) throws IOException {
    return true;
  }

  /**
   * Returns, by name, what a file keeps beside its columns' names, types and values. A restored
   * file must give the same answer as its original.
   */
  default Map<String, String> metadata(Schema schema) throws IOException {
    return Map.of();
  }

  /** Returns the settings under which an original reads as it did when this table was stored. */
  default Settings asItWasRead(Schema stored, Settings settings) throws IOException {
    return settings;
  }

  /** Returns whether side data of this origin, not empty, has values that a conversion loses. */
  default boolean holdsValues(Schema schema, byte[] sideData) {
    return true;
  }

  /** Returns what such values are in this kind of file, in words that can follow "such as". */
  default String sideValues() {
    return TRAILING_BYTES;
  }

  /** Returns the unit that the header states for each of the first columns; any may be empty. */
  default List<String> units(Schema schema) {
    return List.of();
  }

  /** Returns the origin that some columns, as these fields, or some of their rows keep. */
  default Origin originOfPart(Schema schema, int[] columns, List<Field> fields) {
    return Origin.NONE;
  }

  /**
   * Hands on what still holds of a file's header to a table that is written anew, and warns of the
   * rest. The whole may also be a table that only was of this kind before it was changed.
   */
  default Carried carryHeader(Table whole, TableSource part, Kind target) throws IOException {
    return new Carried(part, List.of(), false);
  }

  /**
   * A table with what it keeps of a header.
   *
   * @param losses a sentence for each thing of note that it does not keep
   * @param coversSideData whether the side data too were looked through, and kept or named
   */
  record Carried(TableSource source, List<String> losses, boolean coversSideData) {}
}
