package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.Mirror;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Scope;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Recording;
import dev.crimp.internal.spi.Restorer;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.internal.spi.Writer;
import dev.crimp.internal.spi.Writing;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.FileException;
import dev.crimp.io.Input;
import dev.crimp.io.Output;
import dev.crimp.points.internal.cloudini.CloudiniSettings;
import dev.crimp.points.internal.cloudini.RoundingLog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.EntryWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What all kinds of bag share: each is read as MCAP's entries, and written from them. */
public abstract class BagKind extends Kind implements Writer, Restorer, Recording {
  BagKind(String name, Set<Trait> traits) {
    super(name, traits);
  }

  /** Opens one file of this kind. */
  abstract Entries entries(Source file, Settings settings) throws IOException;

  abstract EntryWriter entryWriter(OutputStream out, int threads) throws IOException;

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    Path path = input.folder();
    if (path == null) {
      return table(entries(input, settings));
    }
    input.watch(path.resolve(BagFolder.METADATA));
    BagFolder folder = new BagFolder(path);
    for (Path part : folder.files()) {
      input.include(part);
    }
    notes.accept(
        "the folder's files are read as one bag, with " + BagFolder.METADATA + " attached");
    return table(input.closeLater(folder.join()));
  }

  @Override
  public List<Path> parts(Path folder) throws IOException {
    List<Path> parts = new ArrayList<>(new BagFolder(folder).files());
    parts.add(folder.resolve(BagFolder.METADATA));
    return parts;
  }

  private Table table(Entries bag) {
    return new Table(new BagSource(name(), bag), "") {
      @Override
      public List<String> remarks(Remark sort) {
        return sort == Remark.IGNORED ? bag.ignored() : List.of();
      }
    };
  }

  @Override
  public TableSink<?> writer(Schema schema, Writing to) throws IOException {
    throw new CrimpException(
        "only a whole bag is written as "
            + this
            + "; "
            + Scope.option("to cdr")
            + " writes one message");
  }

  @Override
  public TableSink<?> restorer(Schema schema, OutputStream out) throws IOException {
    return new BagRestorer(entryWriter(out, 1));
  }

  @Override
  public boolean restoresBytes(Schema schema) {
    return false;
  }

  /** A bag that is no part of a .crimp file is written again to undo Cloudini in it. */
  @Override
  public boolean isWrittenAnew(Schema schema, boolean stored) {
    return !stored;
  }

  /** Returns a cursor over a bag, which takes the place of any other use of it. */
  public static BagCursor cursor(Table bag) {
    ContainerFile index = bag.index();
    return index != null ? BagCursor.of(index) : BagCursor.of(bag.source());
  }

  @Override
  public Listing list(Table bag) throws IOException {
    return BagListing.of(cursor(bag), bag.index());
  }

  @Override
  public Table topic(Table bag, String topic, long from, long to, boolean several)
      throws IOException {
    BagCursor cursor = cursor(bag);
    boolean any = cursor.advanceIn(topic);
    Channel channel = any ? cursor.channel() : cursor.channelOf(topic);
    if (CloudType.of(channel, cursor.catalog()) == null) {
      return TopicTable.of(bag, cursor, channel, any, from, to);
    }
    CloudTopic clouds = new CloudTopic(cursor, topic, any, from, to);
    return several ? clouds.joined() : clouds.first();
  }

  @Override
  public String compare(Table found, Table expected, String name) throws IOException {
    return SameBag.check(cursor(found), cursor(expected), name);
  }

  @Override
  public void convert(Table bag, Kind target, Writing to, Host host) throws IOException {
    KeptClouds kept = new KeptClouds();
    if (target.is(Kinds.CRIMP)) {
      Resolutions resolutions = Losses.resolutions(to.options().loss());
      RoundingLog log = new RoundingLog(resolutions);
      host.run(
          bag.source(), new BagPacker(bag.schema(), to.options().mode(), log, kept, to.stream()));
      log.warnings().forEach(host::changed);
      log.idleOptions().forEach(host::idle);
    } else {
      Conversion conversion = conversion(target, to.name(), to.options(), kept);
      host.run(bag.source(), conversion.writer(to.stream(), Scope.current().threads()));
      conversion.report(host);
    }
    kept.notes().forEach(host::note);
  }

  /** Returns the change of a bag's clouds into Cloudini, or out of it. */
  private Conversion conversion(Kind target, String name, WriteOptions options, KeptClouds kept) {
    if (equals(target) && Losses.resolutions(options.loss()).isEmpty()) {
      return Conversion.fromCloudini(kept);
    } else if (target.is(CloudiniSettings.KIND) && !name.endsWith(target.extension())) {
      return Conversion.toCloudini(CloudiniMessages.Encoder.of(options), kept);
    }
    throw new CrimpException(
        "a bag holds many clouds: pick one with "
            + Scope.option("topic")
            + " and "
            + Scope.option("message")
            + ", or name a .mcap or .crimp file as the output");
  }

  @Override
  public long convertFolder(Source bag, Kind target, Output to, WriteOptions options, Host host)
      throws IOException {
    KeptClouds kept = new KeptClouds();
    Conversion conversion = conversion(target, "", options, kept);
    Path from = Objects.requireNonNull(bag.folder());
    Path folder = to.path().orElseThrow();
    BagFolder parts = new BagFolder(from);
    Mirror mirror = new Mirror();
    mirror.add(folder, from);
    mirror.create(folder);
    List<Destination> outputs = new ArrayList<>();
    // The description comes last: it says what became of each topic, and marks a whole bag.
    for (Path path : parts(from)) {
      Source part = bag.closeLater(Source.open(Input.of(path)));
      Output file =
          Output.of(folder.resolve(path.getFileName())).guardedBy(mirror.unprotected(folder));
      Destination output =
          bag.closeLater(Destination.open(to.replaces() ? file.replacing() : file, part));
      outputs.add(output);
      if (path.endsWith(BagFolder.METADATA)) {
        output.stream().write(conversion.retype(parts.metadata()).getBytes(StandardCharsets.UTF_8));
      } else {
        convertPart(part, conversion, output, host);
      }
      output.sync();
    }
    // No file gets its name until all are written and the whole bag is known to be unchanged.
    bag.confirm();
    long bytes = 0;
    for (Destination output : outputs) {
      output.commit();
      bytes += output.size();
    }
    conversion.report(host);
    kept.notes().forEach(host::note);
    return bytes;
  }

  private void convertPart(Source part, Conversion conversion, Destination output, Host host)
      throws IOException {
    try {
      part.unwrapGzip();
      Table table = read(part, Settings.NONE, host::note);
      host.run(table.source(), conversion.writer(output.stream(), Scope.current().threads()));
      Stream.concat(
              table.source().warnings().stream(), table.remarks(Table.Remark.IGNORED).stream())
          .forEach(warning -> host.changed("in " + part.name() + ", " + warning));
    } catch (CrimpException e) {
      throw new FileException(part.name(), "", e);
    }
  }
}
