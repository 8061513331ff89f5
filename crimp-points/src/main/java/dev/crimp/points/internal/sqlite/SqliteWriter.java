package dev.crimp.points.internal.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.io.TemporaryFile;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.mcap.Catalog;
import dev.crimp.points.internal.mcap.Channel;
import dev.crimp.points.internal.mcap.Entry;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Layout;
import dev.crimp.points.internal.mcap.Mcap;
import dev.crimp.points.internal.mcap.MessageType;
import dev.crimp.points.internal.mcap.Rosbag2;
import dev.crimp.points.internal.mcap.Unplaced;
import dev.crimp.points.internal.ros1.Ros1;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a SQLite bag with the tables that its original had, or else those of version 4. It is made
 * in a temporary file, and then copied.
 */
public final class SqliteWriter implements EntryWriter {
  private static final int LATEST_VERSION = 4;
  private static final int HEAP_PER_BYTE = 8;

  private final OutputStream out;
  private final Catalog catalog = new Catalog();
  private final Unplaced unplaced = new Unplaced("a SQLite bag");
  private final Map<String, PreparedStatement> inserts = new HashMap<>();

  /** The hash of each type that the original had a definition for. */
  private final Map<String, String> hashes = new HashMap<>();

  private Set<Feature> features = EnumSet.allOf(Feature.class);
  private @Nullable TemporaryFile file;
  private @Nullable Connection database;
  private @Nullable Attachment attachment;
  private long held;

  private record Attachment(String name, String mediaType, int size, ByteWriter data) {}

  public SqliteWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(Entry entry) throws IOException {
    try {
      switch (entry.opcode()) {
        case Mcap.HEADER -> {}
        case Mcap.LAYOUT -> follow(new ByteReader(entry.data()));
        case Mcap.SCHEMA -> catalog.add(entry);
        case Mcap.CHANNEL -> addTopic(entry);
        case Mcap.MESSAGE -> {
          catalog.add(entry);
          unplaced.add(entry);
          insert("messages", null, entry.channel(), entry.logTime(), entry.data());
        }
        case Mcap.ATTACHMENT -> startAttachment(new ByteReader(entry.data()));
        case Mcap.ATTACHMENT_DATA -> continueAttachment(entry.data());
        default -> addMetadata(entry);
      }
    } catch (SQLException e) {
      throw Database.fault(e);
    }
  }

  private void follow(ByteReader layout) throws IOException, SQLException {
    switch (Layout.read(layout)) {
      case SQLITE_TABLES -> {
        Set<Feature> stated = Feature.of(layout.u8());
        if (database == null) {
          features = stated;
          create();
        } else if (!stated.equals(features)) {
          throw new CrimpException("the files of the bag have tables of different versions");
        }
      }
      case SQLITE_VERSION -> insert("schema", layout.signedVarint(), layout.string());
      case SQLITE_DEFINITION -> {
        held += layout.remaining();
        Allocation.room(held, HEAP_PER_BYTE, "the hashes of the bag's types");
        hashes.put(layout.string(), layout.string());
      }
      default -> {}
    }
  }

  private Connection create() throws IOException, SQLException {
    file = TemporaryFile.scratch();
    Connection created = Database.create(file.path());
    database = created;
    Database.set(created, List.of("journal_mode=off", "synchronous=off"));
    created.setAutoCommit(false);
    if (features.contains(Feature.SCHEMA_TABLE)) {
      createTable(created, "schema");
    }
    if (features.contains(Feature.METADATA_TABLE)) {
      createTable(created, "metadata");
    }
    createTable(created, "topics");
    if (features.contains(Feature.DEFINITIONS_TABLE)) {
      createTable(created, "message_definitions");
    }
    createTable(created, "messages");
    try (Statement statement = created.createStatement()) {
      statement.execute("CREATE INDEX timestamp_idx ON messages (timestamp ASC)");
    }
    return created;
  }

  private Connection database() throws IOException, SQLException {
    if (database != null) {
      return database;
    }
    Connection created = create();
    insert("schema", LATEST_VERSION, "unknown");
    return created;
  }

  private PreparedStatement createTable(Connection into, String table) throws SQLException {
    try (Statement statement = into.createStatement()) {
      statement.execute(Tables.creation(table, features));
    }
    String values =
        String.join(",", Collections.nCopies(Tables.names(table, features).size(), "?"));
    // Each file of a folder has the same row in its schema table.
    String verb = table.equals("schema") ? "replace" : "insert";
    PreparedStatement insert =
        into.prepareStatement(verb + " into " + table + " values(" + values + ")");
    inserts.put(table, insert);
    return insert;
  }

