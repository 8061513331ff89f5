package dev.crimp.python.internal;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A request or a reply: a count of entries, and for each a key and a value with their lengths. The
 * numbers have 32 bits and are big-endian. A key may repeat.
 */
final class Message {
  private final Map<String, List<byte[]>> entries = new LinkedHashMap<>();
  private int count;

  static Message read(DataInputStream in) throws IOException {
    Message message = new Message();
    for (int left = in.readInt(); left > 0; left--) {
      message.add(new String(sized(in), StandardCharsets.UTF_8), sized(in));
    }
    return message;
  }

  private static byte[] sized(DataInputStream in) throws IOException {
    return in.readNBytes(in.readInt());
  }

  void write(OutputStream to) throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(whole);
    out.writeInt(count);
    for (Map.Entry<String, List<byte[]>> entry : entries.entrySet()) {
      byte[] key = entry.getKey().getBytes(StandardCharsets.UTF_8);
      for (byte[] value : entry.getValue()) {
        out.writeInt(key.length);
        out.write(key);
        out.writeInt(value.length);
        out.write(value);
      }
    }
    whole.writeTo(to);
    to.flush();
  }

  Message add(String key, byte[] value) {
    entries.computeIfAbsent(key, absent -> new ArrayList<>()).add(value);
    count++;
    return this;
  }

  Message add(String key, Object value) {
    return add(key, value.toString().getBytes(StandardCharsets.UTF_8));
  }

  Set<String> keys() {
    return entries.keySet();
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  byte[] bytes(String key) {
    List<byte[]> values = entries.get(key);
    if (values == null) {
      throw new IllegalArgumentException("the request lacks " + key);
    }
    return values.get(0);
  }

  String text(String key) {
    return new String(bytes(key), StandardCharsets.UTF_8);
  }

  long number(String key) {
    return Long.parseLong(text(key));
  }

  List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (byte[] value : entries.getOrDefault(key, List.of())) {
      texts.add(new String(value, StandardCharsets.UTF_8));
    }
    return texts;
  }
}
