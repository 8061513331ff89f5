package dev.crimp.points.internal.ply;

import dev.crimp.CrimpException;
import dev.crimp.ValueType;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.table.Batch;
import dev.crimp.points.internal.file.CloudInput;
import dev.crimp.points.internal.file.LineReader;
import dev.crimp.points.internal.file.Part;
import dev.crimp.points.internal.file.SideData;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The items of a binary element other than the vertices. Each property goes to streams of its own:
 * list lengths, values as they are, and for a list of integers the two of an {@link IndexCoder}.
 */
final class BinaryItems implements Part {

  /** Items are read, taken, sorted into streams and joined again. */
  private static final int COPIES = 4;

  private static final int STREAMS = 3;
  private static final int LENGTHS = 0;
  private static final int VALUES = 1;
  private static final int DIFFERENCES = 2;

  private final CloudInput in;
  private final PlyHeader header;
  private final int index;
  private final PlyHeader.Element element;
  private long done;

  BinaryItems(CloudInput in, PlyHeader header, int index) {
    this.in = in;
    this.header = header;
    this.index = index;
    this.element = header.elements().get(index);
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (done == element.count() || element.properties().isEmpty()) {
      return null;
    }
    int size = 0;
    int items = 0;
    for (; size < BLOCK_BYTES && done < element.count(); items++, done++) {
      size = passItem(size);
    }
    Allocation.room(size, COPIES, "the lists of an item");
    byte[] bytes = in.take(size);
    int count = items;
    return () -> SideData.ELEMENTS.batch(pack(bytes, count));
  }

  private int passItem(int start) throws IOException {
    int at = start;
    for (PlyHeader.Property property : element.properties()) {
      long length = 1;
      ValueType lengthType = property.lengthType();
      if (lengthType != null) {
        int from = at;
        at = require(at + lengthType.bytes());
        length = integer(in.peek(from, at), 0, lengthType.bytes());
      }
      if (length < 0 || length > (Allocation.MAX_LENGTH - at) / property.type().bytes()) {
        throw new CrimpException(
            in.offset() + at,
            "a list's length is " + length + ", which is more than an array holds");
      }
      at = require(at + (int) length * property.type().bytes());
    }
    return at;
  }

  private int require(int end) throws IOException {
    if (in.fill(end) < end) {
      String things = "items of " + LineReader.quoted(element.name());
      throw Part.cutShort(in.offset() + in.fill(end), element.count(), things, done);
    }
    return end;
  }

  private long integer(byte[] bytes, int at, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (bytes[at + i] & 0xFFL) << shift(header, i, size);
    }
    return value;
  }

  private static void writeInteger(PlyHeader header, long value, int size, ByteWriter out) {
    for (int i = 0; i < size; i++) {
      out.u8((int) (value >>> shift(header, i, size)));
    }
  }

  private static int shift(PlyHeader header, int place, int size) {
    return Byte.SIZE * (header.isBigEndian() ? size - 1 - place : place);
  }

  private static boolean holdsIndices(PlyHeader.Property property) {
    return property.lengthType() != null && property.type().isInteger();
  }

  private byte[] pack(byte[] bytes, int items) {
    List<PlyHeader.Property> properties = element.properties();
    ByteWriter[] streams = new ByteWriter[STREAMS * properties.size()];
    Arrays.setAll(streams, unused -> new ByteWriter());
    IndexCoder indices = new IndexCoder();
    int at = 0;
    for (int item = 0; item < items; item++) {
      for (int i = 0; i < properties.size(); i++) {
        PlyHeader.Property property = properties.get(i);
        ValueType lengthType = property.lengthType();
        int size = property.type().bytes();
        int length = 1;
        if (lengthType != null) {
          length = (int) integer(bytes, at, lengthType.bytes());
          streams[STREAMS * i + LENGTHS].varint(length);
          at += lengthType.bytes();
        }
        ByteWriter values = streams[STREAMS * i + VALUES];
        if (holdsIndices(property)) {
          for (int k = 0; k < length; k++) {
            long value = integer(bytes, at + k * size, size);
            indices.write(value, values, streams[STREAMS * i + DIFFERENCES]);
          }
        } else {
          values.bytes(bytes, at, length * size);
        }
        at += length * size;
      }
    }
    ByteWriter out = new ByteWriter();
    out.varint(index);
    out.varint(items);
    for (ByteWriter stream : streams) {
      out.sized(stream.toArray());
    }
    return out.toArray();
  }

  /** Returns the bytes of the file that the content of side data stands for. */
  static byte[] unpack(PlyHeader header, ByteReader in) {
    int index = in.count("the stored element", header.elements().size() - 1);
    List<PlyHeader.Property> properties = header.elements().get(index).properties();
    int items = in.count("the stored items", BLOCK_BYTES);
    ByteReader[] streams = new ByteReader[STREAMS * properties.size()];
    for (int i = 0; i < streams.length; i++) {
      streams[i] = in.slice(in.varint());
    }
    in.expectEnd("the stored items");
    IndexCoder indices = new IndexCoder();
    ByteWriter out = new ByteWriter();
    for (int item = 0; item < items; item++) {
      for (int i = 0; i < properties.size(); i++) {
        PlyHeader.Property property = properties.get(i);
        ValueType lengthType = property.lengthType();
        int size = property.type().bytes();
        int length = 1;
        if (lengthType != null) {
          length =
              streams[STREAMS * i + LENGTHS].count("a stored list", Allocation.MAX_LENGTH / size);
          writeInteger(header, length, lengthType.bytes(), out);
        }
        ByteReader values = streams[STREAMS * i + VALUES];
        if (holdsIndices(property)) {
          for (int k = 0; k < length; k++) {
            long value = indices.read(values, streams[STREAMS * i + DIFFERENCES]);
            writeInteger(header, value, size, out);
          }
        } else {
          out.bytes(values.array(), values.take((long) length * size), length * size);
        }
      }
    }
    return out.toArray();
  }
}
