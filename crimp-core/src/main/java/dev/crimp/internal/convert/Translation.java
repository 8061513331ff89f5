package dev.crimp.internal.convert;

import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.role.Packing;
import dev.crimp.internal.role.Recolouring;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.role.Unpacking;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.table.Batch;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Field;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Says what the fields of a cloud or a voxel model mean in the way of the file that it becomes. */
final class Translation {
  private final OpenFile file;
  private final Kind target;
  private final Settings settings;

  /** The target's, or null if it has none or the table follows it already. */
  private final @Nullable Convention convention;

  private @Nullable Recolouring recolouring;

  /** Refuses an up axis that turns nothing, and names that name nothing. */
  Translation(OpenFile file, Kind target, Settings settings) {
    this.file = file;
    this.target = target;
    this.settings = settings;
    Convention wanted = conventionOf(target);
    boolean follows =
        target.equals(file.formerKind())
            || (wanted != null
                && wanted.kind() == DataKind.VOXELS
                && file.schema().kind() == DataKind.VOXELS);
    this.convention = follows ? null : wanted;
    checkNames();
    checkUpAxis();
  }

  /** A writer that takes the same names chooses its columns by them. */
  private void checkNames() {
    List<String> given = file.settings().get(Option.FIELDS);
    List<String> names = file.schema().fields().stream().map(Field::name).toList();
    if (given != null
        && !given.equals(names)
        && file.takes(Option.FIELDS)
        && !file.kind().has(Kind.Trait.TEXT)
        && !(target instanceof Writer writer && writer.writeOptions().contains(Option.FIELDS))) {
      throw file.settings()
          .invalid(
              Option.FIELDS,
              "a name for each of the " + names.size() + " columns, if they have none");
    }
  }

  private void checkUpAxis() {
    Character up = settings.get(Option.UP);
    Role targetUp = upOf(target);
    if (up != null && targetUp == null) {
      throw new OptionException(Scope.option("up") + " is for " + Option.UP.purpose());
    } else if (up != null
        && Role.named(up.toString()) == targetUp
        && upOf(file.formerKind()) == targetUp) {
      throw new OptionException(
          Scope.option("up " + up) + " has no effect: that axis is up in both files");
    }
  }

  private static @Nullable Convention conventionOf(@Nullable Kind kind) {
    return kind instanceof Writer writer ? writer.convention() : null;
  }

  private static @Nullable Role upOf(@Nullable Kind kind) {
    Convention convention = conventionOf(kind);
    return convention == null ? null : convention.up();
  }

  /** Returns whether some bits of the colours may be lost. */
  boolean mayRound() {
    Recolouring planned =
        convention == null ? null : Recolouring.of(file.schema(), convention.colouring());
    return planned != null && planned.mayRound();
  }

  /**
   * Returns a part of the file with real values, and with its packed bytes apart, if the form has
   * them; and by the target's convention.
   *
   * @param allColumns false if the columns were chosen, so that none is added
   */
  TableSource apply(TableSource part, Writer.Form form, boolean allColumns, Consumer<String> notes)
      throws IOException {
    TableSource source = form.show(part);
    if (form.isReal() && !settings.isOn(Option.STORED_COLUMNS)) {
      Unpacking apart = Unpacking.of(Packing.of(file.schema()), source.schema());
      source = (allColumns ? apart : apart.inPlace()).apply(source);
    }
    noteUpAxis(notes);
    if (convention == null) {
      return source;
    } else if (Convention.hasUnnamedAxes(source.schema().fields())) {
      notes.accept(
          "the first three columns are taken for x, y and z; "
              + Scope.option("fields")
              + " names the columns");
    }
    source = Convention.withUsualNames(source);
    Recolouring colours = Recolouring.of(source.schema(), convention.colouring());
    recolouring = colours;
    return colours == null ? source : colours.apply(surveyed(source, colours), notes);
  }

  private void noteUpAxis(Consumer<String> notes) {
    Role from = upOf(file.formerKind());
    Role to = upOf(target);
    if (from != null && to != null && from != to && !settings.has(Option.UP)) {
      notes.accept(
          from.usualName()
              + " is up in "
              + file.formerKind()
              + " and "
              + to.usualName()
              + " in "
              + target
              + ", so the model will lie on its back; "
              + Scope.option("up " + from.usualName())
              + " turns it");
    }
  }

  /** The first batch usually settles the colours. If not, all wait until the last is seen. */
  private TableSource surveyed(TableSource source, Recolouring colours) throws IOException {
    Supplier<Batch> task = colours.isSettled() ? null : source.next();
    if (task == null) {
      return source;
    }
    Batch first = task.get();
    colours.survey(first);
    Supplier<Batch> second = source.next();
    if (second == null) {
      return Sources.of(source.schema(), List.of(first));
    }
    TableSource all = Sources.after(List.of(() -> first, second), source);
    if (colours.isSettled()) {
      return all;
    }
    Schema plain = new Schema(DataKind.TABLE, source.schema().fields(), Origin.NONE);
    TableSource watched =
        Sources.map(
            all,
            plain,
            batch -> {
              colours.survey(batch);
              return batch;
            });
    return Sources.withSchema(file.uniform(file.spooled(watched)), source.schema());
  }

  /** Returns, once the table is written, a sentence for each thing that was lost. */
  List<String> warnings() {
    return recolouring == null ? List.of() : recolouring.warnings();
  }
}
