package dev.crimp.bench;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdDecompressCtx;
import java.lang.reflect.Array;
import java.util.Objects;
import java.util.function.Predicate;
import net.jpountz.lz4.LZ4Compressor;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;

/**
 * A codec that works on the caller's buffers.
 *
 * @param <A> the type of the Java array
 */
final class BufferTrial<A> implements Trial {
  interface Encoder<A> {
    int encode(A values, byte[] dst);
  }

  interface Decoder<A> {
    void decode(byte[] packed, int length, A dst);
  }

  private final A values;
  private final A back;
  private final byte[] packed;
  private final Encoder<A> encoder;
  private final Decoder<A> decoder;
  private final Predicate<A> check;
  private int size;

  BufferTrial(A values, Encoder<A> encoder, Decoder<A> decoder) {
    this(values, encoder, decoder, back -> Objects.deepEquals(values, back));
  }

  @SuppressWarnings("unchecked") // The new array has the class of the given one.
  BufferTrial(A values, Encoder<A> encoder, Decoder<A> decoder, Predicate<A> check) {
    this.check = check;
    int count = Array.getLength(values);
    this.values = values;
    this.back = (A) Array.newInstance(values.getClass().getComponentType(), count);
    this.packed = new byte[(values instanceof byte[] ? 2 : 10) * count + (1 << 17)];
    this.encoder = encoder;
    this.decoder = decoder;
  }

  /** Returns the yardstick: zstd at level 3, with contexts that are used again. */
  static Entrant zstd(String file, byte[] raw) {
    ZstdCompressCtx compressor = new ZstdCompressCtx().setLevel(3);
    ZstdDecompressCtx decompressor = new ZstdDecompressCtx();
    Trial trial =
        new BufferTrial<>(
            raw,
            (src, dst) -> compressor.compressByteArray(dst, 0, dst.length, src, 0, src.length),
            (src, length, dst) ->
                decompressor.decompressByteArray(dst, 0, dst.length, src, 0, length));
    return new Entrant("zstd", file, raw.length, trial);
  }

  /** Returns the other yardstick, lz4-java at its fastest. */
  static Entrant lz4(String file, byte[] raw) {
    LZ4Compressor compressor = LZ4Factory.fastestInstance().fastCompressor();
    LZ4SafeDecompressor decompressor = LZ4Factory.fastestInstance().safeDecompressor();
    Trial trial =
        new BufferTrial<>(
            raw,
            (src, dst) -> compressor.compress(src, dst),
            (src, length, dst) -> decompressor.decompress(src, 0, length, dst, 0));
    return new Entrant("lz4", file, raw.length, trial);
  }

  @Override
  public int encode() {
    size = encoder.encode(values, packed);
    return size;
  }

  @Override
  public void decode() {
    decoder.decode(packed, size, back);
  }

  @Override
  public boolean cameBack() {
    return check.test(back);
  }
}
