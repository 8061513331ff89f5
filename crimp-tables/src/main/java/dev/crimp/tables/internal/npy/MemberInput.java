package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.internal.container.RandomInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The content of a zip member, or a range of the file. It never gives more than is stated. */
final class MemberInput extends InputStream {
  private static final int BUFFER_SIZE = 1 << 16;

  private final InputStream in;
  private final ZipDirectory.Member member;
  private final @Nullable Inflater inflater;
  private final @Nullable CRC32 crc;
  private long left;

  /** Takes whether the checksum is compared, once the last byte is read. */
  MemberInput(RandomInput file, ZipDirectory.Member member, boolean checked) {
    this.member = member;
    InputStream stored = file.stream(member.offset());
    inflater = member.deflated() ? new Inflater(true) : null;
    in = inflater == null ? stored : new InflaterInputStream(stored, inflater, BUFFER_SIZE);
    crc = checked ? new CRC32() : null;
    left = member.size();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0 || left == 0) {
      return length == 0 ? 0 : -1;
    }
    try {
      int count = in.read(bytes, offset, (int) Math.min(length, left));
      left -= count;
      if (count < 0
          || (inflater != null
              && ((left == 0 && in.read() >= 0) || inflater.getBytesRead() > member.stored()))) {
        throw damaged("it does not have its stated size");
      } else if (crc != null) {
        crc.update(bytes, offset, count);
        if (left == 0 && (int) crc.getValue() != member.crc()) {
          throw damaged("its checksum does not match");
        }
      }
      return count;
    } catch (ZipException | EOFException e) {
      throw damaged("it cannot be inflated");
    }
  }

  private CrimpException damaged(String reason) {
    return new CrimpException(member.offset(), member.name() + " is damaged: " + reason);
  }

  @Override
  public void close() {
    if (inflater != null) {
      inflater.end();
    }
  }
}
