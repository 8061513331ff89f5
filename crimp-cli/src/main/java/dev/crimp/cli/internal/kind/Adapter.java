package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.bench.Contender;
import dev.crimp.cli.internal.bench.Workload;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.scan.RealCoordinates;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.PointLayout;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns options into calls on the reader and writers of one {@link Kind}. It holds no state. */
public interface Adapter {
  /** Opens an input; {@code notes} takes what the user should know about how it is read. */
  Table read(Input input, Arguments args, Consumer<String> notes) throws IOException;

  /** Returns a sink that writes any table as this kind, and refuses what it would lose. */
  TableSink<?> writer(Schema schema, Output output, Arguments args) throws IOException;

  /** Returns a sink that gives back the very file that a table of this origin was read from. */
  default TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    throw new CrimpException("a file of kind " + schema.origin().kind() + " cannot be restored");
  }

  /** Returns whether a residue of this origin, not empty, has values that a conversion loses. */
  default boolean holdsValues(Schema schema, byte[] residue) {
    return true;
  }

  /**
   * Returns whether the restorer gives the very bytes, and not a file whose compression is redone.
   */
  default boolean restoresBytes(Schema schema) throws IOException {
    return true;
  }

  /**
   * Returns, by name, what a file whose bytes are not restored keeps beside its columns' names,
   * types and values. A restored file must give the same answer as its original.
   */
  default Map<String, String> metadata(Schema schema) throws IOException {
    return Map.of();
  }

  /** Returns a sentence for each thing of note in this origin's header that a conversion loses. */
  default List<String> headerLosses(Schema schema) throws IOException {
    return List.of();
  }

  /** Returns the origin that some columns, or some of their rows, of such a table keep. */
  default Origin originOfPart(Schema schema, int[] columns) {
    return Origin.NONE;
  }

  /** Returns the point records of this origin if they may have padding, and otherwise null. */
  default @Nullable PointLayout paddedLayout(Schema schema) throws IOException {
    return null;
  }

  /** Returns a table as the writer takes it: a plain file gets real values for scaled integers. */
  default TableSource view(TableSource source) {
    return RealCoordinates.of(source, false);
  }

  /** Returns whether the writer needs every batch to hold exactly the schema's types. */
  default boolean needsUniformTypes() {
    return true;
  }

  /** Returns the kind that a table read by this adapter becomes when nothing else decides. */
  default Kind plainKind() {
    return Kind.CSV;
  }

  /** Returns the options of {@code compress} that a format takes and others may not. */
  default List<Flag> ownFlags() {
    return List.of();
  }

  /** Fails if the value of one of those options is wrong. */
  default void checkOptions(Arguments args) {}

  /** Returns what {@code bench} should try, or refuses data that the format cannot hold. */
  default List<Contender> contenders(Workload workload, Arguments args) {
    return List.of();
  }
}
