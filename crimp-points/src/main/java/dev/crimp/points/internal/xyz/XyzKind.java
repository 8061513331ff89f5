package dev.crimp.points.internal.xyz;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.role.Convention;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.Sources;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Option;
import dev.crimp.points.internal.file.CloudKind;
import dev.crimp.points.internal.file.GuessedTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Points as rows of text. */
public class XyzKind extends CloudKind {
  public XyzKind() {
    this(XyzFile.XYZ, Set.of(Trait.NAMELESS, Trait.IN_PIECES));
  }

  private XyzKind(String name, Set<Trait> traits) {
    super(name, traits);
  }

  /** Many kinds of file end in .txt, so its header must say that it is a cloud. */
  @Override
  public boolean claims(Clues clues) {
    return super.claims(clues)
        || (is(XyzFile.XYZ)
            && clues.extension().equalsIgnoreCase("txt")
            && !clues.settings().has(Option.TYPE)
            && !clues.settings().has(Option.FIELDS)
            && XyzFile.isHeadedCloud(clues.head()));
  }

  @Override
  public List<Option<?>> readOptions() {
    return List.of(Option.FIELDS);
  }

  /** The name decides the origin, so that a file restored under it is never converted. */
  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    Kind origin = Kinds.ofFileName(input.name()) instanceof XyzKind byName ? byName : this;
    return table(XyzFile.open(input.stream(), origin.name(), settings));
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    return XyzFile.writer(schema, name(), to.stream());
  }

  @Override
  public Convention convention() {
    return Convention.ofPoints(Convention.Colouring.CHANNELS);
  }

  @Override
  public Carried carryHeader(Table whole, TableSource part, Kind target) {
    Carried carried = carryComments(XyzFile.comments(name()), whole, part, target);
    if (target.has(Trait.TEXT) || target.is(Kinds.CRIMP)) {
      return carried;
    }
    // A stored table does not say what its reader rounded, but its spelling shows it.
    CopyOnWriteArrayList<String> losses = new CopyOnWriteArrayList<>(carried.losses());
    Schema schema = carried.source().schema();
    TableSource watched =
        Sources.map(
            carried.source(),
            schema,
            batch -> {
              losses.addAllAbsent(GuessedTypes.roundingsOf(schema.fields(), batch));
              return batch;
            });
    return new Carried(watched, losses, false);
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return XyzFile.restorer(schema, out);
  }

  /** The same, with the count of points before each scan. */
  public static final class Pts extends XyzKind {
    public Pts() {
      super(XyzFile.PTS, Set.of(Trait.NAMELESS));
    }

    @Override
    public Convention convention() {
      return Convention.ofPoints(Convention.Colouring.OPAQUE_BYTES);
    }

    @Override
    public boolean keepsValues(Schema schema, Settings settings) {
      return super.keepsValues(schema, settings) && PtsColumns.leftOut(schema).isEmpty();
    }

    @Override
    public Carried carryHeader(Table whole, TableSource part, Kind target) {
      boolean hasRoles = target instanceof Writer writer && writer.convention() != null;
      return super.carryHeader(
          whole, hasRoles ? PtsColumns.named(whole.schema(), part) : part, target);
    }

    @Override
    protected boolean writesComments() {
      return false;
    }
  }
}
