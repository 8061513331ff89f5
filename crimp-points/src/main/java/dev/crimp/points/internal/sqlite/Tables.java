package dev.crimp.points.internal.sqlite;

import dev.crimp.CrimpException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The tables that a bag may have, and those that one has. Only these statements are ever run: none
 * is taken from a file.
 */
final class Tables {
  /** No table of rosbag2: where a folder that is read as one bag keeps its metadata.yaml. */
  static final String ATTACHMENTS = "attachments";

  private static final String QOS = "offered_qos_profiles";
  private static final String HASH = "type_description_hash";
  private static final String KEY = " INTEGER PRIMARY KEY";
  private static final String NUMBER = " INTEGER NOT NULL";
  private static final String TEXT = " TEXT NOT NULL";
  private static final String BLOB = " BLOB NOT NULL";

  private static final Map<String, List<String>> COLUMNS =
      Map.of(
          "schema",
          List.of("schema_version" + KEY, "ros_distro" + TEXT),
          "metadata",
          List.of("id" + KEY, "metadata_version" + NUMBER, "metadata" + TEXT),
          "topics",
          List.of(
              "id" + KEY,
              "name" + TEXT,
              "type" + TEXT,
              "serialization_format" + TEXT,
              QOS + TEXT,
              HASH + TEXT),
          "message_definitions",
          List.of(
              "id" + KEY,
              "topic_type" + TEXT,
              "encoding" + TEXT,
              "encoded_message_definition" + TEXT,
              HASH + TEXT),
          "messages",
          List.of("id" + KEY, "topic_id" + NUMBER, "timestamp" + NUMBER, "data" + BLOB),
          ATTACHMENTS,
          List.of("id" + KEY, "name" + TEXT, "media_type" + TEXT, "data" + BLOB));

  private static final Pattern VERSION = Pattern.compile("(?m)^ {0,4}version: *(\\d{1,9})");

  private final Map<String, List<String>> found = new HashMap<>();
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final List<String> unknown = new ArrayList<>();

  /** Refuses a database without the two tables that every bag has. */
  Tables(Connection database) throws SQLException {
    String sql =
        "select type, name, type = 'table' and rootpage > 0 from sqlite_master"
            + " where type != 'index' and name not like 'sqlite!_%' escape '!'";
    try (ResultSet rows = Database.query(database, sql)) {
      while (rows.next()) {
        String name = String.valueOf(rows.getString(2));
        if (!rows.getBoolean(3) || !COLUMNS.containsKey(name) || !take(database, name)) {
          unknown.add("left out: the " + rows.getString(1) + " '" + name + "' of the database");
        }
      }
    }
    if (!has("topics") || !has("messages")) {
      throw new CrimpException("this SQLite file lacks the topics or the messages of a bag");
    }
    Map.of(
            Feature.QOS_COLUMN, columns("topics").contains(QOS),
            Feature.HASH_COLUMN, columns("topics").contains(HASH),
            Feature.SCHEMA_TABLE, has("schema"),
            Feature.METADATA_TABLE, has("metadata"),
            Feature.DEFINITIONS_TABLE, has("message_definitions"))
        .forEach(
            (feature, present) -> {
              if (present) {
                features.add(feature);
              }
            });
  }

  private boolean take(Connection database, String table) throws SQLException {
    List<String> columns = new ArrayList<>();
    try (ResultSet rows = Database.query(database, "pragma table_xinfo(" + table + ")")) {
      while (rows.next()) {
        if (rows.getInt("hidden") != 0) {
          return false; // It is computed, by an expression of the file's.
        }
        columns.add(rows.getString("name"));
      }
    }
    if (!columns.containsAll(names(table, Set.of()))) {
      return false;
    }
    List<String> known = names(table, EnumSet.allOf(Feature.class));
    for (String column : columns) {
      if (!known.contains(column)) {
        unknown.add("left out: the column '" + column + "' of the table '" + table + "'");
      }
    }
    found.put(table, columns.stream().filter(known::contains).toList());
    return true;
  }

  boolean has(String table) {
    return found.containsKey(table);
  }

  private List<String> columns(String table) {
    return found.getOrDefault(table, List.of());
  }

  Set<Feature> features() {
    return features;
  }

  /** Returns a sentence for each table or column that is not read. */
  List<String> unknown() {
    return unknown;
  }

  /** Returns the query for all the rows of a table, in the order of its key. */
  String rowQuery(String table) {
    String key = names(table, features).get(0);
    return "select " + String.join(",", columns(table)) + " from " + table + " order by " + key;
  }

  /** Returns the query for the bytes in those, and some more for each row. */
  String sizeQuery(String table, int overhead) {
    return columns(table).stream()
        .map(column -> "total(octet_length(" + column + "))")
        .collect(Collectors.joining("+", "select count(*)*" + overhead + "+", " from " + table));
  }

  private static List<String> declarations(String table, Set<Feature> features) {
    List<String> columns = new ArrayList<>(COLUMNS.getOrDefault(table, List.of()));
    if (table.equals("topics")) {
      columns.removeIf(
          column ->
              (column.startsWith(QOS) && !features.contains(Feature.QOS_COLUMN))
                  || (column.startsWith(HASH) && !features.contains(Feature.HASH_COLUMN)));
    }
    return columns;
  }

  static List<String> names(String table, Set<Feature> features) {
    return declarations(table, features).stream().map(text -> text.split(" ", 2)[0]).toList();
  }

  static String creation(String table, Set<Feature> features) {
    return "CREATE TABLE " + table + "(" + String.join(",", declarations(table, features)) + ")";
  }

  /** Returns the version that a bag's YAML states, which its row repeats; 0 for none. */
  static long metadataVersion(byte[] yaml) {
    Matcher version = VERSION.matcher(new String(yaml, StandardCharsets.ISO_8859_1));
    return version.find() ? Long.parseLong(version.group(1)) : 0;
  }
}
