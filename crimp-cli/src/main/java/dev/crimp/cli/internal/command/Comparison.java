package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.check.RoundingErrors;
import dev.crimp.cli.internal.check.SameBag;
import dev.crimp.cli.internal.check.SameBytes;
import dev.crimp.cli.internal.check.SameValues;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.kind.Bags;
import dev.crimp.cli.internal.kind.FileNames;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.Losses;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.voxels.internal.VoxelTables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Compares a compressed file with its original. If it restores that kind of file, the restorer runs
 * and its output is what is compared: the bytes, or else what is read from them.
 */
final class Comparison {
  /** The kinds whose columns have no names of their own, or need have none. */
  private static final Set<Kind> NAMELESS =
      Set.of(Kind.RAW, Kind.NPY, Kind.BP128, Kind.CASCADED, Kind.QCO, Kind.PCO, Kind.XYZ, Kind.PTS);

  private final OpenFile file;
  private final Schema stored;
  private final Input original;
  private final Session session;

  /**
   * What was found the same.
   *
   * @param same such as "the same bytes as"
   * @param detail what follows the original's name, such as the largest errors; may be empty
   * @param restored whether the restorer's output was what was compared
   */
  record Verdict(String same, String detail, boolean restored) {
    String against(String name) {
      return same + " " + name + detail;
    }
  }

  private Comparison(OpenFile file, Input original, Session session) {
    this.file = file;
    this.stored = file.table().schema();
    this.original = original;
    this.session = session;
  }

  /** Returns what is the same, or throws the first difference. */
  static Verdict check(OpenFile file, Input original, Session session) throws IOException {
    Comparison comparison = new Comparison(file, original, session);
    return Bags.isBag(file) ? comparison.bags() : comparison.tables();
  }

  private Verdict bags() throws IOException {
    OpenFile other = new OpenFile(original, session.args(), session.console());
    if (!Bags.isBag(other)) {
      throw new CrimpException("it is a bag, and " + original.name() + " is not");
    }
    // Only the stored bag records how its clouds were rounded.
    boolean restores =
        file.kind() == Kind.CRIMP
            && session.args().has(Flag.VERIFY)
            && session.args().resolutions().isEmpty();
    OpenFile found = restores ? Restored.of(file, original.name(), session).file() : file;
    String errors = SameBag.check(Bags.cursor(found), Bags.cursor(other), original.name());
    return new Verdict("the same records as", errors, restores);
  }

  private Verdict tables() throws IOException {
    Kind origin = file.kind().isFormat() ? file.origin() : null;
    boolean lossy = new RoundingErrors(stored).isLossy();
    if (origin != null && !lossy && !session.args().selects() && promisesBytes(origin)) {
      SameBytes same = new SameBytes(original);
      file.restore(origin, same);
      same.finish();
      return new Verdict(
          original.isGzipped() ? "the same bytes as gunzip gives of" : "the same bytes as",
          "",
          true);
    }
    file.requireColumns();
    OpenFile plain;
    TableSource expected;
    try {
      plain = new OpenFile(original, withRawType(session.args()), session.console());
      plain.requireColumns();
      expected = expected(plain);
    } catch (IOException | CrimpException e) {
      throw Failure.of(original.name(), e);
    }
    boolean restores = origin != null && origin == Kind.named(expected.schema().origin().kind());
    OpenFile back = restores ? Restored.of(file, original.name(), session).file() : file;
    TableSource found = back.uniform();
    boolean named = sameNames(found.schema(), expected.schema(), plain);
    Schema bounds =
        new Schema(stored.kind(), found.schema().fields(), Origin.NONE, stored.properties());
    RoundingErrors errors = RoundingErrors.strict(bounds);
    boolean rowsChanged = Losses.changedRows(stored, expected.schema());
    SameValues same =
        new SameValues(
            bounds,
            rowsChanged ? Losses.replay(expected, stored, errors) : expected,
            original.name(),
            allowance(bounds));
    back.run(found, same);
    if (origin != null && restores) {
      same.requireSameSideData();
      sameMetadata(
          origin.adapter().metadata(found.schema()), origin.adapter().metadata(expected.schema()));
    }
    String detail =
        (rowsChanged ? ", after the same sorting and dropping" : "")
            + (lossy ? ", within its resolution; " + (rowsChanged ? errors : same.errors()) : "");
    return new Verdict(compared(named, restores), detail, restores);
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
    // Only .crimp records which points were dropped; for another format the options say.
    TableSource expected =
        file.kind() == Kind.CRIMP
            ? plain.uniform()
            : Losses.apply(plain.uniform(), session.args(), false);
    // Voxels have no order of their own, so another table's rows are put in theirs.
    return stored.kind() == DataKind.VOXELS && expected.schema().kind() != DataKind.VOXELS
        ? VoxelTables.source(VoxelTables.collect(expected, 1), Origin.NONE)
        : expected;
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
    return name.isEmpty() || (NAMELESS.contains(kind) && name.matches("value|c\\d+"));
  }

  private void sameMetadata(Map<String, String> found, Map<String, String> expected) {
    Set<String> keys = new TreeSet<>(found.keySet());
    keys.addAll(expected.keySet());
    List<String> different = new ArrayList<>(keys);
    different.removeIf(key -> Objects.equals(found.get(key), expected.get(key)));
    if (!different.isEmpty()) {
      throw new CrimpException(
          "its metadata differs from that of " + original.name() + " in: " + different.get(0));
    }
  }

  /** A .crimp file that was made from a plain file, other than a message, rounded it itself. */
  private RoundingErrors allowance(Schema schema) {
    Kind source = file.kind() == Kind.CRIMP ? file.formerKind() : null;
    return source == null || source == Kind.CDR || source.isFormat()
        ? new RoundingErrors(schema)
        : RoundingErrors.strict(schema);
  }

  /** A raw original has the type of the array that it is compared with, unless told otherwise. */
  private Arguments withRawType(Arguments args) {
    List<Field> fields = stored.fields();
    Kind byName = Kind.ofFileName(original.name());
    if (args.has(Flag.TYPE) || fields.size() != 1 || byName != Kind.RAW) {
      return args;
    }
    ValueType type = fields.get(0).type().valueType();
    return type.isInteger() || type.isFloat() ? args.with(Flag.TYPE, type.toString()) : args;
  }

  /** Returns whether nothing says that the original is another kind of file than the origin. */
  private boolean promisesBytes(Kind origin) throws IOException {
    // Plain bytes keep their gzip wrapping, and raw values may only look as if they had one.
    if (origin != Kind.BYTES && (origin != Kind.RAW || FileNames.isGzip(original.name()))) {
      original.unwrapGzip();
    }
    Kind byContent = Kind.ofContent(original.head());
    Kind kind = byContent != null ? byContent : Kind.ofFileName(original.name(), stored);
    boolean told = Kind.ofOption(session.args(), Flag.FROM, Kind.Role.values()) == origin;
    return (told || kind == null || kind == origin || (origin == Kind.BYTES && !kind.isFormat()))
        && origin.adapter().restoresBytes(stored);
  }
}
