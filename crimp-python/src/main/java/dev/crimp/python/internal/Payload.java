package dev.crimp.python.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The bytes of a reply: in the message if they are few, and else in a file that Python maps. */
final class Payload extends OutputStream {
  private static final int MOST_INLINE = 1 << 16;

  /** The JDK copies each write to native memory, and this much stays in the cache meanwhile. */
  private static final int SLICE = 1 << 18;

  private static final AtomicLong FILES = new AtomicLong();

  private final Path folder;
  private final Path path;
  private final ByteArrayOutputStream inline = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private boolean sent;

  Payload(Path folder) {
    this.folder = folder;
    path = folder.resolve("reply-" + FILES.incrementAndGet());
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (file == null && length <= MOST_INLINE - inline.size()) {
      inline.write(bytes, from, length);
      return;
    } else if (file == null) {
      file = open();
      write(inline.toByteArray(), 0, inline.size());
    }
    for (int done = 0; done < length; ) {
      done += file.write(ByteBuffer.wrap(bytes, from + done, Math.min(SLICE, length - done)));
    }
  }

  private FileChannel open() throws IOException {
    spare(folder).toFile().renameTo(path.toFile());
    return FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /** Returns where Python leaves a file that it has done with, so that its memory is used again. */
  static Path spare(Path folder) {
    return folder.resolve("spare");
  }

  /** Hands the bytes over, with their file. */
  Message addTo(Message reply) throws IOException {
    if (file != null) {
      file.truncate(file.position());
    }
    sent = true;
    return file == null ? reply.add("data", inline.toByteArray()) : reply.add("data-file", path);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
      if (!sent) {
        Files.deleteIfExists(path);
      }
    }
  }
}
