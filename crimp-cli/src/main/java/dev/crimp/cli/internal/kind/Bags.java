package dev.crimp.cli.internal.kind;

import dev.crimp.CrimpException;
import dev.crimp.cli.internal.args.Arguments;
import dev.crimp.cli.internal.args.Flag;
import dev.crimp.cli.internal.io.Failure;
import dev.crimp.cli.internal.io.Output;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.Schema;
import dev.crimp.internal.table.TableSource;
import dev.crimp.points.internal.cloudini.RoundingLog;
import dev.crimp.points.internal.ros.BagCursor;
import dev.crimp.points.internal.ros.BagPacker;
import dev.crimp.points.internal.ros.BagSource;
import dev.crimp.points.internal.ros.CloudMessage;
import dev.crimp.points.internal.ros.CloudiniMessages;
import dev.crimp.points.internal.ros.Conversion;
import dev.crimp.points.internal.ros.KeptClouds;
import dev.crimp.points.internal.ros.MessageSource;
import dev.crimp.points.internal.ros.MessageWriter;
import java.io.IOException;
import java.util.List;

/** What a bag or a ROS 2 message needs beyond the ways that any table is moved. */
public final class Bags {
  private Bags() {}

  public static boolean isBag(OpenFile file) {
    return Kind.named(file.table().schema().origin().kind()) == Kind.MCAP;
  }

  /** Returns whether writing the file as its own kind means undoing Cloudini in it. */
  public static boolean expands(OpenFile file, Arguments args) {
    return (file.kind() == Kind.CDR || args.has(Flag.TOPIC))
        ? MessageSource.wasCompressed(file.table().schema())
        : file.kind() == Kind.MCAP;
  }

  /** Returns a cursor over a bag, which takes the place of any other use of the file. */
  public static BagCursor cursor(OpenFile file) {
    return cursor(file.table());
  }

  private static BagCursor cursor(Table bag) {
    ContainerFile index = bag.index();
    return index != null ? BagCursor.of(index) : BagCursor.of(bag.source());
  }

  /** Returns the cloud that {@code --topic} and {@code --message} pick. */
  static Table cloud(Table bag, Arguments args) throws IOException {
    String topic = args.text(Flag.TOPIC);
    long message = args.number(Flag.MESSAGE, 0, Long.MAX_VALUE, 0);
    if (topic == null) {
      throw Failure.usage(Flag.MESSAGE + " needs " + Flag.TOPIC);
    } else if (!BagSource.isBag(bag.schema())) {
      throw new CrimpException("it is not a bag, so it has no topics");
    }
    BagCursor cursor = cursor(bag);
    byte[] cloud = cursor.cloud(topic, message);
    // Whoever numbers a message knows that there are others, but may not know what is verified.
    boolean warns = !args.has(Flag.MESSAGE) || args.has(Flag.VERIFY);
    return CdrAdapter.table(cloud, warns ? List.of(cursor.besideCloud(message)) : List.of());
  }

  /** Returns whether {@link #convert} is the way to write this output. */
  static boolean converts(OpenFile file, Kind target, Output output) {
    return isBag(file)
        ? target != Kind.CSV && target != Kind.TSV
        : target == Kind.CLOUDINI && Kind.ofFileName(output.name()) == Kind.CDR;
  }

  static void convert(OpenFile file, Kind target, Output output, Arguments args)
      throws IOException {
    if (!isBag(file)) {
      CloudiniMessages.Encoder encoder = encoder(args);
      TableSource cloud = Losses.apply(file.uniform(), args, false);
      file.run(
          cloud,
          MessageWriter.of(
              cloud.schema(),
              plain -> {
                output.stream().write(CloudiniMessages.compress(plain, encoder));
                CloudMessage.extras(plain).forEach(file::warn);
              }));
      Schema schema = file.table().schema();
      if (MessageSource.wasCompressed(schema)) {
        MessageSource.extras(schema).forEach(file::warn);
      }
      encoder.warnings().forEach(file::warn);
      return;
    }
    KeptClouds kept = new KeptClouds();
    if (target == Kind.CRIMP) {
      requireWhole(args);
      TableSource bag = file.table().source();
      RoundingLog log = new RoundingLog(args.resolutions());
      file.run(
          bag,
          new BagPacker(
              bag.schema(),
              args.mode(),
              cloud -> Losses.rounded(cloud, args.resolutions()),
              log,
              kept,
              output.stream()));
      log.warnings().forEach(file::warn);
    } else if (target == Kind.MCAP
        || (target == Kind.CLOUDINI && !output.name().endsWith(target.extension()))) {
      Conversion conversion = conversion(target == Kind.CLOUDINI, args, kept);
      convert(file, conversion, output, args);
      conversion.warnings().forEach(file::warn);
    } else {
      throw new CrimpException(
          "a bag holds many clouds: pick one with --topic and --message, or name a .mcap or .crimp file with -o");
    }
    kept.notes().forEach(file::note);
  }

  /** Returns the change of a bag's clouds into Cloudini, or out of it. */
  public static Conversion conversion(boolean compress, Arguments args, KeptClouds kept) {
    return compress ? Conversion.toCloudini(encoder(args), kept) : Conversion.fromCloudini(kept);
  }

  /** Writes a bag with its clouds converted. */
  public static void convert(OpenFile bag, Conversion conversion, Output output, Arguments args)
      throws IOException {
    requireWhole(args);
    bag.run(bag.table().source(), conversion.writer(output.stream(), args.threads()));
  }

  private static void requireWhole(Arguments args) {
    if (args.selects() || Losses.changeRows(args)) {
      throw Failure.usage(
          "a bag is kept whole; to choose, drop or reorder points, pick a cloud with --topic");
    }
  }

  private static CloudiniMessages.Encoder encoder(Arguments args) {
    return new CloudiniMessages.Encoder(CloudiniAdapter.options(args), args.resolutions());
  }
}
