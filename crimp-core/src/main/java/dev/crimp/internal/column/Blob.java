package dev.crimp.internal.column;

import dev.crimp.CrimpException;
import dev.crimp.Mode;
import dev.crimp.internal.bytes.ByteReader;
import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Allocation;
import dev.crimp.internal.platform.ZstdFrames;
import java.io.IOException;

/**
 * Bytes that are not numbers: their length, their stored length, then a zstd frame, or the bytes
 * themselves if both lengths are equal. zstd is loaded only when a blob needs it.
 */
public final class Blob {
  /** The longest blob that is written or read. */
  public static final int MAX_SIZE = 1 << 30;

  /** Below this, zstd gains less than it takes to load. */
  private static final int WORTH_COMPRESSING = 96;

  /** A zstd block of four bytes gives at most 128 KB. */
  private static final long MAX_EXPANSION = 1 << 15;

  private Blob() {}

  public static void write(byte[] bytes, int length, Mode mode, ByteWriter out) {
    if (length > MAX_SIZE) {
      throw new CrimpException("one chunk holds over 1 GB of text");
    }
    out.varint(length);
    int start = out.size();
    if (length >= WORTH_COMPRESSING) {
      try {
        byte[] room = out.reserve(ZstdFrames.bound(length));
        out.resize(start + ZstdFrames.compress(bytes, length, level(mode, length), room, start));
      } catch (LinkageError e) {
        throw missing(e);
      }
    }
    if (out.size() == start || out.size() - start >= length) {
      out.resize(start);
      out.bytes(bytes, 0, length);
    }
    out.prefixLength(start);
  }

  /** Returns whether zstd is there, for a writer that can do without. */
  public static boolean canCompress() {
    try {
      return ZstdFrames.bound(0) > 0;
    } catch (LinkageError absent) {
      return false;
    }
  }

  /** The highest levels take about a microsecond a byte, so they are kept for short blobs. */
  private static int level(Mode mode, int length) {
    return switch (mode) {
      case FAST -> 3;
      case SMALL -> length <= 1 << 17 ? 16 : 9;
    };
  }

  public static byte[] read(ByteReader in) {
    int length = in.count("the length of some text", MAX_SIZE);
    int stored = in.count("the stored length of some text", length);
    if (stored == length) {
      return in.bytes(length);
    }
    ByteReader frame = in.slice(stored);
    if (length > stored * MAX_EXPANSION) {
      throw frame.damaged(stored + " bytes of zstd cannot hold the " + length + " that are stated");
    }
    byte[] bytes = Allocation.bytes(length, stored, "the text of one chunk");
    try {
      if (ZstdFrames.decompress(frame.array(), frame.position(), stored, bytes, length) != length) {
        throw frame.damaged("a zstd frame does not have its stated length");
      }
      return bytes;
    } catch (IOException e) {
      throw frame.damaged("a zstd frame is damaged: " + e.getMessage());
    } catch (LinkageError e) {
      throw missing(e);
    }
  }

  private static CrimpException missing(LinkageError cause) {
    // A second use of a class that did not load has the first failure as its cause.
    Throwable first = cause.getCause() instanceof LinkageError earlier ? earlier : cause;
    CrimpException fault =
        new CrimpException("text needs com.github.luben:zstd-jni, which did not load: " + first);
    fault.initCause(cause);
    return fault;
  }
}
