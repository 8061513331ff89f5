package dev.crimp.points.internal.ros;

import dev.crimp.CrimpException;
import dev.crimp.WriteOptions;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.container.RandomInput;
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
import dev.crimp.internal.table.Origin;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.transform.Losses;
import dev.crimp.io.BagPart;
import dev.crimp.io.Option;
import dev.crimp.io.OptionException;
import dev.crimp.io.Output;
import dev.crimp.points.internal.cloudini.CloudiniSettings;
import dev.crimp.points.internal.cloudini.RoundingLog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Cut;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Reading;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What all kinds of bag share: each is read as MCAP's entries, and written from them. */
public abstract class BagKind extends Kind implements Writer, Restorer, Recording {
  BagKind(String name, Set<Trait> traits) {
    super(name, traits);
  }

  /** Opens one file of this kind, which closes whatever is opened. */
  abstract Entries entries(Source file, Reading reading) throws IOException;

  /** Returns the least log time of a file, if its index states that. */
  abstract OptionalLong start(Source file) throws IOException;

  abstract EntryWriter entryWriter(OutputStream out, int threads) throws IOException;

  /** Like {@link Table#whyNotSameBytes}, but throws for a file that it cannot read. */
  @Nullable String whyNotSameBytes(Source file) throws IOException {
    return null;
  }

  /** Returns whether a file that has no such reason is stored so that its very bytes come back. */
  boolean hasExactReading() {
    return false;
  }

  static RandomInput random(Source file) throws IOException {
    return file.closeLater(RandomInput.open(file.seekable()));
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    Path path = input.folder();
    BagFolder folder = null;
    if (path != null) {
      input.watch(path.resolve(BagFolder.METADATA));
      folder = new BagFolder(path);
      for (Path part : folder.files()) {
        input.include(part);
      }
      notes.accept(
          "the folder's files are read as one bag, with " + BagFolder.METADATA + " attached");
    }
    return OpenBag.of(this, input, folder, settings.isOn(Option.SALVAGE));
  }

  @Override
  public Table cut(Table bag, BagPart part) throws IOException {
    if (bag instanceof OpenBag open) {
      return open.cut(part);
    }
    ContainerFile index = bag.index();
    if (index == null && part.countsFromStart()) {
      throw new OptionException("the start of a salvaged .crimp bag is not known; give instants");
    }
    Cut cut = new Cut(part, index != null && part.countsFromStart() ? BagCursor.start(index) : 0);
    Entries entries = new CutBag(BagCursor.entries(bag, cut::has, cut::overlaps), cut);
    return new Table(new BagSource(name(), entries), "") {
      @Override
      public List<String> remarks(Remark sort) {
        return switch (sort) {
          case IGNORED -> entries.ignored();
          case NOTE -> entries.notes();
          default -> bag.remarks(sort);
        };
      }
    };
  }

  @Override
  public List<Path> parts(Path folder) throws IOException {
    List<Path> parts = new ArrayList<>(new BagFolder(folder).files());
    parts.add(folder.resolve(BagFolder.METADATA));
    return parts;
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
    return new BagRestorer(ZstdMessages.writer(entryWriter(out, 1)));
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
    Channel channel = any ? cursor.channel() : cursor.catalog().channelOf(topic);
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
          bag.source(),
          new BagPacker(
              storedSchema(bag, to, resolutions), to.options().mode(), log, kept, to.stream()));
      log.warnings().forEach(host::changed);
      log.idleOptions().forEach(host::idle);
    } else {
      Conversion conversion = conversion(target, to.name(), to.options(), kept);
      write(bag, container(target, to), conversion, to.stream(), host);
      conversion.report(host);
    }
    kept.notes().forEach(host::note);
  }

  /** Cloudini's messages go into MCAP, unless the output is named as a SQLite bag. */
  private static BagKind container(Kind target, Writing to) {
    String name = to.extension().equals(SqliteKind.NAME) ? SqliteKind.NAME : BagSource.KIND;
    return target instanceof BagKind kind ? kind : (BagKind) Kinds.require(name);
  }

  /** Decides how a bag that is about to be stored is read, and returns the schema that says so. */
  private static Schema storedSchema(Table bag, Writing to, Resolutions resolutions) {
    Schema schema = bag.schema();
    if (!resolutions.isEmpty()) {
      return new Schema(
          schema.kind(),
          schema.fields(),
          schema.origin(),
          schema.facts().without(Origin.SAME_BYTES));
    }
    return bag instanceof OpenBag open && !to.settings().isOn(Option.REPACK)
        ? open.keepAsItIs()
        : schema;
  }

  /** Writes a bag of this kind as one of the same or another. */
  void write(Table bag, BagKind into, Conversion conversion, OutputStream out, Host host)
      throws IOException {
    try (EntryWriter file = into.entryWriter(out, Scope.current().threads())) {
      EntryWriter writer =
          into.is(name()) ? ZstdMessages.writer(file) : new OtherKindWriter(file, host::note);
      host.run(bag.source(), conversion.writer(writer));
      writer.warnings().forEach(host::changed);
    }
  }

  /** Returns the change of a bag's clouds into Cloudini, or out of it. */
  private static Conversion conversion(
      Kind target, String name, WriteOptions options, KeptClouds kept) {
    if (target instanceof BagKind && Losses.resolutions(options.loss()).isEmpty()) {
      return Conversion.fromCloudini(kept);
    } else if (target.is(CloudiniSettings.KIND) && !name.endsWith(target.extension())) {
      return Conversion.toCloudini(CloudiniMessages.Encoder.of(options), kept);
    }
    throw new CrimpException(
        "a bag holds many tables and clouds: pick one with "
            + Scope.option("topic")
            + ", and a cloud with "
            + Scope.option("message")
            + ", or name a .mcap or .crimp file as the output");
  }

  @Override
  public long convertFolder(Source bag, Kind target, Output to, WriteOptions options, Host host)
      throws IOException {
    KeptClouds kept = new KeptClouds();
    Conversion conversion = conversion(target, "", options, kept);
    if (target instanceof Ros1Kind) {
      throw new OptionException("a ROS 1 bag is one file, not a folder");
    }
    BagKind into = target instanceof BagKind kind ? kind : this;
    long bytes = new FolderConversion(this, into, conversion, host).run(bag, to);
    conversion.report(host);
    kept.notes().forEach(host::note);
    return bytes;
  }
}
