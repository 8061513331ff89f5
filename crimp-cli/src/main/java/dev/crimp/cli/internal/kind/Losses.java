package dev.crimp.cli.internal.kind;

import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.check.RoundingErrors;
import dev.crimp.internal.cloud.Axes;
import dev.crimp.internal.cloud.Reordering;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.cloud.Thinning;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.las.FormerHeader;
import dev.crimp.points.internal.las.LasFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The options that give something up on purpose, as views of a source. */
public final class Losses {
  private Losses() {}

  /** Returns whether the options change which rows there are, or their order. */
  static boolean changeRows(Arguments args) {
    return args.has(Flag.DROP_NAN) || args.has(Flag.DROP_DUPLICATES) || args.has(Flag.REORDER);
  }

  /**
   * Rounds, then drops, then sorts.
   *
   * @param round false for a format that does its own rounding
   */
  public static TableSource apply(TableSource source, Arguments args, boolean round) {
    Resolutions resolutions = args.resolutions();
    resolutions.check(source.schema());
    TableSource rounded = round ? rounded(source, resolutions) : source;
    return rearranged(
        rounded,
        new Thinning.Rules(args.has(Flag.DROP_NAN), args.has(Flag.DROP_DUPLICATES)),
        args.has(Flag.REORDER));
  }

  /** Rounds those of the fields that a table has. */
  static TableSource rounded(TableSource source, Resolutions resolutions) {
    Schema schema = source.schema();
    return resolutions.isEmpty()
        ? source
        : mapped(source, resolutions.apply(schema), batch -> resolutions.apply(schema, batch));
  }

  /** Returns a selection that remembers what still holds of the cloud that it is part of. */
  static TableSource partOf(Schema whole, TableSource part, Arguments args) {
    return whole.kind() == DataKind.POINTS
        ? new Changed(part, Thinning.partOf(whole, part.schema().fields(), !args.has(Flag.ROWS)))
        : part;
  }

  /** Returns whether some of a table's points go from LAS into a kind that keeps its header. */
  static boolean keepLasHeader(Schema whole, Schema part, Kind target) {
    return cameFromLas(whole)
        && (target == Kind.LAS || target == Kind.CRIMP)
        && Axes.of(part.fields()) != null;
  }

  static boolean cameFromLas(Schema schema) {
    return schema.origin().kind().equals(LasFile.KIND)
        || LasFile.KIND.equals(schema.properties().get(Thinning.FORMER_KIND));
  }

  /** Returns a part of a LAS file that carries what still holds of its header and records. */
  static TableSource withLasHeader(
      Schema whole, @Nullable InputStream afterPoints, TableSource part, Consumer<String> warnings)
      throws IOException {
    return new Changed(part, FormerHeader.carry(whole, afterPoints, part.schema(), warnings));
  }

  /** Returns whether a table was thinned or sorted in a way that its original was not. */
  public static boolean changedRows(Schema schema, Schema original) {
    Thinning.Rules rules = Thinning.Rules.recorded(schema);
    return (rules.dropAny() && !rules.equals(Thinning.Rules.recorded(original)))
        || (Reordering.isRecorded(schema) && !Reordering.isRecorded(original));
  }

  /** Does to an original what the schema of its compressed form says was done to it. */
  public static TableSource replay(TableSource original, Schema compressed, RoundingErrors errors) {
    Schema schema = original.schema();
    Resolutions resolutions = Resolutions.recorded(compressed);
    TableSource rounded =
        mapped(
            original,
            resolutions.apply(schema),
            batch -> {
              Batch result = resolutions.apply(schema, batch);
              errors.measure(batch, result);
              return result;
            });
    return rearranged(
        rounded, Thinning.Rules.recorded(compressed), Reordering.isRecorded(compressed));
  }

  private static TableSource rearranged(TableSource source, Thinning.Rules rules, boolean reorder) {
    TableSource kept =
        rules.dropAny() ? thinned(source, new Thinning(source.schema(), rules)) : source;
    Schema schema = kept.schema();
    return reorder
        ? mapped(kept, Reordering.apply(schema), batch -> Reordering.apply(schema, batch))
        : kept;
  }

  private static TableSource mapped(
      TableSource source, Schema schema, UnaryOperator<Batch> change) {
    return new Changed(source, schema) {
      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        Supplier<Batch> task = super.next();
        return task == null ? null : () -> change.apply(task.get());
      }
    };
  }

  /** A duplicate depends on all that came before it, so batches are decoded here, in order. */
  private static TableSource thinned(TableSource source, Thinning thinning) {
    return new Changed(source, thinning.schema()) {
      @Override
      public @Nullable Supplier<Batch> next() throws IOException {
        Supplier<Batch> task = super.next();
        Batch kept = task == null ? null : thinning.apply(task.get());
        return kept == null ? null : () -> kept;
      }
    };
  }

  private static class Changed extends SourceView {
    private final Schema schema;

    Changed(TableSource source, Schema schema) {
      super(source);
      this.schema = schema;
    }

    @Override
    public Schema schema() {
      return schema;
    }
  }
}
