package dev.crimp.internal.spi;

import dev.crimp.WriteOptions;
import dev.crimp.internal.io.Source;
import dev.crimp.internal.table.TableSink;
import dev.crimp.internal.table.TableSource;
import dev.crimp.io.BagPart;
import dev.crimp.io.Output;
import dev.crimp.table.Topic;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind whose table is a list of messages, which are listed, compared and converted whole. */
public interface Recording {
  /** What a recording holds; {@code rows} are those of its table. */
  record Listing(List<Topic> topics, long attachments, long metadata, long rows) {}

  /** A cloud, and its number among the messages of its topic. */
  record Frame(long number, Table points) {}

  /** Clouds in order. */
  interface Frames {
    /** Returns null at the end. */
    @Nullable Frame next() throws IOException;
  }

  /** The engine's side of a conversion. */
  interface Host {
    /** Moves a source into a sink on the caller's threads, and shows the progress. */
    void run(TableSource source, TableSink<?> sink) throws IOException;

    void note(String note);

    void changed(String warning);

    /** Warns of something that was asked for in vain, which loses nothing. */
    void idle(String warning);
  }

  /** Returns a part of a recording as one of the same kind, which reads no more than it must. */
  Table cut(Table recording, BagPart part) throws IOException;

  Listing list(Table recording) throws IOException;

  /**
   * Returns a topic's messages from one number up to another as a table. Of clouds it is the points
   * of the first, whose remarks can name all else that the recording holds, or those of {@code
   * several}.
   */
  Table topic(Table recording, String topic, long from, long to, boolean several)
      throws IOException;

  /** Returns the largest errors, if any cloud is rounded, or throws the first difference. */
  String compare(Table found, Table expected, String name) throws IOException;

  /** Writes a whole recording as {@code target}, or refuses a kind that cannot hold one. */
  void convert(Table recording, Kind target, Writing to, Host host) throws IOException;

  /** Does the same from a folder to a folder, file by file, and returns the bytes written. */
  long convertFolder(Source folder, Kind target, Output to, WriteOptions options, Host host)
      throws IOException;
}
