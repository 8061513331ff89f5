package dev.crimp.points.internal.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.ChunkedReader;
import dev.crimp.points.internal.mcap.Cut;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.mcap.Reading;
import dev.crimp.points.internal.mcap.Rosbag2;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads a SQLite bag of any version: its topics, its messages by their ids, then the rest. */
public final class SqliteReader implements Entries {
  private static final int HEAP_PER_BYTE = 8;
  private static final int ROW_OVERHEAD = 64;

  private final Source file;
  private final Reading reading;
  private final Connection database;
  private final Tables tables;
  private final Queue<Entry> ready = new ArrayDeque<>();
  private final Map<String, Integer> types = new HashMap<>();
  private final Map<Long, Integer> channels = new HashMap<>();
  private final BitSet taken = new BitSet();
  private final StringJoiner wanted = new StringJoiner(",", " and topic_id in (", ")");
  private final List<String> warnings = new ArrayList<>();
  private final List<String> damage = new ArrayList<>();
  private Stage stage = Stage.TOPICS;
  private @Nullable ResultSet messages;
  private long nextId = Long.MIN_VALUE;
  private long lastId = Long.MAX_VALUE;
  private long stride = 1;
  private long orphans;
  private long held;
  private final boolean hasLog;

  private enum Stage {
    TOPICS,
    MESSAGES,
    REST,
    END
  }

  private interface Row {
    void take(ResultSet row) throws SQLException;
  }

  /** The file closes the database. */
  public SqliteReader(Source file, Reading reading) throws IOException {
    this.file = file;
    this.reading = reading;
    hasLog = !Database.log(file).isEmpty();
    try {
      database = Database.read(file, reading.salvages());
      tables = new Tables(database);
    } catch (SQLException e) {
      throw refusal(e);
    }
  }

  private CrimpException refusal(SQLException e) throws IOException {
    CrimpException fault = Database.fault(e);
    return reading.salvages()
        ? fault
        : new CrimpException(ChunkedReader.withRemedy(fault.reason()));
  }

  /** Returns the least time of a message, if there is one and the index of times is whole. */
  public OptionalLong start() {
    try (ResultSet row = query("select min(timestamp) from messages")) {
      return row.next() && row.getLong(1) > 0
          ? OptionalLong.of(row.getLong(1))
          : OptionalLong.empty();
    } catch (SQLException damaged) {
      return OptionalLong.empty();
    }
  }

  @Override
  public @Nullable Entry next() throws IOException {
    try {
      while (ready.isEmpty() && stage != Stage.END) {
        switch (stage) {
          case TOPICS -> readTopics();
          case MESSAGES -> readMessage();
          default -> readRest();
        }
      }
    } catch (SQLException e) {
      throw refusal(e);
    }
    return ready.poll();
  }

  private void readTopics() throws SQLException, IOException {
    stage = Stage.MESSAGES;
    Set<Feature> features = tables.features();
    ready.add(Entry.header(Rosbag2.PROFILE));
    ready.add(Layout.SQLITE_TABLES.entry(out -> out.u8(Feature.bits(features))));
    long surplus = Database.surplus(file);
    if (surplus > 0) {
      warnings.add("left out: " + surplus + " bytes after the last page of the database");
    } else if (surplus < 0) {
      damage.add("it is cut short; every whole message that its tables lead to is kept");
    }
    each("schema", this::addVersion);
    each("message_definitions", this::addDefinition);
    each("topics", this::addTopic);
  }

  private void addVersion(ResultSet row) throws SQLException {
    long version = row.getLong("schema_version");
    String distribution = text(row, "ros_distro");
    ready.add(
        Layout.SQLITE_VERSION.entry(
            out -> {
              out.signedVarint(version);
              out.string(distribution);
            }));
  }

  private void addDefinition(ResultSet row) throws SQLException {
    String name = text(row, "topic_type");
    String hash = text(row, "type_description_hash");
    if (types.containsKey(name)) {
      warnings.add("left out: a second definition of " + name);
      return;
    }
    ready.add(
        Layout.SQLITE_DEFINITION.entry(
            out -> {
              out.string(name);
              out.string(hash);
            }));
    define(name, text(row, "encoding"), bytes(row, "encoded_message_definition"));
  }

  private int define(String name, String encoding, byte[] definition) {
    if (types.size() >= Mcap.MAX_ID) {
      throw new CrimpException("a bag holds at most " + Mcap.MAX_ID + " schemas");
    }
    int id = types.size() + 1;
    types.put(name, id);
    ready.add(MessageType.of(id, name, encoding, definition).entry());
    return id;
  }

  private void addTopic(ResultSet row) throws SQLException {
    long id = row.getLong("id");
    String topic = text(row, "name");
    String type = text(row, "type");
    Integer known = types.get(type);
    int schema = known != null ? known : define(type, "", new byte[0]);
    Map<String, String> metadata = new LinkedHashMap<>();
    if (tables.features().contains(Feature.QOS_COLUMN)) {
      metadata.put(Rosbag2.QOS, text(row, "offered_qos_profiles"));
    }
    if (tables.features().contains(Feature.HASH_COLUMN)) {
      metadata.put(Rosbag2.TYPE_HASH, text(row, "type_description_hash"));
    }
    boolean fits = id >= 0 && id <= Mcap.MAX_ID && !taken.get((int) id);
    int channel = fits ? (int) id : taken.nextClearBit(1);
    if (channel > Mcap.MAX_ID) {
      throw new CrimpException("a bag holds at most " + Mcap.MAX_ID + " topics");
    }
    String encoding = text(row, "serialization_format");
    ready.add(Channel.of(channel, schema, topic, encoding, metadata).entry());
    taken.set(channel);
    channels.put(id, channel);
    Cut cut = reading.cut();
    if (cut != null && cut.has(topic)) {
      wanted.add(Long.toString(id));
    }
  }

