package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.OutputFolder;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.pack.Head;
import dev.crimp.internal.pack.Item;
import dev.crimp.internal.pack.Label;
import dev.crimp.internal.pack.PackReader;
import dev.crimp.internal.pack.PackedKind;
import dev.crimp.internal.pack.Packer;
import dev.crimp.internal.spi.Archive;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.io.Context;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import dev.crimp.io.Output;
import dev.crimp.table.Entry;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Any folder with all that is in it, which a {@code .crimp} file holds as one. */
public final class FolderKind extends PackedKind {
  public FolderKind() {
    super(Kinds.FOLDER);
  }

  /** A folder on a disk. */
  private static final class Walked extends Table {
    private final FolderListing listing;
    private final Settings reading;

    Walked(FolderListing listing, Settings reading) {
      super(Sources.of(Packer.schema(new Origin(Kinds.FOLDER, new byte[0])), List.of()), "");
      this.listing = listing;
      this.reading = reading;
    }

    @Override
    public List<String> remarks(Remark sort) {
      return sort == Remark.IGNORED ? listing.leftOut() : List.of();
    }
  }

  @Override
  public boolean claims(Clues clues) {
    return false;
  }

  /** They go to each file whose kind takes them. */
  @Override
  public List<Option<?>> readOptions() {
    return Kinds.all().stream()
        .filter(kind -> !(kind instanceof Archive))
        .flatMap(kind -> kind.readOptions().stream())
        .toList();
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    return new Walked(new FolderListing(input), settings);
  }

  @Override
  public String noun() {
    return "files";
  }

  private static void requireStored(Table archive) {
    if (archive instanceof Walked) {
      throw new OptionException("a folder can only be packed; open a file in it by its own path");
    }
  }

  @Override
  public List<Entry> list(Table archive) throws IOException {
    requireStored(archive);
    return super.list(archive);
  }

  @Override
  public Table entry(Table archive, String name, Source input) throws IOException {
    requireStored(archive);
    return super.entry(archive, name.replaceFirst("^(\\./)+", ""), input);
  }

  @Override
  public void store(Table archive, Writing to, Recording.Host host) throws IOException {
    Walked folder = (Walked) archive;
    FolderPacking packing = new FolderPacking(folder.reading, to.options());
    List<Item> items = new ArrayList<>();
    for (FolderListing.Found found : folder.listing.all()) {
      items.add(packing.item(found));
    }
    Packer.write(folder.schema().origin(), items, to.options().mode(), to.stream());
    packing.tell(host);
  }

  @Override
  public boolean keepsBytes(Table archive) {
    return false;
  }

  @Override
  public void restore(Table archive, OutputStream out) {
    throw new OptionException(
        "it holds many files, which go to a folder; " + Scope.option("entry") + " picks one");
  }

  /** Work on one entry; {@code file} is null unless it is a file. */
  private interface Visit {
    void accept(Label label, @Nullable OpenFile file) throws IOException;
  }

  /** Visits every entry, and returns the names of those that damage has cost a part of. */
  private static Set<String> visit(Table archive, Visit visit) throws IOException {
    requireStored(archive);
    Context many = Scope.current().withProgress((fraction, bytes) -> {});
    Context one = many.withThreads(1);
    try (PackReader in = reader(archive, true)) {
      for (Head next = in.next(); next != null; next = in.next()) {
        Head head = next;
        Label label = head.label();
        if (label.type() == Label.Type.FILE) {
          try (Source holder = Source.open(Input.of(new byte[0]).named(label.name()))) {
            Scope.call(
                head.pieces() > 2 ? many : one,
                () -> {
                  Table table = table(head, in.content(), List.of(), holder);
                  visit.accept(label, new OpenFile(holder, Kinds.require(Kinds.CRIMP), table));
                  return head;
                });
          } catch (PackReader.IncompleteException lost) {
            // The reader has its name.
          } catch (CrimpException e) {
            throw new CrimpException(e.offset(), "in " + label.name() + ", " + e.reason());
          }
        } else if (label.type() != Label.Type.FRAMING) {
          visit.accept(label, null);
        }
      }
      return in.incomplete();
    }
  }

  /** Writes the original of an entry, and returns what that has changed. */
  private static List<String> restore(OpenFile file, Destination out) throws IOException {
    Transfer transfer = new Transfer(file, file.usualTarget(), Selection.ALL, WriteOptions.DEFAULT);
    transfer.write(out);
    return transfer.notices().changes();
  }

