package dev.crimp.columnar.internal.parquet;

import dev.crimp.CrimpException;
import dev.crimp.columnar.internal.table.Columns;
import dev.crimp.columnar.internal.table.SequentialDecoder;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Column;
import dev.crimp.internal.table.TextList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Reads the values of one page that are not null, from the first on. */
final class ValueReaders {
  private ValueReaders() {}

  /** Takes the bytes after the levels of a page that has {@code rows} rows. */
  static SequentialDecoder.Decoder open(
      Leaf leaf, Encoding encoding, ByteReader in, int rows, @Nullable Supplier<Column> dictionary)
      throws IOException {
    Type type = leaf.physical();
    boolean arrays = type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY;
    if (encoding == Encoding.PLAIN) {
      return plain(leaf, in);
    } else if (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY) {
      if (dictionary == null) {
        throw new CrimpException("a page needs a dictionary, and there is none");
      }
      Hybrid indexes = new Hybrid(in, in.u8());
      return count -> Columns.lookUp(dictionary.get(), indexes.read(count), null);
    } else if (encoding == Encoding.RLE && type == Type.BOOLEAN) {
      Hybrid bits = new Hybrid(in.slice(in.i32()), 1);
      return count -> booleans(leaf, bits.read(count));
    } else if (encoding == Encoding.BYTE_STREAM_SPLIT && leaf.width() > 0) {
      return plain(leaf, interleaved(in, leaf.width()));
    } else if (encoding == Encoding.DELTA_BINARY_PACKED
        && (type == Type.INT32 || type == Type.INT64)) {
      return integers(leaf, new Deltas(in, rows));
    } else if (encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY && arrays) {
      return new SharedStarts(leaf, null, new Deltas(in, rows), in);
    } else if (encoding == Encoding.DELTA_BYTE_ARRAY && arrays) {
      return new SharedStarts(leaf, new Deltas(in, rows), new Deltas(in, rows), in);
    }
    throw new CrimpException("the encoding " + encoding + " of " + type + " is not read");
  }

  static SequentialDecoder.Decoder plain(Leaf leaf, ByteReader in) {
    if (leaf.physical() == Type.BOOLEAN) {
      Hybrid bits = Hybrid.ofBits(in);
      return count -> booleans(leaf, bits.read(count));
    } else if (leaf.width() > 0) {
      return count -> leaf.fromPlain(in, count);
    }
    return count -> {
      TextList arrays = new TextList();
      for (int row = 0; row < count; row++) {
        int length = in.i32();
        arrays.bytes().bytes(in.array(), in.take(length), length);
        arrays.endEntry();
      }
      return leaf.fromArrays(arrays.toTexts());
    };
  }

  private static Column booleans(Leaf leaf, long[] bits) {
    for (long bit : bits) {
      if (bit > 1) {
        throw new CrimpException("a boolean is " + bit);
      }
    }
    return Column.of(leaf.type(), bits.length, bits, null);
  }

  private static ByteReader interleaved(ByteReader in, int width) {
    int count = in.remaining() / width;
    if (in.remaining() % width != 0) {
      throw new CrimpException("a page's streams of bytes differ in length");
    }
    byte[] plain = new byte[in.remaining()];
    byte[] split = in.array();
    for (int stream = 0, from = in.position(); count > 0 && stream < width; stream++) {
      for (int at = stream; at < plain.length; at += width) {
        plain[at] = split[from++];
      }
    }
    return new ByteReader(plain);
  }

  private static SequentialDecoder.Decoder integers(Leaf leaf, Deltas deltas) {
    boolean narrow = leaf.physical() == Type.INT32;
    return count -> {
      long[] words = new long[count];
      Arrays.setAll(words, row -> narrow ? deltas.nextInt() : deltas.nextLong());
      return leaf.fromWords(words);
    };
  }

  /** Arrays whose lengths are listed apart, and which may start as the one before does. */
  private static final class SharedStarts implements SequentialDecoder.Decoder {
    private final Leaf leaf;
    private final @Nullable Deltas prefixes;
    private final Deltas lengths;
    private final ByteReader in;
    private final ByteWriter last = new ByteWriter();

    SharedStarts(Leaf leaf, @Nullable Deltas prefixes, Deltas lengths, ByteReader in) {
      this.leaf = leaf;
      this.prefixes = prefixes;
      this.lengths = lengths;
      this.in = in;
    }

    /** A long value that repeats takes no bytes in the page, so each is listed once. */
    @Override
    public Column read(int count) {
      TextList arrays = new TextList();
      long[] codes = new long[count];
      for (int row = 0; row < count; row++) {
        last.resize(prefixes == null ? 0 : Objects.checkIndex(prefixes.nextInt(), last.size() + 1));
        int length = lengths.nextInt();
        last.bytes(in.array(), in.take(length), length);
        codes[row] = arrays.intern(last.array(), 0, last.size());
      }
      return Columns.lookUp(leaf.fromArrays(arrays.toTexts()), codes, null);
    }
  }
}
