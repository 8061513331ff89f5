package dev.crimp.internal.container;

import dev.crimp.CrimpException;
import dev.crimp.io.RandomAccess;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that stays open for other threads when one is interrupted, as a channel would not. */
abstract class FileAccess implements RandomAccess {
  /** The JDK reads through a native buffer of this size, and other threads wait meanwhile. */
  private static final int PIECE = 1 << 16;

  static RandomAccess open(Path path) throws IOException {
    // This names the fault by its type, which RandomAccessFile does not.
    path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    return path.getFileSystem().equals(FileSystems.getDefault())
        ? new Local(path)
        : new Foreign(path);
  }

  /** Returns the count of bytes read, or -1 at the end. */
  abstract int readSome(long offset, byte[] into, int at, int length) throws IOException;

  @Override
  public void read(long offset, byte[] into, int at, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int got = readSome(offset + done, into, at + done, Math.min(PIECE, length - done));
      if (got < 0) {
        throw new CrimpException(offset + done, "the file was cut short while it was read");
      }
      done += got;
    }
  }

  private static final class Local extends FileAccess {
    private final RandomAccessFile file;

    Local(Path path) throws IOException {
      file = new RandomAccessFile(path.toFile(), "r");
    }

    @Override
    public synchronized long size() throws IOException {
      return file.length();
    }

    @Override
    synchronized int readSome(long offset, byte[] into, int at, int length) throws IOException {
      file.seek(offset);
      return file.read(into, at, length);
    }

    @Override
    public synchronized void close() throws IOException {
      file.close();
    }
  }

  /** Another file system has only channels, so one that an interrupt closed is opened again. */
  private static final class Foreign extends FileAccess {
    private final Path path;
    private SeekableByteChannel channel;
    private boolean closed;

    Foreign(Path path) throws IOException {
      this.path = path;
      channel = Files.newByteChannel(path);
    }

    private SeekableByteChannel channel() throws IOException {
      if (!closed && !channel.isOpen()) {
        channel = Files.newByteChannel(path);
      }
      return channel;
    }

    @Override
    public synchronized long size() throws IOException {
      return channel().size();
    }

    @Override
    synchronized int readSome(long offset, byte[] into, int at, int length) throws IOException {
      return channel().position(offset).read(ByteBuffer.wrap(into, at, length));
    }

    @Override
    public synchronized void close() throws IOException {
      closed = true;
      channel.close();
    }
  }
}
