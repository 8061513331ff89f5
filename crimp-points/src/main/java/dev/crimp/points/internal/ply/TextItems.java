package dev.crimp.points.internal.ply;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.table.Batch;
import dev.crimp.points.internal.file.LineReader;
import dev.crimp.points.internal.file.Part;
import dev.crimp.points.internal.file.SideData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The lines of an ascii element other than the vertices. Where each is a plainly spelled list of
 * indices, they go through an {@link IndexCoder}; any others are kept as they are.
 */
final class TextItems implements Part {
  private static final int BLOCK_ITEMS = 1 << 17;
  private static final int MAX_ENDING = 8;

  private final LineReader lines;
  private final PlyHeader.Element element;
  private long done;

  TextItems(LineReader lines, PlyHeader.Element element) {
    this.lines = lines;
    this.element = element;
  }

  @Override
  public @Nullable Supplier<Batch> next() throws IOException {
    if (done == element.count() || element.properties().isEmpty()) {
      return null;
    }
    LineReader.Block block = lines.rows((int) Math.min(BLOCK_ITEMS, element.count() - done));
    if (block.bytes().length == 0) {
      String things = "items of " + LineReader.quoted(element.name());
      throw Part.cutShort(lines.input().offset(), element.count(), things, done);
    }
    done += block.rows();
    return () -> {
      byte[] packed = block.rows() == 0 ? null : pack(block);
      return packed != null && Arrays.equals(unpack(new ByteReader(packed)), block.bytes())
          ? SideData.ELEMENTS.batch(packed)
          : SideData.DATA.batch(block.bytes());
    };
  }

  /** Packs the digits of each line, and what ends the first; the caller checks the result. */
  private static byte @Nullable [] pack(LineReader.Block block) {
    byte[] text = block.bytes();
    int ending = block.ends()[0];
    while (ending > 0 && !isDigit(text[ending - 1])) {
      ending--;
    }
    if (block.ends()[0] - ending > MAX_ENDING) {
      return null;
    }
    ByteWriter lengths = new ByteWriter();
    ByteWriter codes = new ByteWriter();
    ByteWriter differences = new ByteWriter();
    IndexCoder indices = new IndexCoder();
    for (int row = 0; row < block.rows(); row++) {
      int numbers = 0;
      long length = -1;
      for (int at = block.starts()[row], end = block.ends()[row]; at < end; at++) {
        int start = at;
        long value = 0;
        while (at < end && isDigit(text[at])) {
          value = value * 10 + (text[at++] - '0');
        }
        if (at > start && numbers++ == 0) {
          length = value;
        } else if (at > start) {
          indices.write(value, codes, differences);
        }
      }
      if (numbers == 0 || length != numbers - 1) {
        return null;
      }
      lengths.varint(length);
    }
    ByteWriter out = new ByteWriter();
    out.sized(Arrays.copyOfRange(text, ending, block.ends()[0]));
    out.sized(lengths.toArray());
    out.sized(codes.toArray());
    out.bytes(differences.array(), 0, differences.size());
    return out.toArray();
  }

  private static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }

  /** Returns the lines that the content of side data stands for. */
  static byte[] unpack(ByteReader in) {
    byte[] ending = in.bytes(in.count("the stored line end", MAX_ENDING));
    ByteReader lengths = in.slice(in.varint());
    ByteReader codes = in.slice(in.varint());
    IndexCoder indices = new IndexCoder();
    ByteWriter out = new ByteWriter();
    while (lengths.remaining() > 0) {
      int length = lengths.count("a stored list", codes.remaining());
      print(length, out);
      for (int i = 0; i < length; i++) {
        out.u8(' ');
        print(indices.read(codes, in), out);
      }
      out.bytes(ending);
    }
    return out.toArray();
  }

  private static void print(long value, ByteWriter out) {
    out.bytes(Long.toString(value).getBytes(StandardCharsets.US_ASCII));
  }
}
