package dev.crimp.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under the scheme {@code counted}, which only Hadoop's API can reach. */
public final class CountedFileSystem extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("counted:///");
  }

  @Override
  public String getScheme() {
    return "counted";
  }

  private static final AtomicLong REQUESTS = new AtomicLong();
  private static final AtomicLong BYTES = new AtomicLong();

  record Reads(long requests, long bytes) {}

  @Override
  public FSDataInputStream open(org.apache.hadoop.fs.Path path, int bufferSize) throws IOException {
    return new FSDataInputStream(new Counting(super.open(path, bufferSize)));
  }

  private static final class Counting extends FSInputStream {
    private final FSDataInputStream in;

    Counting(FSDataInputStream in) {
      this.in = in;
    }

    @Override
    public void seek(long position) throws IOException {
      REQUESTS.incrementAndGet();
      in.seek(position);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int got = in.read(bytes, offset, length);
      BYTES.addAndGet(Math.max(0, got));
      return got;
    }

    @Override
    public int read() throws IOException {
      BYTES.incrementAndGet();
      return in.read();
    }

    @Override
    public long getPos() throws IOException {
      return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  static String uri(Path local) {
    return "counted://" + local.toAbsolutePath();
  }

  /** Returns what is read through this scheme while some work runs. */
  static Reads reads(Runnable work) {
    REQUESTS.set(0);
    BYTES.set(0);
    work.run();
    return new Reads(REQUESTS.get(), BYTES.get());
  }
}
