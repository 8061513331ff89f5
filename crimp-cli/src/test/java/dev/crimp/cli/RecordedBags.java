package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.McapReader;
import dev.crimp.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Writes bags as recorders do, without Crimp's own writers. */
final class RecordedBags {
  static final long SECOND = 1_000_000_000;

  /** 2023-11-14T22:13:20Z. */
  static final long START = 1_700_000_000 * SECOND;

  static final List<String> TOPICS = List.of("/a", "/b", "/points", "/silent");
  static final String STRING_MD5 = "992ce8a1687cec8c8bd883ec73ca41d1";

  private RecordedBags() {}

  @SuppressWarnings("ArrayRecordComponent")
  record Message(int topic, long time, byte[] data) {
    String line() {
      return TOPICS.get(topic) + " " + time + " " + SharedFiles.sha256(data);
    }
  }

  /** Returns ten strings a second, each third on the second topic, and some a little late. */
  static List<Message> messages(int count, int size, boolean ros1) {
    SplittableRandom random = new SplittableRandom(count);
    List<Message> messages = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ByteWriter data = new ByteWriter();
      if (!ros1) {
        data.i32(0x100);
      }
      data.i32(size);
      random.ints(size, 'a', 'z').forEach(data::u8);
      long time = START + (i % 7 == 6 ? i - 2 : i) * SECOND / 10;
      messages.add(new Message(i % 3 == 1 ? 1 : 0, time, data.toArray()));
    }
    return messages;
  }

  static List<String> lines(List<Message> messages) {
    return messages.stream().map(Message::line).toList();
  }

  /** Returns such a line for each message of an MCAP file, which must be whole. */
  static List<String> lines(byte[] mcap) throws IOException {
    List<String> lines = new ArrayList<>();
    Catalog catalog = new Catalog();
    try (McapReader reader = new McapReader(new ByteArrayInputStream(mcap))) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        catalog.add(entry);
        if (entry.opcode() == Mcap.MESSAGE) {
          int topic = TOPICS.indexOf(catalog.channel(entry.channel()).topic());
          lines.add(new Message(topic, entry.logTime(), entry.data()).line());
        }
      }
    }
    return lines;
  }

  /** Returns a PointCloud2 of ROS 1. */
  static byte[] ros1Cloud(int sequence, int points) {
    ByteWriter out = new ByteWriter();
    for (int number : new int[] {sequence, 5, 6}) {
      out.i32(number);
    }
    Mcap.string("lidar", out);
    out.i32(1);
    out.i32(points);
    out.i32(3);
    for (int axis = 0; axis < 3; axis++) {
      Mcap.string("xyz".substring(axis, axis + 1), out);
      out.i32(4 * axis);
      out.u8(7);
      out.i32(1);
    }
    out.u8(0);
    out.i32(12);
    out.i32(12 * points);
    out.i32(12 * points);
    for (int i = 0; i < 3 * points; i++) {
      out.i32(Float.floatToIntBits(i + 0.3f));
    }
    out.u8(1);
    return out.toArray();
  }

  /** A ROS 1 bag. Its fields and indexes are ordered in one of two ways that writers have. */
  static final class Ros1 {
    /** Where each message of an uncompressed chunk ends in the file. */
    final List<Integer> ends = new ArrayList<>();

    final List<Integer> chunkStarts = new ArrayList<>();
    String compression = "none";
    int perChunk = 20;
    boolean reversed;
    boolean sortsIndexes = true;

    /** Leaves the file as a recorder has it while it writes the last chunk. */
    boolean active;

    byte[] inFirstChunk = new byte[0];

    byte[] write(List<Message> messages) throws IOException {
      ByteWriter file = new ByteWriter();
      file.bytes(start(0, 0));
      ByteWriter infos = new ByteWriter();
      Set<Integer> defined = new HashSet<>();
      for (int from = 0; from < messages.size(); from += perChunk) {
        int to = Math.min(messages.size(), from + perChunk);
        chunk(messages.subList(from, to), defined, active && to == messages.size(), file, infos);
      }
      if (active) {
        return file.toArray();
      }
      byte[] start = start(file.size(), chunkStarts.size());
      System.arraycopy(start, 0, file.array(), 0, start.length);
      for (int topic = 0; topic < TOPICS.size(); topic++) {
        file.bytes(connection(topic));
      }
      file.bytes(infos.toArray());
      return file.toArray();
    }

    private byte[] start(long index, int chunks) {
      byte[] padding = " ".repeat(reversed ? 4019 : 4027).getBytes(UTF_8);
      String[] fields = {
        "chunk_count=" + le(chunks, 4),
        "conn_count=" + le(4, 4),
        "index_pos=" + le(index, 8),
        "op=\3"
      };
      return LasFixture.join("#ROSBAG V2.0\n".getBytes(UTF_8), record(padding, fields));
    }

    private void chunk(
        List<Message> messages,
        Set<Integer> defined,
        boolean unfinished,
        ByteWriter file,
        ByteWriter infos)
        throws IOException {
      ByteWriter records = new ByteWriter();
      records.bytes(chunkStarts.isEmpty() ? inFirstChunk : new byte[0]);
      Map<Integer, List<long[]>> places = new LinkedHashMap<>();
      List<Integer> inner = new ArrayList<>();
      for (Message message : messages) {
        if (defined.add(message.topic)) {
          records.bytes(connection(message.topic));
        }
        places
            .computeIfAbsent(message.topic, topic -> new ArrayList<>())
            .add(new long[] {message.time, records.size()});
        records.bytes(
            record(
                message.data,
                "conn=" + le(message.topic, 4),
                "op=\2",
                "time=" + time(message.time)));
        inner.add(records.size());
      }
      int position = file.size();
      chunkStarts.add(position);
      byte[] stored = compress(records.toArray(), compression);
      String size = "size=" + le(unfinished ? 0 : records.size(), 4);
      file.bytes(
          record(unfinished ? new byte[0] : stored, "compression=" + compression, "op=\5", size));
      file.bytes(unfinished ? stored : new byte[0]);
      inner.forEach(end -> ends.add(file.size() - stored.length + end));
      if (!unfinished) {
        indexes(places, position, file, infos);
      }
    }

    private void indexes(
        Map<Integer, List<long[]>> places, int position, ByteWriter file, ByteWriter infos) {
      ByteWriter counts = new ByteWriter();
      List<Long> times = new ArrayList<>();
      places.forEach(
          (topic, items) -> {
            if (sortsIndexes) {
              items.sort(Comparator.comparingLong(item -> item[0]));
            }
            ByteWriter data = new ByteWriter();
            for (long[] item : items) {
              data.bytes((time(item[0]) + le(item[1], 4)).getBytes(ISO_8859_1));
              times.add(item[0]);
            }
            String count = "count=" + le(items.size(), 4);
            file.bytes(
                record(data.toArray(), "conn=" + le(topic, 4), count, "op=\4", "ver=" + le(1, 4)));
            counts.i32(topic);
            counts.i32(items.size());
          });
      infos.bytes(
          record(
              counts.toArray(),
              "chunk_pos=" + le(position, 8),
              "count=" + le(places.size(), 4),
              "end_time=" + time(Collections.max(times)),
              "op=\6",
              "start_time=" + time(Collections.min(times)),
              "ver=" + le(1, 4)));
    }

    private byte[] connection(int topic) {
      boolean cloud = TOPICS.get(topic).equals("/points");
      byte[] data =
          fields(
              "callerid=/node" + topic,
              "md5sum=" + (cloud ? "1158d486dd51d683ce2f1be655c3c181" : STRING_MD5),
              "message_definition=" + (cloud ? "" : "string data\n"),
              "type=" + (cloud ? "sensor_msgs/PointCloud2" : "std_msgs/String"));
      return record(data, "conn=" + le(topic, 4), "op=\7", "topic=" + TOPICS.get(topic));
    }

    byte[] record(byte[] data, String... header) {
      ByteWriter out = new ByteWriter();
      Mcap.sized(fields(header), out);
      Mcap.sized(data, out);
      return out.toArray();
    }

    private byte[] fields(String... fields) {
      List<String> order = new ArrayList<>(Arrays.asList(fields));
      if (reversed) {
        Collections.reverse(order);
      }
      ByteWriter out = new ByteWriter();
      order.forEach(field -> Mcap.sized(field.getBytes(ISO_8859_1), out));
      return out.toArray();
    }

    private static String time(long nanos) {
      return le(nanos / SECOND, 4) + le(nanos % SECOND, 4);
    }

    private static String le(long value, int size) {
      ByteWriter out = new ByteWriter();
      out.i64(value);
      return new String(out.array(), 0, size, ISO_8859_1);
    }
  }

  static byte[] compress(byte[] records, String compression) throws IOException {
    if (compression.equals("zstd")) {
      return Zstd.compress(records);
    }
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (compression) {
          case "bz2" -> new BZip2CompressorOutputStream(stored, 1);
          case "lz4" -> new LZ4FrameOutputStream(stored);
          default -> stored;
        }) {
      out.write(records);
    }
    return stored.toByteArray();
  }

  static Connection connect(Path file) throws SQLException {
    return DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
  }

  /** Writes a SQLite bag with the tables of a version from 1 to 4. */
  static void sqlite(Path file, int version, List<Message> messages) throws IOException {
    try (Connection database = connect(file)) {
      sqlite(database, version, messages);
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  static void sqlite(Connection database, int version, List<Message> messages) throws SQLException {
    String columns =
        (version > 1 ? ", offered_qos_profiles TEXT" : "")
            + (version > 3 ? ", type_description_hash TEXT" : "");
    List<String> statements = new ArrayList<>();
    statements.add(
        "create table topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT, serialization_format TEXT"
            + (columns + ")"));
    for (int topic = 0; topic < TOPICS.size(); topic++) {
      String type = topic == 2 ? SampleBags.PLAIN : "std_msgs/msg/String";
      statements.add(
          "insert into topics values(%s, '%s', '%s', 'cdr'%s%s)"
              .formatted(
                  topic + 1,
                  TOPICS.get(topic),
                  type,
                  version > 1 ? ", ''" : "",
                  version > 3 ? ", 'RIHS01_0" + (topic == 2 ? "2'" : "1'") : ""));
    }
    if (version > 2) {
      statements.add("create table schema(schema_version INTEGER PRIMARY KEY, ros_distro TEXT)");
      statements.add("insert into schema values(" + version + ", 'test')");
      statements.add(
          "create table metadata(id INTEGER PRIMARY KEY, metadata_version INTEGER, metadata TEXT)");
    }
    if (version > 3) {
      statements.add("insert into metadata values(1, 8, 'version: 8')");
      statements.add(
          "create table message_definitions(id INTEGER PRIMARY KEY, topic_type TEXT, encoding TEXT,"
              + " encoded_message_definition TEXT, type_description_hash TEXT)");
      statements.add(
          "insert into message_definitions"
              + " values(1, 'std_msgs/msg/String', 'ros2msg', 'string data', 'RIHS01_01')");
    }
    statements.add(
        "create table messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB)");
    statements.add("create index timestamp_idx on messages(timestamp)");
    database.setAutoCommit(false);
    try (Statement statement = database.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
    add(database, messages);
  }

  static void add(Connection database, List<Message> messages) throws SQLException {
    try (PreparedStatement insert =
        database.prepareStatement("insert into messages values(null, ?, ?, ?)")) {
      for (Message message : messages) {
        insert.setInt(1, message.topic + 1);
        insert.setLong(2, message.time);
        insert.setBytes(3, message.data);
        insert.execute();
      }
    }
    database.commit();
  }

  /** Returns every row of every table, with the names of its columns. */
  static List<String> dump(Path file) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Connection database = connect(file);
        Statement tables = database.createStatement();
        Statement contents = database.createStatement();
        ResultSet names = tables.executeQuery("select type, name from sqlite_master order by 2")) {
      while (names.next()) {
        lines.add(names.getString(2));
        if (names.getString(1).equals("table")) {
          try (ResultSet rows = contents.executeQuery("select * from " + names.getString(2))) {
            while (rows.next()) {
              for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                Object value = rows.getObject(i);
                lines.add(
                    rows.getMetaData().getColumnName(i)
                        + " "
                        + (value instanceof byte[] blob ? SharedFiles.sha256(blob) : value));
              }
            }
          }
        }
      }
    }
    return lines;
  }
}