  /** Gives every entry back below a folder, and returns the bytes of the files. */
  static long unpack(OpenFile pack, Output folder, Notices notices) throws IOException {
    ContainerFile index = pack.table().index();
    if (index != null) {
      // Where the names can be read beforehand, one that is refused stops it before any is written.
      try (OutputFolder plan = new OutputFolder(folder, pack.input());
          PackReader in = new PackReader(index.source(), false, false)) {
        for (Head head = in.next(); head != null; head = in.next()) {
          plan.claim(head.label().name(), head.label().type() == Label.Type.FOLDER);
        }
      }
    }
    Table watched =
        new Table(pack.watched(pack.table().source()), "") {
          @Override
          public List<String> remarks(Remark sort) {
            return pack.table().remarks(sort);
          }
        };
    long[] bytes = {0};
    Tally redone = new Tally();
    try (OutputFolder tree = new OutputFolder(folder, pack.input())) {
      Visit make =
          (label, file) -> {
            String name = label.name();
            OutputFolder.Attributes attributes =
                new OutputFolder.Attributes(label.time(), label.mode());
            if (file != null) {
              redone.addIf(isRedone(file), name);
              bytes[0] +=
                  tree.file(
                      name,
                      attributes,
                      out ->
                          restore(file, out).forEach(loss -> notices.changed(name + ": " + loss)));
            } else if (label.type() == Label.Type.LINK) {
              tree.link(name, label.target(), label.time());
            } else {
              tree.folder(name, attributes);
            }
          };
      requireStored(pack.table());
      for (String name : visit(watched, make)) {
        notices.changed(name + " is left out, since a part of it is lost");
      }
      tree.changes().forEach(notices::changed);
    }
    redone.tell(FolderPacking.REDONE, notices::note);
    return bytes[0];
  }

  /** Returns whether a file comes back with the same contents in other bytes. */
  static boolean isRedone(OpenFile stored) throws IOException {
    Archive archive = stored.archive();
    return archive != null
        ? !archive.keepsBytes(stored.table())
        : stored.origin() instanceof Restorer restorer && !restorer.restoresBytes(stored.schema());
  }

  @Override
  public void check(Table archive) throws IOException {
    visit(
        archive,
        (label, file) -> {
          if (file != null) {
            file.restore(OutputStream.nullOutputStream());
          }
        });
  }

  @Override
  public Likeness compare(
      Table archive, Source input, Source original, Settings reading, boolean exact)
      throws IOException {
    if (original.folder() == null) {
      throw new CrimpException("it holds a folder, and " + original.name() + " is none");
    }
    Map<String, FolderListing.Found> left = new LinkedHashMap<>();
    new FolderListing(original).all().forEach(found -> left.put(found.label().name(), found));
    Tally redone = new Tally();
    Tally rounded = new Tally();
    visit(
        archive,
        (label, file) -> {
          FolderListing.Found found = left.remove(label.name());
          if (found == null) {
            throw new CrimpException(original.name() + " has no " + label.name());
          } else if (found.label().type() != label.type()
              || !found.label().target().equals(label.target())) {
            throw new CrimpException(
                found.path()
                    + " is not the "
                    + label.type().name().toLowerCase(Locale.ROOT)
                    + " that is stored");
          } else if (file != null) {
            boolean isRounded = compare(file, found.path(), reading, exact).rounded();
            rounded.addIf(isRounded, label.name());
            redone.addIf(!isRounded && isRedone(file), label.name());
          }
        });
    for (FolderListing.Found found : left.values()) {
      // A pack may lie in its own folder.
      if (found.label().type() != Label.Type.FILE || !input.reads(found.path())) {
        throw new CrimpException("it lacks " + found.path());
      }
    }
    StringBuilder detail = new StringBuilder();
    redone.tell("; %s: the same contents in other bytes", detail::append);
    rounded.tell("; %s: within the resolution", detail::append);
    return new Likeness(
        detail.isEmpty() ? "the same names and bytes as" : "the same names and files as",
        detail.toString(),
        rounded.any());
  }

  private static Comparison.Verdict compare(
      OpenFile file, Path path, Settings reading, boolean exact) throws IOException {
    Kind kind = file.usualTarget();
    try (Source original = Comparison.Original.open(Input.of(path))) {
      Settings own = FolderPacking.taken(reading, kind);
      return Comparison.check(
          file, new Comparison.Original(original, kind, own, Selection.ALL, Loss.NONE), exact);
    }
  }

  /** Returns bytes that are the {@code .crimp} file of a file of some kind. */
  static TableSource nested(InputStream crimp, Kind kind) {
    return Sources.withSchema(new VerbatimSource(crimp), nested(kind));
  }
}
