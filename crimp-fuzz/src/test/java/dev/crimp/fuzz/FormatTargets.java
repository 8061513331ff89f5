package dev.crimp.fuzz;

import static dev.crimp.fuzz.Target.attempt;
import static dev.crimp.fuzz.Target.require;
import static dev.crimp.fuzz.Target.surely;

import dev.crimp.ValueType;
import dev.crimp.bp128.Bp128;
import dev.crimp.cascaded.Cascaded;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.table.Values;
import dev.crimp.pco.Pco;
import dev.crimp.pco.PcoReader;
import dev.crimp.qco.Qco;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The outside formats for arrays. The library's calls and the command must agree on the values. */
final class FormatTargets {
  static final List<Target> ALL =
      List.of(
          new Target("bp128", FormatSeeds::bp128, FormatTargets::bp128),
          new Target("cascaded", FormatSeeds::cascaded, FormatTargets::cascaded),
          new Target("qco", FormatSeeds::qco, FormatTargets::qco),
          new Target("qco-wrapped", FormatSeeds::qcoWrapped, FormatTargets::qcoWrapped),
          new Target("pco", FormatSeeds::pco, FormatTargets::pco),
          new Target("pco-wrapped", FormatSeeds::pcoWrapped, FormatTargets::pcoWrapped));

  /** A long constant run is no fault, but reading it only takes time. */
  private static final int MAX_VALUES = 1 << 16;

  private FormatTargets() {}

  private static void bp128(byte[] input) throws IOException {
    attempt(() -> Bp128.reader(input))
        .filter(reader -> reader.count() > 0)
        .ifPresent(reader -> reader.get(reader.count() - 1));
    int[] values = Bp128.decompress(input);
    int from = values.length / 3;
    int[] end = surely(() -> Bp128.reader(input).get(from, values.length));
    require(
        Arrays.equals(end, Arrays.copyOfRange(values, from, values.length)),
        "a range has the same values");
    sameByCommand("bp128", input, ValueType.U32, values);
  }

  private static void cascaded(byte[] input) throws IOException {
    attempt(() -> Cascaded.scheme(input));
    ValueType type = Cascaded.type(input);
    Object values =
        switch (type.bytes()) {
          case 1 -> Cascaded.decompressBytes(input);
          case 2 -> Cascaded.decompressShorts(input);
          case 4 -> Cascaded.decompressInts(input);
          default -> Cascaded.decompressLongs(input);
        };
    sameByCommand("cascaded", input, type, values);
  }

  private static void qco(byte[] input) throws IOException {
    ValueType type = Qco.type(input);
    Object values =
        switch (type) {
          case BOOL -> Qco.decompressBytes(input);
          case I16, U16 -> Qco.decompressShorts(input);
          case I32, U32 -> Qco.decompressInts(input);
          case F32 -> Qco.decompressFloats(input);
          case F64 -> Qco.decompressDoubles(input);
          default -> Qco.decompressLongs(input);
        };
    sameByCommand("qco", input, type, values);
  }

  private static void pco(byte[] input) throws IOException {
    if (drain(Pco.reader(new ByteArrayInputStream(input))) >= MAX_VALUES) {
      return;
    }
    ValueType type = Objects.requireNonNullElse(Pco.type(input), ValueType.I64);
    Object values =
        switch (type) {
          case I8, U8 -> Pco.decompressBytes(input);
          case I16, U16, F16 -> Pco.decompressShorts(input);
          case I32, U32 -> Pco.decompressInts(input);
          case F32 -> Pco.decompressFloats(input);
          case F64 -> Pco.decompressDoubles(input);
          default -> Pco.decompressLongs(input);
        };
    require(Pco.count(input) == Array.getLength(values), "the count is that of the values");
    sameByCommand("pco", input, type, values);
  }

  /** The pieces are the count and type, the header, the metadata and a page. */
  private static void pcoWrapped(byte[] input) {
    List<byte[]> pieces = Pieces.split(input, 4);
    int shape = pieces.get(0).length < 3 ? 0 : pieces.get(0)[2] & 0xFF;
    ValueType type = FormatSeeds.TYPES.get(shape % FormatSeeds.TYPES.size());
    int count = count(pieces);
    byte[] page = pieces.get(3);
    var chunk = dev.crimp.pco.WrappedChunk.of(type, pieces.get(1), pieces.get(2));
    require(
        drain(chunk.page(page, 0, page.length, count)) == count, "a page has its count of values");
  }

  private static void qcoWrapped(byte[] input) {
    List<byte[]> pieces = Pieces.split(input, 4);
    var chunk = dev.crimp.qco.WrappedChunk.of(pieces.get(1), pieces.get(2));
    int count = count(pieces);
    byte[] page = pieces.get(3);
    switch (chunk.columnType().valueType()) {
      case BOOL -> chunk.decompress(page, count, new byte[count], 0);
      case I16, U16 -> chunk.decompress(page, count, new short[count], 0);
      case I32, U32 -> chunk.decompress(page, count, new int[count], 0);
      case F32 -> chunk.decompress(page, count, new float[count], 0);
      case F64 -> chunk.decompress(page, count, new double[count], 0);
      default -> chunk.decompress(page, count, new long[count], 0);
    }
  }

  private static int count(List<byte[]> pieces) {
    return LittleEndian.getShort(Arrays.copyOf(pieces.get(0), 2), 0) & 0xFFF;
  }

  private static int drain(PcoReader reader) {
    int count = 0;
    while (count < MAX_VALUES && reader.remainingInChunk() > 0) {
      int most = 300;
      count +=
          switch (reader.type()) {
            case I8, U8 -> reader.read(new byte[most], 0, most);
            case I16, U16, F16 -> reader.read(new short[most], 0, most);
            case I32, U32 -> reader.read(new int[most], 0, most);
            case F32 -> reader.read(new float[most], 0, most);
            case F64 -> reader.read(new double[most], 0, most);
            default -> reader.read(new long[most], 0, most);
          };
    }
    return count;
  }

  private static void sameByCommand(String format, byte[] input, ValueType type, Object values)
      throws IOException {
    int count = Array.getLength(values);
    if (count <= MAX_VALUES) {
      long[] words = new long[count];
      Values.fromArray(type, values, 0, words, 0, count);
      byte[] raw = Commands.run("decompress - --to raw -o - --from " + format, input);
      require(
          Arrays.equals(raw, new FormatSeeds.Numbers(type, words).raw()),
          "the command gives the same values");
    }
  }
}
