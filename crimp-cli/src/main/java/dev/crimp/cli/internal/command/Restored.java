package dev.crimp.cli.internal.command;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.check.SameBag;
import dev.crimp.cli.internal.check.SameValues;
import dev.crimp.cli.internal.io.Input;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.cli.internal.io.TemporaryFile;
import dev.crimp.cli.internal.kind.Bags;
import dev.crimp.cli.internal.kind.FileNames;
import dev.crimp.cli.internal.kind.Kind;
import dev.crimp.cli.internal.kind.OpenFile;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What {@code decompress} makes of a file, in a temporary file that lives as long as its input. */
record Restored(Kind kind, Path path, String name, OpenFile source, Session session) {
  /** Takes the name of the original, which may tell how such a file is read. */
  static Restored of(OpenFile file, String name, Session session) throws IOException {
    Kind kind = file.usualTarget();
    Path path = file.input().closeLater(TemporaryFile.scratch()).path();
    try (Output output = Output.scratch(path)) {
      file.decompress(kind, output);
      output.commit();
    } catch (CrimpException e) {
      throw new CrimpException("it cannot be restored as " + kind + ": " + e.getMessage());
    }
    return new Restored(kind, path, FileNames.withoutGzip(name), file, session);
  }

  /** Opens it as its original is read. */
  OpenFile file() throws IOException {
    Arguments args =
        session
            .args()
            .without(Flag.COLUMNS, Flag.ROWS, Flag.TOPIC, Flag.MESSAGE)
            .with(Flag.FROM, kind.toString());
    if (kind == Kind.RAW) {
      args = args.with(Flag.TYPE, source.table().schema().fields().get(0).type().toString());
    }
    return new OpenFile(source.input().closeLater(Input.open(name, path)), args, session.console());
  }

  /**
   * Compares a file that was written anew with the table that it was written from. Text and raw
   * values do not state their types, and a writer that warns has named its differences itself.
   */
  void requireSameAs(OpenFile table) throws IOException {
    if (kind == Kind.MCAP) {
      SameBag.check(Bags.cursor(file()), Bags.cursor(table), "what it stores");
    } else if (kind != Kind.CSV && kind != Kind.RAW && source.warnings().isEmpty()) {
      TableSource expected = kind.adapter().view(table.uniform());
      OpenFile back = file();
      TableSource found = back.uniform(places(expected.schema(), back.table().schema()));
      back.run(found, new SameValues(found.schema(), expected, "what it stores"));
    }
  }

  /** A writer may put the columns in its own order, add some, or respell their names. */
  private int[] places(Schema expected, Schema found) {
    List<String> names = found.fields().stream().map(Field::name).toList();
    int[] places = new int[expected.fields().size()];
    for (int i = 0; i < places.length; i++) {
      String wanted = expected.fields().get(i).name();
      boolean inPlace = i < names.size() && names.get(i).equalsIgnoreCase(wanted);
      places[i] = inPlace || !names.contains(wanted) ? i : names.indexOf(wanted);
      if (places[i] >= names.size()) {
        throw new CrimpException("restored as " + kind + ", it lacks column '" + wanted + "'");
      }
    }
    return places;
  }
}
