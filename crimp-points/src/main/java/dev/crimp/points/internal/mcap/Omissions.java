package dev.crimp.points.internal.mcap;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts what a reader of a bag passes over, beyond the framing that a writer makes again. */
public final class Omissions {
  public enum Kind {
    EXTENSION("extra bytes at the end of records, which MCAP tells readers to ignore"),
    /** Unlike an extension, these may be messages that a damaged length has cut off. */
    CHUNK_TAIL("bytes after the records of a chunk"),
    SUMMARY_RECORD("records of unknown type in the summary, which may point into the old file"),
    SCHEMA_ZERO("schemas with the invalid id 0"),
    UNKNOWN_RECORD("records of unknown type"),
    UNKNOWN_FIELD("header fields that are unknown, or repeated"),
    OTHER_CONNECTION("copies of a connection that differ from the one that is kept");

    private final String what;

    Kind(String what) {
      this.what = what;
    }
  }

  private record Tally(long records, long bytes, long first) {
    Tally plus(Tally later) {
      return new Tally(records + later.records, bytes + later.bytes, first);
    }
  }

  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  /** Counts some bytes, if any, of the record that starts at {@code offset}. */
  public void add(Kind kind, long bytes, long offset) {
    if (bytes > 0) {
      tallies.merge(kind, new Tally(1, bytes, offset), Tally::plus);
    }
  }

  public List<String> sentences(Kind... kinds) {
    List<String> sentences = new ArrayList<>();
    for (Kind kind : kinds) {
      Tally tally = tallies.get(kind);
      if (tally != null) {
        sentences.add(
            "left out: "
                + kind.what
                + " ("
                + tally.bytes
                + (tally.bytes == 1 ? " byte in " : " bytes in ")
                + (tally.records == 1 ? "the record" : tally.records + " records, the first")
                + " at byte "
                + tally.first
                + ")");
      }
    }
    return sentences;
  }
}
