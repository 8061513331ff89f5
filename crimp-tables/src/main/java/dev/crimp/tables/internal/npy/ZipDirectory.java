package dev.crimp.tables.internal.npy;

import dev.crimp.CrimpException;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.LittleEndian;
import dev.crimp.internal.container.RandomInput;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.limit.Limits;
import dev.crimp.io.Limit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;

/**
 * Where the members of a zip file lie. The JDK's reader does not tell that, and needs a local file.
 * Only a file with nothing between its members and its directory is taken.
 *
 * @param members in the order of the file
 */
record ZipDirectory(List<Member> members, boolean hasComment) {
  private static final int LOCAL = 0x04034B50;
  private static final int CENTRAL = 0x02014B50;
  private static final int END = 0x06054B50;
  private static final int END64 = 0x06064B50;
  private static final int LOCATOR = 0x07064B50;
  private static final int LOCAL_SIZE = 30;
  private static final int END_SIZE = 22;
  private static final int END64_SIZE = 56;
  private static final int LOCATOR_SIZE = 20;
  private static final int LONGEST_DESCRIPTOR = 24;
  private static final int ENCRYPTED = 1;
  private static final int HAS_DESCRIPTOR = 1 << 3;

  /** Stands for a size or an offset that the extra field of Zip64 has. */
  private static final long WIDE = 0xFFFF_FFFFL;

  /** A member, whose {@code stored} bytes start at {@code offset}. */
  record Member(String name, boolean deflated, long offset, long stored, long size, int crc) {}

  /** Returns whether a file starts as a zip file whose first member is named as an array. */
  static boolean startsWithArray(byte[] head) {
    if (head.length < LOCAL_SIZE || LittleEndian.getInt(head, 0) != LOCAL) {
      return false;
    }
    int length = LittleEndian.getInt(head, LOCAL_SIZE - 4) & 0xFFFF;
    return LOCAL_SIZE + length <= head.length
        && new String(head, LOCAL_SIZE, length, StandardCharsets.ISO_8859_1)
            .endsWith(NpzKind.SUFFIX);
  }

  static ZipDirectory read(RandomInput file) throws IOException {
    long end = findEnd(file);
    ByteReader in = slice(file, end, END_SIZE);
    in.take(10);
    long count = u16(in);
    long length = u32(in);
    long start = u32(in);
    boolean hasComment = u16(in) > 0;
    if (end >= LOCATOR_SIZE && slice(file, end - LOCATOR_SIZE, 4).i32() == LOCATOR) {
      end -= LOCATOR_SIZE + END64_SIZE;
      in = slice(file, end, END64_SIZE);
      expect(in, END64);
      in.take(28);
      count = in.i64();
      length = in.i64();
      start = in.i64();
    }
    if (start < 0 || length < 0 || start + length != end) {
      throw in.damaged("the zip directory is not where its end says");
    }
    Limits.check(Limit.HEADER, length, "the size of the zip directory");
    ByteReader entries = slice(file, start, Math.min(length, Allocation.MAX_LENGTH));
    List<Member> members = new ArrayList<>();
    Gap gap = new Gap();
    while (entries.remaining() > 0) {
      members.add(member(entries, file, gap, start));
    }
    gap.endAt(start);
    if (members.size() != count) {
      throw in.damaged("the zip directory has another count of members than it states");
    }
    return new ZipDirectory(members, hasComment);
  }

  /** What may lie between the end of one member's bytes and whatever follows. */
  private static final class Gap {
    long start;
    int longest;

    void endAt(long next) {
      if (next < start || next - start > longest) {
        throw new CrimpException(start, "the members of the zip file do not follow one another");
      }
    }
  }

  private static long findEnd(RandomInput file) throws IOException {
    int length = (int) Math.min(file.size(), END_SIZE + 0xFFFF);
    byte[] tail = file.read(file.size() - length, length).bytes(length);
    for (int at = length - END_SIZE; at >= 0; at--) {
      if (LittleEndian.getInt(tail, at) == END
          && LittleEndian.getInt(tail, at + END_SIZE - 4) >>> 16 == length - END_SIZE - at) {
        return file.size() - length + at;
      }
    }
    throw new CrimpException(file.size(), "the file does not end with a zip directory");
  }

  private static Member member(ByteReader in, RandomInput file, Gap gap, long limit)
      throws IOException {
    expect(in, CENTRAL);
    in.take(4);
    int flags = u16(in);
    int method = u16(in);
    in.take(4);
    int crc = in.i32();
    long stored = u32(in);
    long size = u32(in);
    int nameLength = u16(in);
    int extraLength = u16(in);
    int commentLength = u16(in);
    in.take(8);
    long offset = u32(in);
    String name = new String(in.bytes(nameLength), StandardCharsets.UTF_8);
    for (ByteReader extras = in.slice(extraLength); extras.remaining() >= 4; ) {
      boolean isZip64 = u16(extras) == 1;
      ByteReader extra = extras.slice(u16(extras));
      size = isZip64 && size == WIDE ? extra.i64() : size;
      stored = isZip64 && stored == WIDE ? extra.i64() : stored;
      offset = isZip64 && offset == WIDE ? extra.i64() : offset;
    }
    in.take(commentLength);
    if ((flags & ENCRYPTED) != 0 || (method != ZipEntry.STORED && method != ZipEntry.DEFLATED)) {
      throw in.damaged(name + " is encrypted, or compressed in a way that NumPy does not write");
    }
    gap.endAt(offset);
    ByteReader local = slice(file, offset, LOCAL_SIZE);
    expect(local, LOCAL);
    local.take(LOCAL_SIZE - 8);
    long data = offset + LOCAL_SIZE + u16(local) + u16(local);
    boolean deflated = method == ZipEntry.DEFLATED;
    if (stored < 0 || size < 0 || stored > limit - data || (!deflated && stored != size)) {
      throw in.damaged("the size of " + name + " does not fit the zip file");
    }
    gap.start = data + stored;
    gap.longest = (flags & HAS_DESCRIPTOR) != 0 ? LONGEST_DESCRIPTOR : 0;
    return new Member(name, deflated, data, stored, size, crc);
  }

  private static ByteReader slice(RandomInput file, long offset, long length) throws IOException {
    if (offset < 0 || length > file.size() - offset) {
      throw new CrimpException("the zip directory points outside the file");
    }
    return file.read(offset, (int) length);
  }

  private static void expect(ByteReader in, int signature) {
    if (in.i32() != signature) {
      throw in.damaged("a record of the zip file lacks its signature");
    }
  }

  private static int u16(ByteReader in) {
    return in.u8() | in.u8() << 8;
  }

  private static long u32(ByteReader in) {
    return Integer.toUnsignedLong(in.i32());
  }
}
