package dev.crimp.points.internal.ros1;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.points.internal.mcap.Mcap;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A list of {@code name=value}: the header of a record, or the data of a connection. */
final class Fields {
  private static final int HEAP_PER_FIELD = 256;

  private final Map<String, byte[]> values = new LinkedHashMap<>();
  private long repeated;

  /** Starts the header of a record. */
  static Fields of(int op) {
    return new Fields().put("op", new byte[] {(byte) op});
  }

  /** Reads to the end. Of a name that is repeated the last value counts, as in ROS. */
  static Fields parse(ByteReader in) {
    Fields fields = new Fields();
    while (in.remaining() > 0) {
      ByteReader field = Mcap.sized(in);
      int start = field.position();
      do {
        if (field.remaining() == 0) {
          throw new CrimpException("a field of a record has no '='");
        }
      } while (field.u8() != '=');
      String name = new String(field.array(), start, field.position() - 1 - start, UTF_8);
      byte[] earlier = fields.values.put(name, field.bytes(field.remaining()));
      fields.repeated += earlier == null ? 0 : size(name, earlier);
      if (fields.values.size() % HEAP_PER_FIELD == 0) {
        Allocation.room(fields.values.size(), HEAP_PER_FIELD, "the fields of a record");
      }
    }
    return fields;
  }

  private static int size(String name, byte[] value) {
    return Integer.BYTES + name.length() + 1 + value.length;
  }

  Collection<String> names() {
    return values.keySet();
  }

  /** Returns how many bytes are in repeated fields, and in those with other names than these. */
  long bytesBeside(List<String> known) {
    long bytes = repeated;
    for (Map.Entry<String, byte[]> field : values.entrySet()) {
      bytes += known.contains(field.getKey()) ? 0 : size(field.getKey(), field.getValue());
    }
    return bytes;
  }

  /** Returns whether each of another's fields is here too. */
  boolean includes(Fields other) {
    return other.values.entrySet().stream()
        .allMatch(field -> Arrays.equals(values.get(field.getKey()), field.getValue()));
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  byte[] bytes(String name) {
    byte[] value = values.get(name);
    if (value == null) {
      throw new CrimpException("a record lacks the field '" + name + "'");
    }
    return value;
  }

  String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  int op() {
    return sized("op", 1)[0] & 0xFF;
  }

  long u32(String name) {
    return Integer.toUnsignedLong(LittleEndian.getInt(sized(name, Integer.BYTES), 0));
  }

  long i64(String name) {
    return LittleEndian.getLong(sized(name, Long.BYTES), 0);
  }

  private byte[] sized(String name, int size) {
    byte[] value = bytes(name);
    if (value.length != size) {
      throw new CrimpException("the field '" + name + "' of a record has the wrong size");
    }
    return value;
  }

  Fields put(String name, byte[] value) {
    values.put(name, value);
    return this;
  }

  Fields put(String name, String value) {
    return put(name, value.getBytes(UTF_8));
  }

  Fields putU32(String name, long value) {
    byte[] bytes = new byte[Integer.BYTES];
    LittleEndian.putInt(bytes, 0, (int) value);
    return put(name, bytes);
  }

  Fields putI64(String name, long value) {
    byte[] bytes = new byte[Long.BYTES];
    LittleEndian.putLong(bytes, 0, value);
    return put(name, bytes);
  }

  /** Writes the length, and the fields of these names in this order. */
  void write(Collection<String> order, ByteWriter out) {
    int start = out.size();
    out.i32(0);
    for (String name : order) {
      byte[] key = name.getBytes(UTF_8);
      byte[] value = bytes(name);
      out.i32(key.length + 1 + value.length);
      out.bytes(key);
      out.u8('=');
      out.bytes(value);
    }
    LittleEndian.putInt(out.array(), start, out.size() - start - Integer.BYTES);
  }
}
