package dev.crimp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.crimp.testing.SharedFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each byte of a LAZ file is kept, is framing, or is named. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
class LazBytesTest extends LasFixture {
  private static final byte[] POINT = view(new byte[20]).putInt(7).putInt(8).putInt(9).array();
  private static final byte[] OTHER = vlr("unknown", 5, ascii("kept"));

  /** A chunk starts with a plain point, and its coder is given nothing more. */
  private static final byte[] CHUNK = join(POINT, new byte[] {1, 0, 0, 0});

  /** The table of two such chunks. */
  private static final byte[] TABLE = HexFormat.of().parseHex("00000000020000002c5b01000000");

  /** Returns two points of format 0, in a chunk each, under a header that counts {@code points}. */
  private static byte[] laz(int points, boolean placed) {
    ByteBuffer laszip = view(new byte[40]).putChar(0, (char) 2).putInt(12, 1).position(32);
    laszip.putChar((char) 1).putChar((char) 6).putChar((char) 20).putChar((char) 2);
    byte[] header = header(0x80, 20, points, OTHER, vlr("laszip encoded", 22204, laszip.array()));
    byte[] place = view(new byte[8]).putLong(header.length + 8 + 2L * CHUNK.length).array();
    return placed
        ? join(header, place, CHUNK, CHUNK, TABLE)
        : join(header, ints(-1, -1), CHUNK, CHUNK, TABLE, place);
  }

  private static byte[] las() {
    return join(header(0, 20, 2, OTHER), POINT, POINT);
  }

  private byte[] restored(byte[] laz) throws IOException {
    write("a.laz", laz);
    assertThat(ok("compress -qf --verify @a.laz").err()).isEmpty();
    return ok("decompress @a.laz.crimp -o -").bytes();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatFollowsTheChunkTableIsKept(boolean placed) throws IOException {
    assertThat(restored(laz(2, placed))).isEqualTo(las());
    for (byte[] tail : new byte[][] {ascii("a signature"), new byte[3], laz(2, true)}) {
      assertThat(restored(join(laz(2, placed), tail))).isEqualTo(join(las(), tail));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,true", "0,false", "1,true", "1,false"})
  void pointsThatTheHeaderDoesNotCountAreRefused(int points, boolean placed) throws IOException {
    write("a.laz", laz(points, placed));
    assertThat(fails(1, "compress @a.laz")).contains("after the " + points + " points");
  }

  @Test
  void aCoderThatWentOnPastTheLastCountedPointIsNamed() throws IOException {
    byte[] file = laz(2, true);
    file[file.length - TABLE.length - 4] = 0x40;
    write("a.laz", file);
    assertThat(ok("decompress -q @a.laz").err()).contains("warning: the points after the 2");
  }

  @Test
  void aTableOfOtherChunksIsKeptAsItIs() throws IOException {
    byte[] file = laz(2, true);
    view(file).putInt(file.length - TABLE.length + 4, 9);
    byte[] table = view(TABLE.clone()).putInt(4, 9).array();
    assertThat(restored(file)).isEqualTo(join(las(), table));
  }

  @Test
  void aGapBeforeTheExtendedRecordsIsNamed() throws IOException {
    byte[] record = evlr("unknown", 1, ascii("kept too"));
    assertThat(restored(withEvlrs(laz(2, true), record))).isEqualTo(withEvlrs(las(), record));
    write("a.laz", withEvlrs(join(laz(2, true), new byte[4]), record));
    assertThat(ok("compress -f --verify @a.laz").err()).contains("4 bytes of padding");
    write("a.laz", withEvlrs(join(laz(2, true), ascii("hidden")), record));
    assertThat(ok("decompress -q @a.laz -o @b.las").err()).contains("warning: 6 bytes between");
    assertThat(bytes("b.las")).isEqualTo(withEvlrs(las(), record));
  }

  @Test
  void wavePacketsKeepAllTheirBits() throws IOException {
    copyShared("vectors/user-inputs/laz-waveform/wave.laz", "wave.laz");
    copyShared("vectors/user-inputs/laz-waveform/format4.laz", "format4.laz");
    assertThat(SharedFiles.sha256(ok("decompress @wave.laz --to raw -o -").bytes()))
        .isEqualTo("ffb92c7d6dc0928d403bae60a7f28577fa415653bc160eb4e926f36456cf7170");
    assertThat(SharedFiles.sha256(ok("decompress @format4.laz --to raw -o -").bytes()))
        .isEqualTo("27ec73d4a7772c410c09cef87af993aab7b4338e69d6060c15cf7cd81a5c81cd");
    assertThat(ok("cat @wave.laz --columns wave_offset").out()).contains("\n3221225472\n");
  }
}
