package dev.crimp.internal.container;

import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;

/** A piece that can be found without an index: a tag, a varint length, a body and a checksum. */
final class Section {
  static final int CHUNK = 'C';

  /** A chunk that has {@link Members}. */
  static final int GROUP = 'G';

  /** A chunk of a stream. */
  static final int MEMBER = 'S';

  static final int FOOTER = 'F';

  /** The most bytes that come before the body. */
  static final int MAX_PREFIX = 6;

  private static final int MAX_BODY = 1 << 30;

  private Section() {}

  /** Starts a section and returns where its body begins. */
  static int open(int tag, ByteWriter out) {
    out.u8(tag);
    return out.size();
  }

  static void close(int body, ByteWriter out) {
    out.prefixLength(body);
    Checksum.append(out, body - 1);
  }

  /** Reads the tag and length, and returns the size of the whole section. */
  static long size(ByteReader in) {
    int start = in.position();
    in.u8();
    long body = in.count("the length of a section", MAX_BODY);
    return in.position() - start + body + Checksum.SIZE;
  }

  /** Returns the body of a section whose checksum has been checked and cut off. */
  static ByteReader body(ByteReader in) {
    in.u8();
    ByteReader body = in.slice(in.varint());
    in.expectEnd("a section");
    return body;
  }

  /** Checks a whole section and returns its body. */
  static ByteReader read(ByteReader section, int tag, String what) {
    ByteReader in = Checksum.verify(section, 0, what);
    if (in.duplicate().u8() != tag) {
      throw in.damaged(what + " should be here and is not");
    }
    return body(in);
  }
}
