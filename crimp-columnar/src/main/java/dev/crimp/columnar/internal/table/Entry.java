package dev.crimp.columnar.internal.table;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A key and value of metadata. Files put any bytes there, so each {@code char} stands for one byte.
 */
public record Entry(String key, @Nullable String value) {
  /** Returns the value of the first entry with this key, or null. */
  public static @Nullable String find(List<Entry> entries, String key) {
    for (Entry entry : entries) {
      if (entry.key.equals(key)) {
        return entry.value;
      }
    }
    return null;
  }

  /** Returns the entries, then those of {@code more} whose keys are new. */
  public static List<Entry> merge(List<Entry> entries, List<Entry> more) {
    Set<String> keys = entries.stream().map(Entry::key).collect(Collectors.toSet());
    List<Entry> all = new ArrayList<>(entries);
    more.stream().filter(entry -> !keys.contains(entry.key)).forEach(all::add);
    return all;
  }

  /** Returns about how many bytes the entries take in a file. */
  public static long bytes(List<Entry> entries) {
    return entries.stream()
        .mapToLong(
            entry -> 2L + entry.key.length() + (entry.value == null ? 0 : entry.value.length()))
        .sum();
  }

  static void write(List<Entry> entries, ByteWriter out) {
    out.varint(entries.size());
    for (Entry entry : entries) {
      out.sized(entry.key.getBytes(StandardCharsets.ISO_8859_1));
      out.u8(entry.value == null ? 0 : 1);
      if (entry.value != null) {
        out.sized(entry.value.getBytes(StandardCharsets.ISO_8859_1));
      }
    }
  }

  static List<Entry> read(ByteReader in) {
    List<Entry> entries = new ArrayList<>();
    for (int left = in.count("the count of metadata entries", in.remaining()); left > 0; left--) {
      String key = new String(in.sized(), StandardCharsets.ISO_8859_1);
      entries.add(
          new Entry(
              key, in.u8() == 0 ? null : new String(in.sized(), StandardCharsets.ISO_8859_1)));
    }
    return entries;
  }
}
