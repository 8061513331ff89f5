package dev.crimp.columnar.internal.arrow;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Entry;
import dev.crimp.columnar.internal.table.Region;
import dev.crimp.columnar.internal.table.Signatures;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** The messages of a stream: each is a length, a flatbuffer and a body. */
final class Messages {
  static final int ALIGNMENT = 8;

  /** A body up to this size is read at once, and a larger one buffer by buffer. */
  private static final int SMALL_BODY = 1 << 16;

  record Framed(Message head, Region body) {
    List<Entry> metadata() {
      return SchemaReader.entries(
          head.getByteBuffer(), head.customMetadataLength(), head::customMetadata);
    }
  }

  private Region rest;

  Messages(Region stream) {
    this.rest = stream;
  }

  long remaining() {
    return rest.remaining();
  }

  Messages copy() {
    return new Messages(rest.part(0, rest.remaining()));
  }

  /** Returns the next message, or null at the end of the stream. */
  @Nullable Framed next() {
    int length = rest.remaining() == 0 ? 0 : rest.take(Integer.BYTES).i32();
    // Streams from before Arrow 0.15 have the length alone.
    length = length == Signatures.CONTINUATION ? rest.take(Integer.BYTES).i32() : length;
    if (length == 0) {
      if (rest.remaining() > 0) {
        throw new CrimpException(rest.remaining() + " bytes follow the end of the stream");
      }
      return null;
    }
    Message head = Message.getRootAsMessage(flatbuffer(rest, length));
    checkVersion(head.version());
    long size = head.bodyLength();
    Region body = rest.part(0, size);
    rest = rest.part(size, rest.remaining() - size);
    return new Framed(head, size <= SMALL_BODY ? Region.of(body.take(size)) : body);
  }

  /** Takes the next message, which must be a schema. */
  SchemaReader schema() {
    Framed first = next();
    if (first == null || first.head.headerType() != MessageHeader.Schema) {
      throw new CrimpException("the stream does not start with a schema");
    }
    return SchemaReader.of(first.head);
  }

  static void checkVersion(short version) {
    if (version != MetadataVersion.V4 && version != MetadataVersion.V5) {
      throw new CrimpException("version " + (version + 1) + " of Arrow's metadata is not read");
    }
  }

  static ByteBuffer flatbuffer(Region in, int length) {
    Limits.check(Limit.HEADER, Math.min(length, in.remaining()), "the length of its metadata");
    return ByteBuffer.wrap(in.take(length).bytes(length));
  }

  /** Ends a flatbuffer as a message, and returns all that stands before its body. */
  static byte[] frame(
      FlatBufferBuilder builder, byte type, int header, long bodyLength, List<Entry> metadata) {
    int entries = SchemaWriter.entries(metadata, builder);
    builder.finish(
        Message.createMessage(builder, MetadataVersion.V5, type, header, bodyLength, entries));
    byte[] flatbuffer = builder.sizedByteArray();
    ByteWriter out = new ByteWriter();
    out.i32(Signatures.CONTINUATION);
    out.i32(flatbuffer.length + Math.floorMod(-flatbuffer.length, ALIGNMENT));
    out.bytes(flatbuffer);
    pad(out);
    return out.toArray();
  }

  private static void pad(ByteWriter out) {
    while (out.size() % ALIGNMENT != 0) {
      out.u8(0);
    }
  }
}
