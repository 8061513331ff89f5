package dev.crimp.internal.record;

import dev.crimp.internal.bytes.ByteWriter;
import dev.crimp.internal.limit.Scope;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written in order and then read in any order. They stay in memory while they are
 * few, and move to a temporary file that deletes itself when they are many. Sealing releases the
 * file, and closing does so for a spool that is given up before that.
 */
public final class Spool implements Closeable {
  private static final int MEMORY_LIMIT = 16 << 20;
  private static final int SEGMENT_BITS = 30;
  private static final int SEGMENT_SIZE = 1 << SEGMENT_BITS;

  private final ByteWriter memory = new ByteWriter();
  private @Nullable FileChannel file;
  private ByteBuffer[] segments = {};
  private long size;

  public long size() {
    return size;
  }

  public void write(byte[] bytes) throws IOException {
    size += bytes.length;
    if (size <= MEMORY_LIMIT) {
      memory.bytes(bytes);
      return;
    }
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(Scope.current().temporaryFolder(), "crimp", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      append(file, ByteBuffer.wrap(memory.array(), 0, memory.size()));
    }
    append(file, ByteBuffer.wrap(bytes));
  }

  /** Returns a stream that writes to it. */
  public OutputStream stream() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        Spool.this.write(Arrays.copyOfRange(bytes, offset, offset + length));
      }
    };
  }

  private static void append(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  /** Ends the writing and starts the reading. */
  public void seal() throws IOException {
    if (file == null) {
      segments = new ByteBuffer[] {ByteBuffer.wrap(memory.array(), 0, memory.size())};
      return;
    }
    try (FileChannel channel = file) {
      segments = new ByteBuffer[(int) ((size - 1) >> SEGMENT_BITS) + 1];
      for (int i = 0; i < segments.length; i++) {
        long start = (long) i << SEGMENT_BITS;
        segments[i] =
            channel.map(FileChannel.MapMode.READ_ONLY, start, Math.min(SEGMENT_SIZE, size - start));
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  public byte get(long at) {
    return segments[(int) (at >>> SEGMENT_BITS)].get((int) (at & (SEGMENT_SIZE - 1)));
  }

  /** Returns {@code length} bytes from {@code at} on. Threads may call this at once. */
  public byte[] get(long at, int length) {
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      int offset = (int) ((at + done) & (SEGMENT_SIZE - 1));
      int count = Math.min(length - done, SEGMENT_SIZE - offset);
      segments[(int) ((at + done) >>> SEGMENT_BITS)].get(offset, bytes, done, count);
      done += count;
    }
    return bytes;
  }

  public void copyTo(OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (ByteBuffer segment : segments) {
      for (int at = 0; at < segment.limit(); at += buffer.length) {
        int length = Math.min(buffer.length, segment.limit() - at);
        segment.get(at, buffer, 0, length);
        out.write(buffer, 0, length);
      }
    }
  }
}
