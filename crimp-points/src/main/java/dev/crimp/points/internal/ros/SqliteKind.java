package dev.crimp.points.internal.ros;

import dev.crimp.internal.io.Source;
import dev.crimp.internal.spi.Kinds;
import dev.crimp.internal.spi.Settings;
import dev.crimp.internal.spi.Table;
import dev.crimp.points.internal.mcap.Entries;
import dev.crimp.points.internal.mcap.EntryWriter;
import dev.crimp.points.internal.mcap.Reading;
import dev.crimp.points.internal.sqlite.Database;
import dev.crimp.points.internal.sqlite.SqliteReader;
import dev.crimp.points.internal.sqlite.SqliteWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;

/** A SQLite bag of rosbag2, or a folder of them read as one. Other databases are plain bytes. */
public final class SqliteKind extends BagKind {
  static final String NAME = "db3";

  public SqliteKind() {
    super(NAME, Set.of(Trait.IN_PIECES, Trait.MAY_BE_COMPRESSED));
  }

  @Override
  public boolean matches(byte[] head) {
    return Database.matches(head);
  }

  @Override
  public boolean matches(Path folder) throws IOException {
    return NAME.equals(BagFolder.kindOf(folder));
  }

  @Override
  public List<Path> parts(Path folder) throws IOException {
    List<Path> parts = new ArrayList<>();
    for (Path part : super.parts(folder)) {
      parts.add(part);
      parts.addAll(Database.log(part));
    }
    return parts;
  }

  @Override
  public boolean claims(Clues clues) {
    return false;
  }

  @Override
  public Table read(Source input, Settings settings, Consumer<String> notes) throws IOException {
    if (input.folder() != null || Database.holdsBag(input)) {
      return super.read(input, settings, notes);
    }
    notes.accept("this is taken as plain bytes, because it is no SQLite bag of ROS 2");
    return Kinds.require(Kinds.BYTES).read(input, settings, notes);
  }

  @Override
  Entries entries(Source file, Reading reading) throws IOException {
    return new SqliteReader(file, reading);
  }

  @Override
  OptionalLong start(Source file) throws IOException {
    return new SqliteReader(file, Reading.WHOLE).start();
  }

  @Override
  EntryWriter entryWriter(OutputStream out, int threads) {
    return new SqliteWriter(out);
  }

  @Override
  String whyNotSameBytes(Source file) throws IOException {
    return "a SQLite file cannot be made again byte for byte"
        + (Database.log(file).isEmpty() ? "" : " (its last messages are in the -wal file)");
  }
}
