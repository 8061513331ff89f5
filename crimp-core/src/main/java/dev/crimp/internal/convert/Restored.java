package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.internal.compare.SameValues;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.FileNames;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.io.TemporaryFile;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.role.Unpacking;
import dev.crimp.internal.spi.Family;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What a file is restored to, in a temporary file that lives as long as its input. */
record Restored(Kind kind, Input input, OpenFile source, Settings settings, List<String> losses) {
  /** Takes the name and the options of the original, which tell how such a file is read. */
  static Restored of(OpenFile file, String name, Settings settings) throws IOException {
    Kind kind = file.usualTarget();
    Transfer transfer = new Transfer(file, kind, Selection.ALL, WriteOptions.DEFAULT);
    Path path = file.input().closeLater(TemporaryFile.scratch()).path();
    try (Destination output = Destination.scratch(path)) {
      transfer.write(output);
      output.commit();
    } catch (CrimpException e) {
      throw new CrimpException("it cannot be restored as " + kind + ": " + e.getMessage());
    }
    Input input = Input.of(path).named(FileNames.withoutWrapper(name));
    return new Restored(kind, input, file, settings, transfer.notices().changes());
  }

  /** Opens it as its original is read. */
  OpenFile file() throws IOException {
    Settings reading =
        settings.without(Option.ENTRY, Option.TOPIC, Option.MESSAGE, Option.PART, Option.COLUMNS);
    if (source.origin() == null) {
      reading = reading.without(Option.FIELDS); // It was written anew, with its own columns.
    }
    if (kind.is(Kinds.RAW)) {
      reading = reading.with(Option.TYPE, source.schema().fields().get(0).type().valueType());
    }
    return new OpenFile(source.input().closeLater(Source.open(input)), kind, reading);
  }

  /**
   * Compares a file that was written anew with the table that it was written from. Text and raw
   * values do not state their types, and a writer that warns has named its differences itself.
   */
  void requireSameAs(OpenFile table) throws IOException {
    if (kind instanceof Recording recording) {
      recording.compare(file().table(), table.table(), "what it stores");
    } else if (kind instanceof Writer writer
        && !kind.has(Kind.Trait.TEXT)
        && !kind.is(Kinds.RAW)
        && losses.isEmpty()) {
      TableSource expected = writer.form().show(table.uniform(Selection.ALL));
      OpenFile back = file();
      // Voxels have no order of their own, so the table's rows are put in theirs.
      Family family = Kinds.familyOf(back.schema());
      if (family != null) {
        expected = family.inOwnOrder(expected);
      }
      Schema apart = Unpacking.of(Packing.of(back.schema()), back.schema()).schema();
      TableSource found = back.uniform(Selection.ALL.columnsAt(places(expected.schema(), apart)));
      back.run(found, new SameValues(found.schema(), expected, "what it stores"));
    }
  }

  /** A writer may put the columns in its own order, add some, pack or respell them. */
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
