package dev.crimp.columnar.internal.parquet;

import dev.crimp.columnar.internal.table.Region;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/**
 * Parquet's structures as bytes. Their strings have one {@code char} to a byte, since metadata is
 * not always the UTF-8 that it should be.
 */
final class Thrift {
  /** No list or string in a page's header comes near this. */
  static final int LONGEST_IN_HEADER = 1 << 24;

  private Thrift() {}

  /**
   * Fills a structure; no list or string in it may be longer than what is left, or than {@code
   * most}.
   */
  static <T extends TBase<?, ?>> T read(T into, Region in, int most) {
    walk(in, most, into::read);
    return into;
  }

  /** Reads a structure field by field. */
  interface Walk {
    void over(TProtocol in) throws TException;
  }

  static void walk(Region in, int most, Walk walk) {
    long limit = Math.min(most, in.remaining());
    try {
      walk.over(
          new TCompactProtocol(new TIOStreamTransport(in), limit, limit) {
            @Override
            public String readString() throws TException {
              return StandardCharsets.ISO_8859_1.decode(readBinary()).toString();
            }
          });
    } catch (TException | StackOverflowError e) {
      if (e.getCause() instanceof UncheckedIOException failed) {
        throw failed;
      }
      throw new IllegalArgumentException(e);
    }
  }

  static byte[] toBytes(TBase<?, ?> structure) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      structure.write(
          new TCompactProtocol(new TIOStreamTransport(out)) {
            @Override
            public void writeString(String bytes) throws TException {
              writeBinary(StandardCharsets.ISO_8859_1.encode(bytes));
            }
          });
    } catch (TException e) {
      throw new IllegalArgumentException(e);
    }
    return out.toByteArray();
  }

  static String toText(String bytes) {
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  static String fromText(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }
}
