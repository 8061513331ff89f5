package dev.crimp.internal.convert;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.io.TemporaryFile;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.pack.Item;
import dev.crimp.internal.pack.Label;
import dev.crimp.internal.role.Role;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.table.DataKind;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.internal.table.VerbatimSource;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.Context;
import dev.crimp.io.FileException;
import dev.crimp.io.Input;
import dev.crimp.io.Option;
import dev.crimp.table.Loss;
import dev.crimp.table.Selection;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Decides how each file of a folder is stored, and keeps count of what the user should know. */
final class FolderPacking {
  static final String REDONE =
      "%s: the contents come back, but not the very bytes, as with any file of such a kind";

  /** Text that is smaller, and not named as a table, gains more from the other such files. */
  private static final long SMALL_TEXT = 1 << 14;

  /** A file with streams of its own that is larger gets all the threads, and waits its turn. */
  private static final long LARGE = 1 << 24;

  private final Settings reading;
  private final WriteOptions options;
  private final Resolutions resolutions;
  private final Tally redone = new Tally();
  private final Tally unreadable = new Tally();
  private final Set<String> roundedFields = new HashSet<>();
  private final Queue<String> changes = new ConcurrentLinkedQueue<>();
  private String firstFault = "";

  FolderPacking(Settings reading, WriteOptions options) {
    this.reading = reading;
    this.options = options;
    resolutions = Losses.resolutions(options.loss());
  }

  /** Returns those of some settings that reading a kind takes. */
  static Settings taken(Settings settings, Kind kind) {
    Map<Option<?>, Object> values = new LinkedHashMap<>(settings.values());
    values.keySet().retainAll(kind.readOptions());
    return new Settings(values);
  }

  Item item(FolderListing.Found found) {
    return new Packed(found.path(), found.label());
  }

  /** Gives out what there is to say, once all is packed. */
  void tell(Recording.Host host) {
    redone.tell(REDONE, host::note);
    unreadable.tell(
        "%s: kept as plain bytes", files -> host.note(files + ", because " + firstFault));
    changes.stream().sorted().forEach(host::changed);
    if (resolutions.coordinates() > 0 && roundedFields.stream().noneMatch(Resolutions::isAxis)) {
      host.idle(Scope.option("resolution") + " had no effect: no table has an x, y or z to round");
    }
    for (String field : new TreeSet<>(resolutions.byField().keySet())) {
      if (!roundedFields.contains(field)) {
        host.idle(
            Scope.option("resolution")
                + " had no effect on '"
                + field
                + "': no table has such a number");
      }
    }
  }

  private final class Packed implements Item {
    private final Path path;
    private final Label label;

    /** The {@code .crimp} file of a bag or an npz file, which cannot share its streams. */
    private @Nullable TemporaryFile nested;

    private @Nullable Kind nestedKind;
    private boolean isRedone;
    private boolean roundsClouds;
    private boolean closed;

    Packed(Path path, Label label) {
      this.path = path;
      this.label = label;
    }

    @Override
    public Label label() {
      return label;
    }

    private Source open() throws FileException {
      return Comparison.Original.open(Input.of(path));
    }

    @Override
    public Content bytes() throws IOException {
      Source input = open();
      return new Content(new VerbatimSource(input.stream()), input);
    }

    @Override
    public synchronized @Nullable Content table() throws IOException {
      if (closed || label.bytes() == 0) {
        return null;
      } else if (nested != null) {
        return readNested();
      }
      Source input = open();
      try {
        TableSource source = read(input);
        if (source != null) {
          return new Content(source, input);
        }
      } catch (IOException | RuntimeException e) {
        try (input) {
          throw e;
        }
      }
      input.close();
      return nestedKind == null ? null : readNested();
    }

    private Content readNested() throws IOException {
      InputStream in = Files.newInputStream(Objects.requireNonNull(nested).path());
      return new Content(FolderKind.nested(in, Objects.requireNonNull(nestedKind)), in);
    }

    /** Returns null for a file that would not come back as the same kind, and for a nested one. */
    private @Nullable TableSource read(Source input) throws IOException {
      Kind kind = Recognition.of(input, null, reading);
      boolean named = Kinds.ofFileName(label.name()) != null;
      if (input.isWrapped()
          || kind.isFormat()
          || (kind.has(Kind.Trait.TEXT) && !named && label.bytes() < SMALL_TEXT)) {
        return null;
      }
      Table table = kind.read(input, taken(reading, kind), note -> {});
      OpenFile file = new OpenFile(input, kind, table);
      Schema schema = table.schema();
      if (file.isVerbatim()) {
        return null;
      } else if (file.recording() != null || file.archive() != null) {
        nest(file);
        return null;
      } else if (!(kind instanceof Restorer own && file.origin() instanceof Restorer origin)
          || own.restoresBytes(schema) != origin.restoresBytes(schema)
          || origin.isWrittenAnew(schema, false) != origin.isWrittenAnew(schema, true)) {
        return null;
      }
      isRedone = FolderKind.isRedone(file);
      return schema.kind() == DataKind.VOXELS
          ? table.source()
          : Losses.rounded(table.source(), resolutions);
    }

    private void nest(OpenFile file) throws IOException {
      roundsClouds = file.recording() != null && !resolutions.isEmpty();
      WriteOptions own = roundsClouds ? options : options.withLoss(Loss.NONE);
      Context quiet = Scope.current().withProgress((fraction, bytes) -> {});
      nested = TemporaryFile.scratch();
      Transfer transfer = new Transfer(file, Kinds.require(Kinds.CRIMP), Selection.ALL, own);
      try (Destination out = Destination.scratch(nested.path())) {
        synchronized (label.bytes() > LARGE ? FolderPacking.this : this) {
          Scope.call(
              label.bytes() > LARGE ? quiet : quiet.withThreads(1),
              () -> {
                transfer.write(out);
                return out;
              });
        }
        out.commit();
      }
      if (!file.unread().isEmpty()) {
        throw new CrimpException(file.unread().get(0));
      } else if (file.input().readsSeveral()) {
        // SQLite's log is packed too, and would spoil a database that is written anew.
        throw new CrimpException("a part of it is in another file");
      }
      transfer.notices().changes().forEach(change -> changes.add(label.name() + ": " + change));
      isRedone = !roundsClouds && !transfer.keepsBytes();
      nestedKind = file.kind();
    }

    @Override
    public String stream(Schema schema) {
      return schema.origin().kind();
    }

    @Override
    public synchronized void stored(Schema schema, String fault) {
      firstFault = firstFault.isEmpty() ? fault : firstFault;
      unreadable.addIf(!fault.isEmpty(), label.name());
      redone.addIf(fault.isEmpty() && isRedone, label.name());
      roundedFields.addAll(Resolutions.recorded(schema).byField().keySet());
      if (roundsClouds && fault.isEmpty()) {
        roundedFields.add(Role.X.usualName());
        roundedFields.addAll(resolutions.byField().keySet());
      }
    }

    @Override
    public synchronized void close() throws IOException {
      closed = true;
      if (nested != null) {
        nested.close();
      }
    }
  }
}