  private void readMessage() throws SQLException, IOException {
    Cut cut = reading.cut();
    try {
      messages = messages != null ? messages : selectMessages(cut);
      if ((cut != null && cut.isOver()) || !messages.next()) {
        messages.close();
        stage = Stage.REST;
        return;
      }
      Integer channel = channels.get(messages.getLong(2));
      Mcap.holdable(messages.getLong(4), -1, "a message");
      byte[] data = messages.getBytes(5);
      if (channel == null) {
        orphans++;
      } else {
        ready.add(Entry.message(channel, messages.getLong(3), data == null ? new byte[0] : data));
      }
      nextId = Math.max(nextId, messages.getLong(1) + 1);
      stride = 1;
    } catch (SQLException e) {
      stepOver(e);
    }
  }

  private ResultSet selectMessages(@Nullable Cut cut) throws SQLException {
    String filter = cut == null ? "" : wanted.toString();
    if (cut != null && (cut.first() != 0 || cut.last() != -1)) {
      String span = "timestamp between " + cut.first() + " and ";
      span += cut.last() < 0 ? Long.MAX_VALUE : cut.last();
      // The plus keeps SQLite from taking the rows by time, which it would then have to sort.
      filter += " and +" + span;
      if (!reading.salvages()) {
        try (ResultSet ids = query("select min(id), max(id) from messages where " + span)) {
          ids.next();
          nextId = ids.getLong(1);
          lastId = ids.getLong(2);
        }
      }
    }
    return query(
        "select id, topic_id, timestamp, octet_length(data), data from messages where id between "
            + (nextId + " and " + lastId + filter + " order by id"));
  }

  /** Goes on from ever later ids, until one leads past the pages that cannot be read. */
  private void stepOver(SQLException e) throws SQLException, IOException {
    if (!reading.salvages()) {
      throw e;
    }
    String reason = Database.fault(e).reason();
    nextId = Math.max(nextId, 1);
    if (stride == 1 && damage.size() < 2) {
      damage.add("messages are lost, first the one with id " + nextId + ": " + reason);
    }
    if (messages != null) {
      messages.close();
    }
    messages = null;
    if (stride >>> Integer.SIZE != 0 || nextId + stride < 0) {
      stage = Stage.REST;
    }
    nextId += stride;
    stride += 1 + stride / 8;
  }

  private void readRest() throws SQLException, IOException {
    stage = Stage.END;
    each("metadata", this::addMetadata);
    each(Tables.ATTACHMENTS, this::addAttachment);
    if (orphans > 0) {
      (reading.salvages() ? damage : warnings)
          .add("left out: messages whose topic is not in the table of topics (" + orphans + ")");
    }
    warnings.addAll(tables.unknown());
  }

  private void addMetadata(ResultSet row) throws SQLException {
    byte[] yaml = bytes(row, "metadata");
    if (row.getLong("metadata_version") != Tables.metadataVersion(yaml)) {
      warnings.add("left out: a metadata_version that is not the one in its metadata");
    }
    ready.add(Rosbag2.description(yaml));
  }

  private void addAttachment(ResultSet row) throws SQLException {
    ready.addAll(Entry.attachment(text(row, "name"), text(row, "media_type"), bytes(row, "data")));
  }

  /** Takes each row of a small table, if the bag has it. */
  private void each(String table, Row action) throws SQLException, IOException {
    if (!tables.has(table)) {
      return;
    }
    try (ResultSet sizes = query(tables.sizeQuery(table, ROW_OVERHEAD))) {
      held += sizes.next() ? sizes.getLong(1) : 0;
      Allocation.room(held, HEAP_PER_BYTE, "the bag's topics and metadata");
      try (ResultSet rows = query(tables.rowQuery(table))) {
        while (rows.next()) {
          action.take(rows);
        }
      }
    } catch (SQLException e) {
      if (!reading.salvages()) {
        throw e;
      }
      damage.add("its table '" + table + "' is lost: " + Database.fault(e).reason());
    }
  }

  private ResultSet query(String sql) throws SQLException {
    return Database.query(database, sql);
  }

  private static byte[] bytes(ResultSet row, String column) throws SQLException {
    byte[] bytes = row.getBytes(column);
    return bytes == null ? new byte[0] : bytes;
  }

  private String text(ResultSet row, String column) throws SQLException {
    byte[] bytes = bytes(row, column);
    String text = new String(bytes, UTF_8);
    if (!Arrays.equals(text.getBytes(UTF_8), bytes)) {
      warnings.add("left out: bytes that are not UTF-8, in the column '" + column + "'");
    }
    return text;
  }

  @Override
  public List<String> warnings() {
    return warnings.stream().distinct().toList();
  }

  @Override
  public List<String> ignored() {
    return List.of();
  }

  @Override
  public List<String> notes() {
    return hasLog
        ? List.of(
            "its last messages are read from the -wal file, which must not be put beside a restored"
                + " or converted copy")
        : List.of();
  }

  @Override
  public List<String> damage() {
    return damage;
  }
}