  private void insert(String table, @Nullable Object... values) throws IOException, SQLException {
    Connection into = database();
    PreparedStatement insert = inserts.get(table);
    insert = insert != null ? insert : createTable(into, table);
    for (int i = 0; i < values.length; i++) {
      insert.setObject(i + 1, values[i]);
    }
    insert.executeUpdate();
  }

  private void addTopic(Entry entry) throws IOException, SQLException {
    if (!catalog.add(entry)) {
      return;
    }
    Channel channel = Channel.parse(entry.data());
    MessageType type = catalog.type(channel);
    if (channel.encoding().equals(Ros1.ENCODING)) {
      throw new CrimpException(
          "a SQLite bag is for ROS 2, and '" + channel.topic() + "' has messages of ROS 1");
    }
    Map<String, String> metadata = channel.metadata();
    List<Object> row = new ArrayList<>();
    row.addAll(List.of(channel.id(), channel.topic()));
    row.addAll(List.of(type == null ? "" : type.name(), channel.encoding()));
    if (features.contains(Feature.QOS_COLUMN)) {
      row.add(metadata.getOrDefault(Rosbag2.QOS, ""));
    }
    if (features.contains(Feature.HASH_COLUMN)) {
      row.add(metadata.getOrDefault(Rosbag2.TYPE_HASH, ""));
    }
    insert("topics", row.toArray());
    if (!Set.of(Rosbag2.QOS, Rosbag2.TYPE_HASH).containsAll(metadata.keySet())) {
      unplaced.add("topics' metadata beyond QoS and type hash");
    }
  }

  private void addMetadata(Entry entry) throws IOException, SQLException {
    byte[] yaml = Rosbag2.yaml(entry);
    if (yaml == null) {
      unplaced.add(entry);
    } else {
      insert("metadata", null, Tables.metadataVersion(yaml), new String(yaml, UTF_8));
    }
  }

  private void startAttachment(ByteReader head) throws IOException, SQLException {
    long logTime = head.i64();
    long createTime = head.i64();
    if (logTime != 0 || createTime != 0) {
      unplaced.add("times of attachments");
    }
    String name = Mcap.string(head);
    String mediaType = Mcap.string(head);
    int size = Mcap.holdable(head.i64(), -1, "an attachment");
    attachment = new Attachment(name, mediaType, size, new ByteWriter());
    continueAttachment(new byte[0]);
  }

  private void continueAttachment(byte[] piece) throws IOException, SQLException {
    Attachment open = attachment;
    if (open == null || piece.length > open.size - open.data.size()) {
      throw new CrimpException("an attachment holds more than its stated size");
    }
    open.data.bytes(piece);
    if (open.data.size() == open.size) {
      insert(Tables.ATTACHMENTS, null, open.name, open.mediaType, open.data.toArray());
      attachment = null;
    }
  }

  private void addDefinition(MessageType type) throws IOException, SQLException {
    String hash = hashes.get(type.name());
    if (hash == null && type.isUndefined()) {
      return;
    } else if (hash == null) {
      hash =
          catalog.channels().stream()
              .filter(channel -> channel.schema() == type.id())
              .map(channel -> channel.metadata().getOrDefault(Rosbag2.TYPE_HASH, ""))
              .findFirst()
              .orElse("");
      if (hash.isEmpty()) {
        // The row has to state the hash; rosbags refuses the whole bag otherwise.
        unplaced.add("definitions of types without a hash");
        return;
      }
    }
    String text = new String(type.definition(), UTF_8);
    boolean isText = Arrays.equals(text.getBytes(UTF_8), type.definition());
    Object definition = isText ? text : type.definition();
    insert("message_definitions", null, type.name(), type.encoding(), definition, hash);
  }

  @Override
  public void finish() throws IOException {
    if (attachment != null) {
      throw new CrimpException("the bag is cut short");
    }
    try {
      Connection made = database();
      if (features.contains(Feature.DEFINITIONS_TABLE)) {
        for (MessageType type : catalog.types()) {
          addDefinition(type);
        }
      }
      made.commit();
      made.close();
    } catch (SQLException e) {
      throw Database.fault(e);
    }
    Files.copy(Objects.requireNonNull(file).path(), out);
    out.flush();
  }

  @Override
  public List<String> warnings() {
    return unplaced.sentences();
  }

  @Override
  public void close() throws IOException {
    try {
      if (database != null) {
        Database.close(database);
      }
    } finally {
      if (file != null) {
        file.close();
      }
    }
  }
}
