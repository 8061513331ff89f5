package dev.crimp.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.cloudini.CloudiniOptions;
import dev.crimp.internal.cloud.Resolutions;
import dev.crimp.internal.container.ContainerFile;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.Limit;
import dev.crimp.points.internal.cloudini.RoundingLog;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.ros.BagCursor;
import dev.crimp.points.internal.ros.BagFolder;
import dev.crimp.points.internal.ros.BagListing;
import dev.crimp.points.internal.ros.BagPacker;
import dev.crimp.points.internal.ros.BagRestorer;
import dev.crimp.points.internal.ros.BagSource;
import dev.crimp.points.internal.ros.CloudMessage;
import dev.crimp.points.internal.ros.CloudiniMessages;
import dev.crimp.points.internal.ros.Conversion;
import dev.crimp.points.internal.ros.KeptClouds;
import dev.crimp.points.internal.ros.MessageRestorer;
import dev.crimp.points.internal.ros.MessageSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** ROS 2 messages, bags, and the YAML that describes a folder of bags. */
final class RosTargets {
  static final List<Target> ALL =
      List.of(
          new Target("cdr", RosSeeds::messages, RosTargets::message),
          new Target("mcap", RosSeeds::bags, input -> bag(RosSeeds.withoutCrcs(input))),
          new Target("bag-yaml", RosSeeds::descriptions, RosTargets::description));

  static final CloudiniMessages.Encoder ENCODER =
      new CloudiniMessages.Encoder(
          CloudiniOptions.DEFAULT.withCompression(CloudiniOptions.Compression.NONE),
          new Resolutions(0.01, Map.of()));

  private RosTargets() {}

  private static void message(byte[] message) throws IOException {
    CloudMessage.matches(message);
    TableSource source = Trips.under(Limit.MEMORY, "32m", () -> MessageSource.of(message));
    byte[] back =
        Trips.restored(
            source, Trips.mode(message), (schema, out) -> MessageRestorer.of(schema, out::write));
    Target.require(Arrays.equals(back, message), "a message restores byte for byte");
    MessageSource.extras(source.schema());
    Optional<byte[]> compressed = Target.attempt(() -> CloudiniMessages.compress(message, ENCODER));
    if (compressed.isPresent()) {
      Target.surely(() -> MessageSource.of(compressed.get()));
    }
  }

  private static byte[] through(byte[] bag, Trips.Sinks sinks) throws IOException {
    try (McapReader reader = new McapReader(new ByteArrayInputStream(bag))) {
      return Trips.write(new BagSource(BagSource.KIND, reader), sinks);
    }
  }

  private static void bag(byte[] bag) throws IOException {
    List<List<Object>> entries = entries(bag);
    KeptClouds kept = new KeptClouds();
    byte[] packed =
        through(
            bag,
            (schema, out) ->
                new BagPacker(
                    schema, Trips.mode(bag), new RoundingLog(Resolutions.NONE), kept, out));
    byte[] back =
        Target.surely(
            () ->
                Trips.write(
                    ContainerFile.of(packed).source(),
                    (schema, out) -> new BagRestorer(new McapWriter(out, 1))));
    Target.require(Target.surely(() -> entries(back)).equals(entries), "the entries come back");
    Target.surely(
        () -> BagListing.of(BagCursor.of(ContainerFile.of(packed)), ContainerFile.of(packed)));
    Conversion conversion =
        Trips.pick(
            List.of(Conversion.toCloudini(ENCODER, kept), Conversion.fromCloudini(kept)), bag);
    byte[] converted =
        Trips.under(
            Limit.MEMORY,
            "32m",
            () -> through(bag, (schema, out) -> conversion.writer(new McapWriter(out, 1))));
    Target.surely(() -> entries(converted));
  }

  private static List<List<Object>> entries(byte[] bag) throws IOException {
    List<List<Object>> entries = new ArrayList<>();
    long size = 0;
    try (McapReader reader = new McapReader(new ByteArrayInputStream(bag))) {
      for (Entry next = reader.next(); next != null; next = reader.next()) {
        entries.add(
            List.of(
                next.opcode(),
                next.channel(),
                next.sequence(),
                next.logTime(),
                next.publishTime(),
                ByteBuffer.wrap(next.data())));
        size += 256 + next.data().length;
        if (size > 1 << 22) {
          throw new CrimpException("the bag is long enough");
        }
      }
    }
    return entries;
  }

  private static void description(byte[] yaml) throws IOException {
    String text = new String(yaml, UTF_8);
    String edited = Conversion.toCloudini(ENCODER, new KeptClouds()).retype(text);
    Target.require(
        edited
            .replace(RosSeeds.COMPRESSED, RosSeeds.PLAIN)
            .equals(text.replace(RosSeeds.COMPRESSED, RosSeeds.PLAIN)),
        "nothing but the types changes");
    Path folder = Files.createDirectories(Commands.WORK.resolve("files/bag"));
    if (!Files.exists(folder.resolve("run_0.mcap"))) {
      Files.createFile(folder.resolve("run_0.mcap"));
    }
    Files.write(folder.resolve(BagFolder.METADATA), yaml);
    Target.require(
        new BagFolder(folder).files().equals(List.of(folder.resolve("run_0.mcap"))),
        "only the folder's own files are read");
  }
}
