package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The named entries that start a header or a footer. Each is a feature that the file needs, or else
 * something that a reader may skip.
 */
final class Entries {
  /** The header's: some column is a list, a struct or a map. It has no bytes. */
  static final String NESTED = "nested";

  /** The footer's: the index of each stream, and the members of each group. */
  static final String STREAMS = "streams";

  private static final Set<String> KNOWN = Set.of(NESTED, STREAMS);
  private static final int NEEDED = 1;

  private Entries() {}

  static void writeNone(ByteWriter out) {
    out.varint(0);
  }

  static void writeNeeded(String name, byte[] body, ByteWriter out) {
    out.varint(1);
    out.u8(NEEDED);
    out.string(name);
    out.sized(body);
  }

  /** Returns the entries that this release knows, and refuses any other that is needed. */
  static Map<String, ByteReader> read(ByteReader in, FormatVersion version) {
    Map<String, ByteReader> entries = new HashMap<>();
    int count = version.hasEntries() ? in.count("the count of entries", in.remaining()) : 0;
    for (int i = 0; i < count; i++) {
      boolean needed = (in.u8() & NEEDED) != 0;
      String name = in.string();
      ByteReader body = in.slice(in.varint());
      if (KNOWN.contains(name)) {
        entries.put(name, body);
      } else if (needed) {
        throw body.damaged("the file needs the feature '" + name + "'; a later Crimp may read it");
      }
    }
    return entries;
  }
}
