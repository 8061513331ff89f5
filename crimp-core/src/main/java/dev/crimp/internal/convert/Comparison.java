package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.cloud.Reordering;
import dev.crimp.internal.compare.RoundingErrors;
import dev.crimp.internal.compare.SameBytes;
import dev.crimp.internal.compare.SameValues;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Archive;
import dev.crimp.internal.spi.Family;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.text.Conversions;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.FileException;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Compares a compressed file with its original. If it restores that kind of file, the restorer runs
 * and its output is what is compared: the bytes, or else what is read from them.
 */
public final class Comparison {
  private final OpenFile file;
  private final Schema stored;
  private final Source original;
  private final Original reading;

  /** An original, how it is read, and what of it was compressed. */
  public record Original(
      Source input, @Nullable Kind told, Settings settings, Selection selection, Loss loss) {
    /** Opens one; a fault says that it is this file's. */
    public static Source open(Input input) throws FileException {
      try {
        return Source.open(input);
      } catch (IOException e) {
        throw new FileException(input.name(), "", e);
      }
    }
  }

  /**
   * What was found the same.
   *
   * @param same such as "the same bytes as"
   * @param detail what follows the original's name, such as the largest errors; may be empty
   * @param restored whether the restorer's output was what was compared
   * @param rounded whether it holds values that were rounded
   */
  record Verdict(String same, String detail, boolean restored, boolean rounded) {
    String against(String name) {
      return same + " " + name + detail;
    }
  }

  private Comparison(OpenFile file, Original reading) {
    this.file = file;
    this.stored = file.schema();
    this.original = reading.input();
    this.reading = reading;
  }

  /**
   * Returns what is the same, or throws the first difference.
   *
   * @param exact whether nothing was rounded, which a recording does not show at its start
   */
  static Verdict check(OpenFile file, Original original, boolean exact) throws IOException {
    Archive archive = file.archive();
    if (archive != null && original.selection().isAll() && isOfKind(original.input(), file)) {
      Archive.Likeness found =
          archive.compare(file.table(), file.input(), original.input(), original.settings(), exact);
      return new Verdict(found.same(), found.detail(), true, found.rounded());
    }
    Comparison comparison = new Comparison(archive == null ? file : file.tabular(), original);
    Recording recording = file.recording();
    return recording == null || comparison.promisesBagBytes()
        ? comparison.tables(exact)
        : comparison.records(recording, exact);
  }

  private boolean promisesBagBytes() throws IOException {
    Kind origin = file.origin();
    return origin != null
        && file.kind().isFormat()
        && !reading.settings().has(Option.PART)
        && !reading.settings().has(Option.TOPIC)
        && stored.facts().get(Origin.SAME_BYTES, false)
        && promisesBytes(origin);
  }

  /** The only array of an archive may also be compared with a plain table. */
  private static boolean isOfKind(Source original, OpenFile archive) throws IOException {
    original.unwrap();
    Kind kind = Kinds.ofContent(original.head());
    return archive.tabular() == archive || (kind != null && kind.equals(archive.origin()));
  }

  private Verdict records(Recording recording, boolean exact) throws IOException {
    OpenFile other = new OpenFile(original, reading.told(), reading.settings());
    if (other.recording() == null) {
      throw new CrimpException("it is a bag, and " + original.name() + " is not");
    }
    boolean restores = exact && file.kind().is(Kinds.CRIMP);
    OpenFile found = restores ? restored() : file;
    String errors = recording.compare(found.table(), other.table(), original.name());
    requireAllRead(other, reading.selection(), original.name());
    return new Verdict("the same records as", errors, restores, !errors.isEmpty());
  }

  /** Refuses to vouch for the whole of an original whose reader left a part of it out. */
  static void requireAllRead(OpenFile original, Selection selection, String name) {
    if (!original.unread().isEmpty() && selection.isAll()) {
      throw new CrimpException(
          name
              + " cannot be verified: "
              + original.unread().get(0)
              + "; "
              + Scope.option("from bytes")
              + " keeps every byte");
    }
  }

  private OpenFile restored() throws IOException {
    return Restored.of(file, original.name(), reading.settings()).file();
  }

