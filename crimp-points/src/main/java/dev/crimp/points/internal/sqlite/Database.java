package dev.crimp.points.internal.sqlite;

import dev.crimp.CrimpException;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.io.Destination;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.io.TemporaryFile;
import dev.crimp.io.Input;
import dev.crimp.points.internal.mcap.ChunkedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.sqlite.SQLiteConfig;

/** Opens SQLite files. One that is an input is never changed, and gets no file beside it. */
public final class Database {
  private static final byte[] MAGIC = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);
  private static final int PAGE_SIZE_AT = 16;
  private static final int CHANGES_AT = 24;
  private static final int PAGES_AT = 28;
  private static final int VALID_FOR_AT = 92;
  private static final int HEADER_SIZE = 100;
  private static final int LARGEST_PAGE = 1 << 16;
  private static final String LOG = "-wal";
  private static final int IO_ERROR = 10;
  private static final int DISK_FULL = 13;

  private Database() {}

  /** Returns whether a file that starts with these bytes is a SQLite database. */
  public static boolean matches(byte[] head) {
    return head.length >= HEADER_SIZE
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** Looks for a column of rosbag2 in the first pages, so that no other database is ever opened. */
  public static boolean holdsBag(Source file) throws IOException {
    byte[] head = file.head(LARGEST_PAGE);
    return matches(head)
        && new String(head, StandardCharsets.ISO_8859_1).contains("serialization_format");
  }

  /** Returns the write-ahead log beside a file, if it has one; that holds the last messages. */
  public static List<Path> log(Source file) throws IOException {
    Input again = file.canSeek() ? file.again() : null;
    return again == null || again.path().isEmpty() ? List.of() : log(again.path().get());
  }

  public static List<Path> log(Path database) throws IOException {
    Path log = database.resolveSibling(database.getFileName() + LOG);
    return Files.isRegularFile(log) && Files.size(log) > 0 ? List.of(log) : List.of();
  }

  /**
   * Returns how many more bytes a file has than its header states, which is negative if it is cut
   * short. A page that is not whole counts so too, since SQLite would fill it up with zeros.
   */
  static long surplus(Source file) throws IOException {
    ByteBuffer head = ByteBuffer.wrap(file.head());
    int pageSize = pageSize(file.head());
    boolean stated = head.getInt(CHANGES_AT) == head.getInt(VALID_FOR_AT) && log(file).isEmpty();
    long pages = stated ? Integer.toUnsignedLong(head.getInt(PAGES_AT)) : 0;
    try (Source content = Source.open(file.seekable())) {
      return pages > 0 ? content.size() - pages * pageSize : -(content.size() % pageSize);
    }
  }

  private static int pageSize(byte[] head) {
    int stated = (head[PAGE_SIZE_AT] & 0xFF) << Byte.SIZE | (head[PAGE_SIZE_AT + 1] & 0xFF);
    return stated <= 1 ? LARGEST_PAGE : stated;
  }

  /** Opens a bag, or a copy if that has to be changed to be read. The file closes what is made. */
  static Connection read(Source file, boolean salvages) throws IOException, SQLException {
    if (!holdsBag(file)) {
      throw new CrimpException(0, "this is not a SQLite file with the tables of a bag");
    } else if (!salvages && surplus(file) < 0) {
      throw new CrimpException(ChunkedReader.withRemedy("the bag is cut short"));
    }
    Input content = file.seekable();
    Path path = content.path().orElse(null);
    List<Path> log = log(file);
    if (path != null
        && path.getFileSystem().equals(FileSystems.getDefault())
        && log.isEmpty()
        && !salvages) {
      return open(file, path, "?immutable=1", true, List.of());
    }
    Path copy = file.closeLater(TemporaryFile.scratch()).path();
    try (Source again = Source.open(content)) {
      copy(again.stream(), copy);
    }
    try (RandomAccessFile pages = new RandomAccessFile(copy.toFile(), "rw")) {
      int pageSize = pageSize(file.head());
      long written = salvages ? writtenSize(copy) + pageSize - 1 : pages.length();
      pages.setLength(Math.min(pages.length(), written) / pageSize * pageSize);
    }
    for (Path original : log) {
      file.watch(original);
      try (InputStream in = Files.newInputStream(original)) {
        copy(in, file.closeLater(TemporaryFile.beside(copy, LOG)).path());
      }
    }
    // With a writable schema, SQLite takes a file that is shorter than its header says.
    List<String> pragmas = List.of("locking_mode=exclusive", "writable_schema=" + salvages);
    return open(file, copy, log.isEmpty() ? "?immutable=1" : "", log.isEmpty(), pragmas);
  }

  private static long writtenSize(Path path) throws IOException {
    try (RandomInput bytes = RandomInput.open(path)) {
      return ChunkedReader.writtenSize(bytes);
    }
  }

  private static void copy(InputStream in, Path path) throws IOException {
    try (Destination output = Destination.scratch(path)) {
      in.transferTo(output.stream());
      output.commit();
    }
  }

  private static Connection open(
      Source file, Path path, String query, boolean readOnly, List<String> pragmas)
      throws SQLException {
    Connection database = connect(path, query, readOnly);
    file.closeLater(() -> close(database));
    set(database, pragmas);
    set(database, List.of("trusted_schema=off", "cell_size_check=on"));
    return database;
  }

  /** Opens an empty temporary file, which nobody reads unless all goes well. */
  static Connection create(Path path) throws SQLException {
    return connect(path, "", false);
  }

  static void set(Connection database, List<String> pragmas) throws SQLException {
    try (Statement statement = database.createStatement()) {
      for (String pragma : pragmas) {
        statement.execute("pragma " + pragma);
      }
    }
  }

  /** Closing the result closes its statement. */
  static ResultSet query(Connection database, String sql) throws SQLException {
    Statement statement = database.createStatement();
    statement.closeOnCompletion();
    return statement.executeQuery(sql);
  }

  static void close(Connection database) throws IOException {
    try {
      database.close();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Throws a fault of the machine as such, and returns any other as one of the file. */
  static CrimpException fault(SQLException e) throws IOException {
    if (e.getErrorCode() == IO_ERROR || e.getErrorCode() == DISK_FULL) {
      throw new IOException(e.getMessage(), e);
    }
    return new CrimpException("the SQLite file is damaged: " + e.getMessage());
  }

  private static Connection connect(Path path, String query, boolean readOnly) throws SQLException {
    try {
      return Library.connect("jdbc:sqlite:" + path.toAbsolutePath().toUri() + query, readOnly);
    } catch (NoClassDefFoundError e) {
      throw new CrimpException("a SQLite bag takes org.xerial:sqlite-jdbc on the class path");
    } catch (SQLException e) {
      if (e.getErrorCode() == 0 && e.getCause() != null) {
        throw new CrimpException("SQLite's native library did not load: " + e.getCause());
      }
      throw e;
    }
  }

  /** Keeps the optional library from being loaded before a bag is opened. */
  private static final class Library {
    static Connection connect(String url, boolean readOnly) throws SQLException {
      SQLiteConfig config = new SQLiteConfig();
      config.setReadOnly(readOnly);
      config.setGetGeneratedKeys(false);
      return config.createConnection(url);
    }
  }
}
