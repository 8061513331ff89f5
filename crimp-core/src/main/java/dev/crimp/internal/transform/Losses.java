package dev.crimp.internal.transform;

import dev.crimp.internal.cloud.Reordering;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.cloud.Thinning;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.table.Loss;
import java.util.function.BiConsumer;

/** Applies a {@link Loss} to a source: it rounds, then drops, then frees the order. */
public final class Losses {
  private Losses() {}

  /** Returns whether it changes which rows there are, or their order. */
  public static boolean changeRows(Loss loss) {
    return loss.dropsNaN() || loss.dropsDuplicates() || loss.reorders();
  }

  public static Resolutions resolutions(Loss loss) {
    return new Resolutions(loss.resolution(), loss.fieldResolutions());
  }

  /** Refuses a resolution that suits no field. */
  public static TableSource apply(TableSource source, Loss loss) {
    resolutions(loss).check(source.schema());
    return rearranged(rounded(source, resolutions(loss)), loss);
  }

  /** Does the same for a format that does its own rounding. */
  public static TableSource applyButRounding(TableSource source, Loss loss) {
    resolutions(loss).check(source.schema());
    return rearranged(source, loss);
  }

  /** Rounds those of the fields that a table has. */
  public static TableSource rounded(TableSource source, Resolutions resolutions) {
    Schema schema = source.schema();
    return resolutions.isEmpty()
        ? source
        : Sources.map(source, resolutions.apply(schema), batch -> resolutions.apply(schema, batch));
  }

  /** Returns whether a table was thinned or sorted in a way that its original was not. */
  public static boolean changedRows(Schema schema, Schema original) {
    Thinning.Rules rules = Thinning.Rules.recorded(schema);
    return (rules.dropAny() && !rules.equals(Thinning.Rules.recorded(original)))
        || Reordering.isEither(schema)
        || (Reordering.isRecorded(schema) && !Reordering.isRecorded(original));
  }

  /**
   * Does to an original what the schema of its compressed form says was done to it.
   *
   * @param exact whether it is known that nothing was rounded beyond what the original records
   * @param observer sees each batch before and after rounding, on any thread
   */
  public static TableSource replay(
      TableSource original, Schema compressed, boolean exact, BiConsumer<Batch, Batch> observer) {
    Schema schema = original.schema();
    Resolutions resolutions = exact ? Resolutions.NONE : Resolutions.between(schema, compressed);
    TableSource rounded =
        Sources.map(
            original,
            resolutions.apply(schema),
            batch -> {
              Batch result = resolutions.apply(schema, batch);
              observer.accept(batch, result);
              return result;
            });
    TableSource kept =
        rearranged(rounded, Thinning.Rules.recorded(compressed), Reordering.isRecorded(compressed));
    return Reordering.isEither(compressed) ? kept : Reordering.sorted(kept);
  }

  private static TableSource rearranged(TableSource source, Loss loss) {
    return rearranged(
        source, new Thinning.Rules(loss.dropsNaN(), loss.dropsDuplicates()), loss.reorders());
  }

  private static TableSource rearranged(TableSource source, Thinning.Rules rules, boolean reorder) {
    TableSource kept = source;
    if (rules.dropAny()) {
      Thinning thinning = new Thinning(source.schema(), rules);
      kept = Sources.mapInOrder(source, thinning.schema(), thinning::apply);
    }
    return reorder ? Reordering.permitted(kept) : kept;
  }
}