  private Verdict tables(boolean exact) throws IOException {
    Kind origin = file.kind().isFormat() ? file.origin() : null;
    boolean lossy = new RoundingErrors(stored).isLossy();
    if (origin != null
        && !lossy
        && reading.selection().isAll()
        && !reading.settings().has(Option.TOPIC)
        && promisesBytes(origin)) {
      SameBytes same = new SameBytes(original);
      file.restore(same);
      same.finish();
      return new Verdict(
          original.isGzipped()
              ? "the same bytes as gunzip gives of"
              : original.isWrapped() ? "the same bytes as the content of" : "the same bytes as",
          "",
          true,
          false);
    }
    file.requireColumns();
    OpenFile plain;
    TableSource expected;
    try {
      Settings settings = withRawType(reading.settings());
      plain =
          new OpenFile(
                  original,
                  reading.told(),
                  origin instanceof Restorer restorer
                      ? restorer.asItWasRead(stored, settings)
                      : settings)
              .tabular();
      plain.requireColumns();
      expected = expected(plain);
    } catch (IOException | CrimpException e) {
      throw e instanceof FileException named ? named : new FileException(original.name(), "", e);
    }
    boolean restores = origin != null && origin.is(expected.schema().origin().kind());
    OpenFile back = restores ? restored() : file;
    TableSource found = back.uniform(Selection.ALL);
    boolean named = sameNames(found.schema(), expected.schema(), plain);
    Schema bounds = new Schema(stored.kind(), found.schema().fields(), Origin.NONE, stored.facts());
    RoundingErrors errors = RoundingErrors.strict(bounds);
    boolean rowsChanged = Losses.changedRows(stored, expected.schema());
    TableSource wanted =
        rowsChanged ? Losses.replay(expected, stored, exact, errors::measure) : expected;
    SameValues same = new SameValues(bounds, wanted, original.name(), allowance(bounds));
    same.accept(batch -> Reordering.candidates(wanted.schema(), batch));
    back.run(found, same);
    requireAllRead(plain, reading.selection(), original.name());
    if (origin instanceof Restorer restorer && restores) {
      same.requireSameSideData();
      sameMetadata(restorer.metadata(found.schema()), restorer.metadata(expected.schema()));
    }
    RoundingErrors largest = rowsChanged ? errors : same.errors();
    String detail =
        (rowsChanged ? ", after the same sorting and dropping" : "")
            + (lossy ? ", " + largest.bound() + "; " + largest : "");
    return new Verdict(compared(named, restores), detail, restores, lossy);
  }

  private String compared(boolean named, boolean restores) {
    List<String> same = new ArrayList<>();
    if (stored.kind() == DataKind.VOXELS) {
      same.add("voxels");
    } else {
      same.addAll(named ? List.of("values", "names", "order") : List.of("values", "order"));
    }
    if (restores) {
      same.add("metadata");
    }
    String last = same.remove(same.size() - 1);
    return "the same " + (same.isEmpty() ? "" : String.join(", ", same) + " and ") + last + " as";
  }

  private TableSource expected(OpenFile plain) throws IOException {
    TableSource part = plain.selected(reading.selection(), sideData -> {});
    if (!part.typesSettled()
        && stored.kind() == DataKind.TABLE
        && !Losses.changeRows(reading.loss())
        && !Losses.changedRows(stored, part.schema())) {
      return typedButForNulls(plain.spooled(part));
    }
    // Only .crimp records which points were dropped; for another format the options say.
    TableSource expected =
        file.kind().is(Kinds.CRIMP)
            ? plain.uniform(part)
            : Reordering.sorted(Losses.applyButRounding(plain.uniform(part), reading.loss()));
    // Voxels have no order of their own, so another table's rows are put in theirs.
    Family family = Kinds.familyOf(stored);
    return family != null && expected.schema().kind() != stored.kind()
        ? family.inOwnOrder(expected)
        : expected;
  }

