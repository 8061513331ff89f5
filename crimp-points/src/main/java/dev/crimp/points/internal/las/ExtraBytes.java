package dev.crimp.points.internal.las;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.table.Scaling;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The record that names and types the bytes after a point's standard fields. */
final class ExtraBytes {
  static final String USER = "LASF_Spec";
  static final int ID = 4;

  private static final int ENTRY_SIZE = 192;
  private static final int TYPE = 2;
  private static final int OPTIONS = 3;
  private static final int NAME = 4;
  private static final int NAME_SIZE = 32;
  private static final int SCALE = 112;
  private static final int OFFSET = 136;
  private static final int HAS_SCALE = 8;
  private static final int HAS_OFFSET = 16;
  private static final int MAX_ARRAY = 3;

  /** Type 1 and on; the same types follow as pairs, then as triples. */
  private static final List<ValueType> TYPES =
      List.of(
          ValueType.U8,
          ValueType.I8,
          ValueType.U16,
          ValueType.I16,
          ValueType.U32,
          ValueType.I32,
          ValueType.U64,
          ValueType.I64,
          ValueType.F32,
          ValueType.F64);

  /** One value in the extra bytes. */
  record Entry(String name, ValueType type, @Nullable Scaling scaling) {}

  private ExtraBytes() {}

  /** Returns entries that fill {@code size} bytes; what is not described is single bytes. */
  static List<Entry> read(byte[] content, int size) {
    ByteBuffer view = LasHeader.view(content);
    List<Entry> entries = new ArrayList<>();
    int left = size;
    for (int at = 0; at + ENTRY_SIZE <= content.length; at += ENTRY_SIZE) {
      int code = content[at + TYPE] & 0xFF;
      int options = content[at + OPTIONS] & 0xFF;
      ValueType type = code == 0 ? ValueType.U8 : TYPES.get((code - 1) % TYPES.size());
      int count = code == 0 ? options : (code - 1) / TYPES.size() + 1;
      if (code > MAX_ARRAY * TYPES.size() || count * type.bytes() > left) {
        break;
      }
      String name = Vlr.text(content, at + NAME, NAME_SIZE);
      for (int i = 0; i < count; i++) {
        Scaling scaling = code == 0 ? null : scaling(view, at + i * Double.BYTES, options);
        entries.add(new Entry(count == 1 ? name : name + "_" + i, type, scaling));
      }
      left -= count * type.bytes();
    }
    for (int i = 0; i < left; i++) {
      entries.add(new Entry(left == 1 ? "extra" : "extra_" + i, ValueType.U8, null));
    }
    return entries;
  }

  private static @Nullable Scaling scaling(ByteBuffer view, int at, int options) {
    if ((options & (HAS_SCALE | HAS_OFFSET)) == 0) {
      return null;
    }
    return new Scaling(
        (options & HAS_SCALE) == 0 ? 1 : view.getDouble(at + SCALE),
        (options & HAS_OFFSET) == 0 ? 0 : view.getDouble(at + OFFSET));
  }

  /**
   * Returns the record for these entries, or refuses what it has no room for. An entry that is in
   * the {@code former} content keeps its description and its value for no data.
   */
  static Vlr write(List<Entry> entries, byte[] former) {
    if (entries.size() > Vlr.MAX_CONTENT / ENTRY_SIZE) {
      throw new CrimpException(
          "LAS describes at most " + Vlr.MAX_CONTENT / ENTRY_SIZE + " fields beyond its own");
    }
    byte[] content = new byte[entries.size() * ENTRY_SIZE];
    ByteBuffer view = LasHeader.view(content);
    int at = 0;
    for (Entry entry : entries) {
      byte[] name = entry.name().getBytes(StandardCharsets.UTF_8);
      if (name.length > NAME_SIZE) {
        throw new CrimpException(
            "the name of column '" + entry.name() + "' is longer than the 32 bytes that LAS holds");
      }
      view.put(at + TYPE, (byte) (TYPES.indexOf(entry.type()) + 1)).put(at + NAME, name);
      Scaling scaling = entry.scaling();
      if (scaling != null) {
        view.put(at + OPTIONS, (byte) (HAS_SCALE | HAS_OFFSET));
        view.putDouble(at + SCALE, scaling.scale()).putDouble(at + OFFSET, scaling.offset());
      }
      for (int from = 0; from + ENTRY_SIZE <= former.length; from += ENTRY_SIZE) {
        byte[] one = Arrays.copyOfRange(former, from, from + ENTRY_SIZE);
        if (read(one, entry.type().bytes()).equals(List.of(entry))) {
          view.put(at, one);
        }
      }
      at += ENTRY_SIZE;
    }
    return Vlr.of(USER, ID, content);
  }

  /** Returns a name that none of the fields has. */
  static String unusedName(String name, Set<String> used) {
    String unused = name;
    for (int copy = 1; !used.add(unused); copy++) {
      unused = name + "_extra" + (copy == 1 ? "" : Integer.toString(used.size() + copy));
    }
    return unused;
  }
}
