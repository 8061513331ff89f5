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
import java.util.List;

/** Compares a compressed file with its original: by bytes if it restores that, or by values. */
final class Comparison {
  private Comparison() {}

  /** Returns what is the same, or throws the first difference. */
  static String check(OpenFile file, Input original, Session session) throws IOException {
    if (Bags.isBag(file)) {
      OpenFile other = new OpenFile(original, session.args(), session.console());
      if (!Bags.isBag(other)) {
        throw new CrimpException("it is a bag, and " + original.name() + " is not");
      }
      return SameBag.check(Bags.cursor(file), Bags.cursor(other), original.name());
    }
    Kind origin = file.kind().isFormat() ? file.origin() : null;
    boolean lossy = new RoundingErrors(file.table().schema()).isLossy();
    if (origin != null
        && !lossy
        && !session.args().selects()
        && isPlainOf(origin, file.table().schema(), original)) {
      SameBytes same = new SameBytes(original);
      file.restore(origin, same);
      same.finish();
      return "the same bytes as " + original.name();
    }
    file.requireColumns();
    boolean voxels = file.table().schema().kind() == DataKind.VOXELS;
    TableSource expected;
    try {
      OpenFile plain =
          new OpenFile(original, withRawType(session.args(), file, original), session.console());
      plain.requireColumns();
      // Only .crimp records which points were dropped; for another format the options say.
      expected =
          file.kind() == Kind.CRIMP
              ? plain.uniform()
              : Losses.apply(plain.uniform(), session.args(), false);
      if (voxels && expected.schema().kind() != DataKind.VOXELS) {
        // Voxels have no order of their own, so another table's rows are put in theirs.
        expected = VoxelTables.source(VoxelTables.collect(expected, 1), Origin.NONE);
      }
    } catch (IOException | CrimpException e) {
      throw Failure.of(original.name(), e);
    }
    TableSource found = file.uniform();
    RoundingErrors errors = RoundingErrors.strict(found.schema());
    boolean rowsChanged = Losses.changedRows(found.schema(), expected.schema());
    SameValues same =
        new SameValues(
            found.schema(),
            rowsChanged ? Losses.replay(expected, found.schema(), errors) : expected,
            original.name(),
            allowance(file, found.schema()));
    file.run(found, same);
    if (voxels && !lossy) {
      return "the same voxels as " + original.name();
    }
    return (lossy ? "within its resolution of " : "the same values as ")
        + original.name()
        + (rowsChanged ? ", after the same sorting and dropping; " + errors : "; " + same.errors());
  }

  /** A .crimp file that was made from a plain file, other than a message, rounded it itself. */
  private static RoundingErrors allowance(OpenFile file, Schema schema) {
    Kind source = file.kind() == Kind.CRIMP ? file.formerKind() : null;
    return source == null || source == Kind.CDR || source.isFormat()
        ? new RoundingErrors(schema)
        : RoundingErrors.strict(schema);
  }

  /** A raw original has the type of the array that it is compared with, unless told otherwise. */
  private static Arguments withRawType(Arguments args, OpenFile file, Input original) {
    List<Field> fields = file.table().schema().fields();
    Kind byName = Kind.ofFileName(original.name());
    if (args.has(Flag.TYPE) || fields.size() != 1 || byName != Kind.RAW) {
      return args;
    }
    ValueType type = fields.get(0).type().valueType();
    return type.isInteger() || type.isFloat() ? args.with(Flag.TYPE, type.toString()) : args;
  }

  /** Returns whether nothing says that the original is another kind of file than the origin. */
  private static boolean isPlainOf(Kind origin, Schema schema, Input original) throws IOException {
    // Plain bytes keep their gzip wrapping, and raw values may only look as if they had one.
    if (origin != Kind.BYTES && (origin != Kind.RAW || FileNames.isGzip(original.name()))) {
      original.unwrapGzip();
    }
    Kind byContent = Kind.ofContent(original.head());
    Kind kind = byContent != null ? byContent : Kind.ofFileName(original.name(), schema);
    return (kind == null || kind == origin || (origin == Kind.BYTES && !kind.isFormat()))
        && origin.adapter().restoresBytes(schema);
  }
}
