package dev.crimp.python.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;

/** Sends small arrays there and back while Python is idle, so that the JVM compiles those paths. */
final class WarmUp {
  private static final int STEPS = 600;
  private static final int VALUES = 1000;
  private static final int HEADER_BYTES = 128;
  private static final List<String> TYPES = List.of("<f8", "<i8", "<f4", "<i4");

  private final Calls calls;
  private final SplittableRandom random = new SplittableRandom(1);
  private int done;

  WarmUp(Calls calls) {
    this.calls = calls;
  }

  /** Does a millisecond or so of work, or returns false if there is none left. */
  boolean step() {
    if (done == STEPS) {
      return false;
    }
    Message compress = request(npy(TYPES.get(done % TYPES.size())), "crimp");
    Message packed = calls.answer(compress.add("mode", done++ % 3 == 0 ? "fast" : "small"));
    calls.answer(request(packed.bytes("data"), "npy"));
    return true;
  }

  private static Message request(byte[] data, String to) {
    return new Message().add("call", "convert").add("data", data).add("name", "").add("to", to);
  }

  private byte[] npy(String type) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (1000,), }";
    ByteBuffer npy = ByteBuffer.allocate(HEADER_BYTES + VALUES * (type.charAt(2) - '0'));
    npy.put("\u0093NUMPY\1\0v\0".getBytes(StandardCharsets.ISO_8859_1));
    npy.put(
        (header + " ".repeat(npy.get(8) - 1 - header.length()) + "\n")
            .getBytes(StandardCharsets.US_ASCII));
    npy.order(ByteOrder.LITTLE_ENDIAN);
    boolean noise = random.nextBoolean();
    for (int i = 0, walk = 0; i < VALUES; i++) {
      walk += random.nextInt(-9, 10);
      double real = noise ? random.nextDouble() : walk / 100.0;
      switch (type) {
        case "<f8" -> npy.putDouble(real);
        case "<f4" -> npy.putFloat((float) real);
        case "<i8" -> npy.putLong(noise ? i : walk);
        default -> npy.putInt(noise ? random.nextInt(1000) : walk);
      }
    }
    return npy.array();
  }
}