  /** Whether words such as NA are text is up to the type that they share with other files. */
  private static TableSource typedButForNulls(TableSource text) {
    List<Field> fields = text.schema().fields();
    return Sources.map(
        text,
        text.schema(),
        batch -> {
          List<Column> columns = new ArrayList<>();
          for (Column column : batch.columns()) {
            boolean open = column.spelling() != null && Conversions.isAllNull(column);
            columns.add(
                open ? column : Conversions.convert(column, fields.get(columns.size()).type()));
          }
          return batch.withColumns(columns);
        });
  }

  /** Refuses names that differ, and returns false if some column has none to compare. */
  private boolean sameNames(Schema found, Schema expected, OpenFile plain) {
    boolean named = true;
    for (int i = 0; i < Math.min(found.fields().size(), expected.fields().size()); i++) {
      String ours = found.fields().get(i).name();
      String theirs = expected.fields().get(i).name();
      boolean axis = ours.matches("[xyzXYZ]") && ours.equalsIgnoreCase(theirs);
      if (isMadeUp(ours, file) || isMadeUp(theirs, plain)) {
        named = false;
      } else if (!ours.equals(theirs) && !axis) {
        throw new CrimpException(
            "column "
                + (i + 1)
                + " is named '"
                + ours
                + "', and '"
                + theirs
                + "' in "
                + original.name());
      }
    }
    return named;
  }

  /** Returns whether a name is what Crimp calls a column that has none in this kind of file. */
  private static boolean isMadeUp(String name, OpenFile file) {
    Kind kind = Objects.requireNonNullElse(file.formerKind(), file.kind());
    return name.isEmpty() || (kind.has(Kind.Trait.NAMELESS) && name.matches("value|c\\d+"));
  }

  private void sameMetadata(Map<String, String> found, Map<String, String> expected) {
    Set<String> keys = new TreeSet<>(expected.keySet());
    // A field that was taken out of a struct has only the form that its writer gives it.
    if (reading.selection().isAll()) {
      keys.addAll(found.keySet());
    }
    List<String> different = new ArrayList<>(keys);
    different.removeIf(key -> Objects.equals(found.get(key), expected.get(key)));
    if (!different.isEmpty()) {
      throw new CrimpException(
          "its metadata differs from that of " + original.name() + " in: " + different.get(0));
    }
  }

  /** A .crimp file that was made from a plain file, other than a message, rounded it itself. */
  private RoundingErrors allowance(Schema schema) {
    Kind source = file.kind().is(Kinds.CRIMP) ? file.formerKind() : null;
    return source == null || source.has(Kind.Trait.MAY_BE_COMPRESSED) || source.isFormat()
        ? new RoundingErrors(schema)
        : RoundingErrors.strict(schema);
  }

  /** A raw original has the type of the array that it is compared with, unless told otherwise. */
  private Settings withRawType(Settings settings) {
    List<Field> fields = stored.fields();
    Kind byName = Kinds.ofFileName(original.name());
    if (settings.has(Option.TYPE)
        || fields.size() != 1
        || byName == null
        || !byName.is(Kinds.RAW)) {
      return settings;
    }
    ValueType type = fields.get(0).type().valueType();
    return type.isInteger() || type.isFloat() ? settings.with(Option.TYPE, type) : settings;
  }

  /** Returns whether nothing says that the original is another kind of file than the origin. */
  private boolean promisesBytes(Kind origin) throws IOException {
    if (Recognition.isSeveral(original)) {
      return false;
    }
    // Plain bytes keep their wrapping, and raw values may only look as if they had one.
    if (!origin.is(Kinds.BYTES)
        && (!origin.has(Kind.Trait.HEADLESS) || FileNames.isWrapped(original.name()))) {
      original.unwrap();
    }
    Kind byContent = Kinds.ofContent(original.head());
    Kind kind = byContent != null ? byContent : Kinds.ofFileName(original.name(), stored);
    boolean told = origin.equals(reading.told());
    return (told
            || kind == null
            || kind.equals(origin)
            || (kind.is(Kinds.JSONL) && origin.has(Kind.Trait.TEXT)) // It may be stored as CSV.
            || (origin.is(Kinds.BYTES) && !kind.isFormat()))
        && origin instanceof Restorer restorer
        && restorer.restoresBytes(stored);
  }
}
