package dev.crimp.cascaded;

import dev.crimp.ValueType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Calls {@link Cascaded} for any type, with the values as little-endian bytes. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
final class Integers {
  private Integers() {}

  static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] truncate(long[] values, ValueType type) {
    byte[] raw = new byte[values.length * type.bytes()];
    for (int i = 0; i < raw.length; i++) {
      raw[i] = (byte) (values[i / type.bytes()] >>> (8 * (i % type.bytes())));
    }
    return raw;
  }

  static byte[] compress(byte[] raw, ValueType type, Scheme scheme) {
    ByteBuffer in = ByteBuffer.wrap(raw).order(ByteOrder.LITTLE_ENDIAN);
    IntStream indexes = IntStream.range(0, raw.length / type.bytes());
    return switch (type.bytes()) {
      case 1 -> Cascaded.compress(raw, type, scheme);
      case 2 -> {
        short[] values = new short[raw.length / 2];
        in.asShortBuffer().get(values);
        yield Cascaded.compress(values, type, scheme);
      }
      case 4 -> Cascaded.compress(indexes.map(i -> in.getInt(4 * i)).toArray(), type, scheme);
      default ->
          Cascaded.compress(indexes.mapToLong(i -> in.getLong(8 * i)).toArray(), type, scheme);
    };
  }

  static byte[] decompress(byte[] packed) {
    int size = Cascaded.type(packed).bytes();
    ByteBuffer out = buffer(size * Cascaded.count(packed));
    switch (size) {
      case 1 -> out.put(Cascaded.decompressBytes(packed));
      case 2 -> out.asShortBuffer().put(Cascaded.decompressShorts(packed));
      case 4 -> out.asIntBuffer().put(Cascaded.decompressInts(packed));
      default -> out.asLongBuffer().put(Cascaded.decompressLongs(packed));
    }
    return out.array();
  }
}
