package dev.crimp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each byte of a gzip file is content, framing, named in a warning, or a reason to refuse it. */
class GzipWrappingTest extends CommandFixture {
  private static final String POINTS = "x,y,z\n1,2,3\n4,5,6\n7,8,9\n";

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }

  private static byte[] member(int flags, String fields) throws IOException {
    byte[] plain = gzip(TABLE.getBytes(UTF_8));
    byte[] header = join(Arrays.copyOf(plain, 10), fields.getBytes(UTF_8));
    header[3] = (byte) (flags | 2);
    CRC32 crc = new CRC32();
    crc.update(header);
    byte[] check = Arrays.copyOf(ints((int) crc.getValue()), 2);
    return join(header, check, Arrays.copyOfRange(plain, 10, plain.length));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "csv", "tsv", "npy", "parquet", "arrow", "arrows", "pcd", "ply", "las", "xyz", "pts", "cdr",
        "vl32", "vox", "qb", "mcap"
      })
  void aTailAfterAnyKindIsRefusedAndPaddingIsNamed(String kind) throws IOException {
    write("points.csv", POINTS);
    String name = "a." + kind;
    if (kind.equals("mcap")) {
      write(name, SampleBags.bag(1, 0, SampleBags.cloud(90, 1, 1)));
    } else if (kind.equals("csv")) {
      write(name, POINTS);
    } else {
      ok("decompress @points.csv --allow-loss -o @" + name);
    }
    byte[] whole = gzip(bytes(name));
    byte[] flipped = whole.clone();
    flipped[1] ^= 1;
    String file = "compress @" + name + ".gz -o @o.crimp --force";
    String pipe = "compress - -o @o.crimp --force --from " + kind;
    for (byte[] tail : List.of("4,5,6\n".getBytes(UTF_8), flipped, new byte[] {0, 0, 1})) {
      stdin = join(whole, tail);
      write(name + ".gz", stdin);
      assertThat(fails(1, file)).contains("followed by a damaged member or other bytes");
      assertThat(fails(1, pipe)).contains("followed by a damaged member or other bytes");
    }
    stdin = join(whole, new byte[512]);
    write(name + ".gz", stdin);
    assertThat(ok(file + " --verify --quiet").err()).contains("512 zero bytes");
    assertThat(ok(pipe + " --quiet").err()).contains("512 zero bytes");
  }

  @Test
  void noCutOrFlippedBitOfASecondMemberLosesItsRows() throws IOException {
    byte[] first = gzip(TABLE.getBytes(UTF_8));
    byte[] second = member(8, "t.csv\0");
    for (int at = 0; at < second.length; at++) {
      byte[] flipped = second.clone();
      flipped[at] ^= 1;
      for (byte[] tail : List.of(flipped, Arrays.copyOf(second, Math.max(1, at)))) {
        write("t.csv.gz", join(first, tail));
        fails(1, "compress @t.csv.gz");
        assertThat(run("cat @t.csv.gz").exit()).isEqualTo(1);
      }
    }
  }

  @Test
  void aMemberAfterPaddingIsRead() throws IOException {
    write("t.csv.gz", join(member(0, ""), new byte[70_000], member(0, "")));
    ok("compress @t.csv.gz");
    assertThat(ok("decompress @t.csv.gz.crimp -o -").out()).isEqualTo(TABLE + TABLE);
  }

  @Test
  void whatAHeaderAloneHoldsIsNamed() throws IOException {
    write("t.csv.gz", member(4 | 8 | 16, "\5\0AB\1\0xrun7.csv\0probe 3\0"));
    assertThat(ok("compress @t.csv.gz --quiet").err())
        .contains("an extra field", "the name 'run7.csv'", "the comment 'probe 3'");
    write("t.csv.gz", member(4 | 8, "\6\0BC\2\0\0\0t.csv\0"));
    assertThat(ok("compress @t.csv.gz --quiet --force").err()).isEmpty();
  }

  @Test
  void whatHoldsNoTableKeepsItsTail() throws IOException {
    write("a.tar.gz", join(gzip(noise(500)), "signature".getBytes(UTF_8)));
    assertThat(ok("compress @a.tar.gz --verify --quiet").err()).isEmpty();
    assertThat(ok("decompress @a.tar.gz.crimp -o -").bytes()).isEqualTo(bytes("a.tar.gz"));
  }
}
