package dev.crimp.fuzz;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapWriter;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.ros1.Ros1Writer;
import dev.crimp.points.internal.sqlite.SqliteWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** ROS 1 and SQLite bags, and the indexes and salvage of every kind of bag. */
final class BagTargets {
  static final List<Target> ALL =
      List.of(
          new Target("bag", BagTargets::ros1Bags, input -> check("bag", input)),
          new Target("db3", BagTargets::sqliteBags, input -> check("db3", input)),
          new Target(
              "mcap-index",
              BagTargets::mcapBags,
              input -> cut("mcap", RosSeeds.withoutCrcs(input))),
          new Target("stored-bag", BagTargets::storedBags, BagTargets::stored));

  private static final long SECOND = 1_000_000_000;

  private BagTargets() {}

  private static void check(String kind, byte[] bag) throws IOException {
    String options = "--mode fast --from " + kind;
    Commands.restores(bag, options);
    cut(kind, bag);
    byte[] packed = Commands.run("compress @in.bag --repack -o - " + options, bag);
    Commands.run("decompress @in.crimp -o -", packed);
  }

  private static void cut(String kind, byte[] bag) throws IOException {
    String line = "decompress @in.bag -o - --from " + kind;
    Commands.tryEach(
        bag,
        line + " --salvage",
        line + " --time 1:3 --topics /a",
        line + " --message 4: --to mcap");
  }

  /** The layout rows of a stored bag steer its writer. */
  private static void stored(byte[] file) throws IOException {
    Commands.run("decompress @in.crimp -o -", Seal.close(file));
  }

  private static List<byte[]> storedBags() throws IOException {
    return List.of(
        Seal.open(Commands.run("compress - --mode fast -o -", ros1Bags().get(0))),
        Seal.open(Commands.run("compress - --mode fast --repack -o -", sqliteBags().get(0))));
  }

  private static List<byte[]> ros1Bags() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String compression : List.of("none", "lz4", "bz2")) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      write(
          new Ros1Writer(out), "ros1", Layout.ROS1_COMPRESSION.entry(to -> to.string(compression)));
      seeds.add(out.toByteArray());
    }
    return seeds;
  }

  private static List<byte[]> sqliteBags() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int features : new int[] {31, 0}) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      write(new SqliteWriter(out), "cdr", Layout.SQLITE_TABLES.entry(to -> to.u8(features)));
      seeds.add(out.toByteArray());
    }
    return seeds;
  }

  private static List<byte[]> mcapBags() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(new McapWriter(out, 1), "cdr", new Entry(0x80, new byte[1]));
    return List.of(out.toByteArray());
  }

  /** The entry that comes {@code between} the messages ends a chunk. */
  private static void write(EntryWriter bag, String encoding, Entry between) throws IOException {
    try (bag) {
      bag.write(Entry.header(encoding));
      bag.write(between);
      String language = encoding.equals("cdr") ? "ros2msg" : "ros1msg";
      bag.write(MessageType.of(1, "t/Count", language, "uint8 ONE=1\nint32[2] n").entry());
      bag.write(Channel.of(0, 1, "/a", encoding, Map.of("callerid", "/c")).entry());
      bag.write(Channel.of(1, 1, "/b", encoding, Map.of()).entry());
      for (int i = 0; i < 6; i++) {
        ByteWriter data = new ByteWriter();
        data.i64(0x100 + ((long) i << Integer.SIZE));
        bag.write(new Entry(Mcap.MESSAGE, i % 2, 0, i * SECOND, 0, data.toArray()));
        if (i % 2 == 1) {
          bag.write(between);
        }
      }
      bag.finish();
    }
  }
}
